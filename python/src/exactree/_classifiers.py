"""The classifiers."""

from collections.abc import Iterator
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import ClassifierMixin
from sklearn.utils import assert_all_finite, column_or_1d
from sklearn.utils.class_weight import compute_sample_weight
from sklearn.utils.multiclass import check_classification_targets

from exactree import _tables
from exactree._base import Callback, Categorical, Estimator, grown
from exactree._jvm import java


class _Classifier(ClassifierMixin, Estimator):
    _predicts = "model.Classification"

    def _objective(self, target: str, y: Any, groups: Any) -> tuple[Any, list[Any]]:
        y = column_or_1d(y, warn=True)
        assert_all_finite(y, input_name="y")
        check_classification_targets(y)
        self.classes_ = np.unique(y)
        if len(self.classes_) > 2 and not self.__sklearn_tags__().classifier_tags.multi_class:
            raise ValueError("Only binary classification is supported. Recode y as two classes.")
        return self._goal(target), [_tables.categories(target, y)]

    def _goal(self, target: str) -> Any:
        return java("Objectives").accuracy(target)

    def _weights(self, y: Any, weights: Any) -> Any:
        by_class = getattr(self, "class_weight", None)
        if by_class is None:
            return weights
        return compute_sample_weight(by_class, np.ravel(y)) * (1 if weights is None else weights)

    def _adopt(self, result: Any) -> None:
        super()._adopt(result)
        labels = [str(label) for label in result.model().target().labels()]
        if not hasattr(self, "classes_"):
            self.classes_ = np.array(labels)
        # A class whose rows all weigh 0 is not in the model.
        places = {_tables.level(each): place for place, each in enumerate(self.classes_)}
        self._places = np.array([places[label] for label in labels])

    def predict(self, X: Any) -> NDArray[Any]:
        labels = self._bulk("labels", X).ravel()
        return np.asarray(self.classes_[self._places[labels]])

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """Each class's share of the training weight in the row's leaf."""
        own = self._bulk("values", X)
        shares = np.zeros((len(own), len(self.classes_)))
        shares[:, self._places] = own
        return shares


