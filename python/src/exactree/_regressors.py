"""The regressors."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.base import RegressorMixin
from sklearn.utils import check_array, column_or_1d

from exactree import _tables
from exactree._base import Categorical, Estimator, grown
from exactree._jvm import java


class _Regressor(RegressorMixin, Estimator):
    _predicts = "java.lang.Double"

    def _objective(self, target: str, y: Any, groups: Any) -> tuple[Any, list[Any]]:
        y = check_array(column_or_1d(y, warn=True), ensure_2d=False, dtype=float, input_name="y")
        return java("Objectives").sse(target), [_tables.numbers(target, y)]

    def predict(self, X: Any) -> NDArray[np.float64]:
        return self._bulk("values", X).ravel()


class OptimalTreeRegressor(_Regressor):
    """The tree with the least squared error."""

    def __init__(
        self,
        *,
        max_depth: int | None = 3,
        max_leaf_nodes: int | None = None,
        min_samples_leaf: int | None = 1,
        leaf_penalty: float = 0.0,
        categorical_features: Categorical = None,
        time_limit: float = 600.0,
        n_jobs: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.max_depth = max_depth
        self.max_leaf_nodes = max_leaf_nodes
        self.min_samples_leaf = min_samples_leaf
        self.leaf_penalty = leaf_penalty
        self.categorical_features = categorical_features
        self.time_limit = time_limit
        self.n_jobs = n_jobs
        self.random_state = random_state


class TreeRegressor(_Regressor):
    """Any other `learner` by name, with the keys of `exactree learners NAME` as `settings`."""

    def __init__(
        self,
        *,
        learner: str = "cart",
        settings: dict[str, Any] | None = None,
        max_depth: int | str | None = "auto",
        max_leaf_nodes: int | None = None,
        min_samples_leaf: int | None = 1,
        leaf_penalty: float = 0.0,
        categorical_features: Categorical = None,
        time_limit: float = 600.0,
        n_jobs: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.learner = learner
        self.settings = settings
        self.max_depth = max_depth
        self.max_leaf_nodes = max_leaf_nodes
        self.min_samples_leaf = min_samples_leaf
        self.leaf_penalty = leaf_penalty
        self.categorical_features = categorical_features
        self.time_limit = time_limit
        self.n_jobs = n_jobs
        self.random_state = random_state

    def _learner(self, objective: Any) -> Any:
        return grown(objective, self.learner, self.settings)
