"""Survival trees, with scikit-survival's targets."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactree import _tables
from exactree._base import Categorical, Estimator
from exactree._jvm import java, plain_errors


class OptimalSurvivalTree(Estimator):
    """The tree of Kaplan-Meier curves with the least integrated Brier score.

    y is a structured array: first whether the event happened, then the time.
    """

    _predicts = "model.SurvivalCurve"

    def __init__(
        self,
        *,
        time_points: int | None = None,
        max_depth: int | None = 3,
        max_leaf_nodes: int | None = None,
        min_samples_leaf: int | None = 1,
        leaf_penalty: float = 0.0,
        categorical_features: Categorical = None,
        time_limit: float = 600.0,
        n_jobs: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.time_points = time_points
        self.max_depth = max_depth
        self.max_leaf_nodes = max_leaf_nodes
        self.min_samples_leaf = min_samples_leaf
        self.leaf_penalty = leaf_penalty
        self.categorical_features = categorical_features
        self.time_limit = time_limit
        self.n_jobs = n_jobs
        self.random_state = random_state

    def _objective(self, target: str, y: Any, groups: Any) -> tuple[Any, list[Any]]:
        event, time = (_tables.unused_name(name, self._names) for name in _fields(y))
        goal = java("Objectives").survival(time, event)
        goal = goal if self.time_points is None else goal.timePoints(int(self.time_points))
        return goal, _columns(y, event, time)

    def predict(self, X: Any) -> NDArray[np.float64]:
        """A risk score, which is higher where the event comes sooner."""
        return self._bulk("values", X).ravel()

    def predict_survival_function(self, X: Any, times: Any) -> NDArray[np.float64]:
        """For each row, the chance of no event by each time."""
        return self._bulk("survival", X, _tables.doubles(np.atleast_1d(times)))

    def score(self, X: Any, y: Any) -> float:
        """Harrell's concordance."""
        with plain_errors():
            target = self._result().model().target()
            marked = [str(target.eventValue().orElse("1"))]
            columns = _columns(y, str(target.event()), str(target.column()), *marked)
            scores = java("model.Evaluation").of(
                self._result(), _tables.table(self._rows(X) + columns)
            )
        return float(scores.metrics().getOrDefault("harrellC", np.nan))


def _fields(y: Any) -> tuple[str, ...]:
    names: tuple[str, ...] = getattr(getattr(y, "dtype", None), "names", None) or ()
    if len(names) != 2 or y.dtype[0] != np.dtype(bool):
        raise ValueError(
            "y must be a structured array of a boolean event and then a time, "
            "as sksurv.util.Surv.from_arrays gives."
        )
    return names


def _columns(y: Any, event: str, time: str, marker: str = "1") -> list[Any]:
    happened, times = (y[name] for name in _fields(y))
    other = "1" if marker == "0" else "0"
    return [
        _tables.numbers(time, times),
        _tables.categories(event, np.where(happened, marker, other)),
    ]