class OptimalTreeClassifier(_Classifier):
    """The tree with the best `objective`: accuracy, balanced-accuracy, f1 or auc."""

    def __init__(
        self,
        *,
        objective: str = "accuracy",
        pos_label: Any = None,
        class_weight: dict[Any, float] | str | None = None,
        max_depth: int | None = 3,
        max_leaf_nodes: int | None = None,
        min_samples_leaf: int | None = 1,
        leaf_penalty: float = 0.0,
        categorical_features: Categorical = None,
        time_limit: float = 600.0,
        n_jobs: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.objective = objective
        self.pos_label = pos_label
        self.class_weight = class_weight
        self.max_depth = max_depth
        self.max_leaf_nodes = max_leaf_nodes
        self.min_samples_leaf = min_samples_leaf
        self.leaf_penalty = leaf_penalty
        self.categorical_features = categorical_features
        self.time_limit = time_limit
        self.n_jobs = n_jobs
        self.random_state = random_state

    def _goal(self, target: str) -> Any:
        plain = {"accuracy": "accuracy", "balanced-accuracy": "balancedAccuracy"}
        name = self.objective.replace("_", "-")
        if name not in (*plain, "f1", "auc"):
            raise ValueError(f"objective cannot be {name!r}. Use {', '.join(plain)}, f1 or auc.")
        goal = getattr(java("Objectives"), plain.get(name, name))(target)
        if self.pos_label is not None and name in plain:
            raise ValueError("pos_label is for the objectives f1 and auc. Leave it out.")
        return goal if self.pos_label is None else goal.positive(_tables.level(self.pos_label))


class FairTreeClassifier(_Classifier):
    """The most accurate tree whose `fairness` gap between two groups is at most `limit`.

    The groups are `sensitive_features`, which the tree never tests. With more than two, `protected`
    names the one to compare with the rest.
    """

    def __init__(
        self,
        *,
        fairness: str = "demographic-parity",
        limit: float = 0.01,
        pos_label: Any = None,
        protected: Any = None,
        max_depth: int | None = 3,
        max_leaf_nodes: int | None = None,
        min_samples_leaf: int | None = 1,
        leaf_penalty: float = 0.0,
        categorical_features: Categorical = None,
        time_limit: float = 600.0,
        n_jobs: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.fairness = fairness
        self.limit = limit
        self.pos_label = pos_label
        self.protected = protected
        self.max_depth = max_depth
        self.max_leaf_nodes = max_leaf_nodes
        self.min_samples_leaf = min_samples_leaf
        self.leaf_penalty = leaf_penalty
        self.categorical_features = categorical_features
        self.time_limit = time_limit
        self.n_jobs = n_jobs
        self.random_state = random_state

    def fit(
        self,
        X: Any,
        y: Any,
        sample_weight: Any = None,
        *,
        callback: Callback | None = None,
        sensitive_features: Any = None,
    ) -> Self:
        return self._fit(X, y, sample_weight, sensitive_features, callback)

    def iter_fit(
        self, X: Any, y: Any, sample_weight: Any = None, *, sensitive_features: Any = None
    ) -> Iterator[Self]:
        return self._copies(self._search(X, y, sample_weight, sensitive_features))

    def _objective(self, target: str, y: Any, groups: Any) -> tuple[Any, list[Any]]:
        _, columns = super()._objective(target, y, groups)
        if groups is None:
            raise ValueError("A fair tree needs each row's group. Give fit sensitive_features.")
        notions = {str(n).lower().replace("_", "-"): n for n in java("model.Fairness").values()}
        notion = self.fairness.replace("_", "-").replace("equalized", "equalised")
        if notion not in notions:
            raise ValueError(f"fairness cannot be {notion!r}. Use one of {', '.join(notions)}.")
        name = _tables.unused_name("sensitive_features", [*self._names, target])
        goal = java("Objectives").fair(target, name, notions[notion], float(self.limit))
        if self.pos_label is not None:
            goal = goal.positive(_tables.level(self.pos_label))
        if self.protected is not None:
            goal = goal.protect(_tables.level(self.protected))
        return goal, [*columns, _tables.categories(name, column_or_1d(groups))]

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = False
        return tags


class RobustTreeClassifier(_Classifier):
    """The tree with the fewest errors when each number can be moved by up to `epsilon`.

    `radii` gives columns, by name or position, their own distance or pair of (down, up).
    """

    def __init__(
        self,
        *,
        epsilon: float = 0.01,
        radii: dict[str | int, Any] | None = None,
        max_depth: int | None = 2,
        max_leaf_nodes: int | None = None,
        min_samples_leaf: int | None = None,
        leaf_penalty: float = 0.0,
        categorical_features: Categorical = None,
        time_limit: float = 600.0,
        n_jobs: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.epsilon = epsilon
        self.radii = radii
        self.max_depth = max_depth
        self.max_leaf_nodes = max_leaf_nodes
        self.min_samples_leaf = min_samples_leaf
        self.leaf_penalty = leaf_penalty
        self.categorical_features = categorical_features
        self.time_limit = time_limit
        self.n_jobs = n_jobs
        self.random_state = random_state

    def _goal(self, target: str) -> Any:
        attacker = java("model.Attacker").within(float(self.epsilon))
        for column, reach in (self.radii or {}).items():
            down, up = np.broadcast_to(reach, 2)
            radius = java("model.Attacker$Radius")(float(down), float(up), False)
            attacker = attacker.with_(self._name(column), radius)
        return java("Objectives").robustAccuracy(target, attacker)


class TreeClassifier(_Classifier):
    """Any other `learner` by name, with the keys of `exactree learners NAME` as `settings`."""

    def __init__(
        self,
        *,
        learner: str = "cart",
        settings: dict[str, Any] | None = None,
        class_weight: dict[Any, float] | str | None = None,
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
        self.class_weight = class_weight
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
