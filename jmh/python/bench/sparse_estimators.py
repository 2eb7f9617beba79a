"""The gosdt package, with and without its guesses, in scikit-learn's manner."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bench.cases import Case


def boosting(case: Case) -> Any:
    from sklearn.ensemble import GradientBoostingClassifier

    size = {"n_estimators": case.trees, "max_depth": case.tree_depth}
    return GradientBoostingClassifier(**size, random_state=0)


def every_cut(x: NDArray[Any]) -> NDArray[Any]:
    """A 0/1 column for each cut of each feature."""
    return np.column_stack([column > cut for column in x.T for cut in np.unique(column)[:-1]])


class Gosdt:
    """It guesses thresholds and bounds if the case has a reference ensemble."""

    def __init__(self, case: Case, limit: float) -> None:
        from gosdt import GOSDTClassifier, ThresholdGuessBinarizer

        self._tree = GOSDTClassifier(
            regularization=case.leaf_penalty,
            allow_small_reg=True,
            depth_budget=case.depth,
            time_limit=math.ceil(limit),
        )
        self._reference = boosting(case) if case.trees else None
        self._binarizer = ThresholdGuessBinarizer(
            n_estimators=case.trees, max_depth=case.tree_depth
        )

    def fit(self, x: NDArray[Any], y: NDArray[Any]) -> None:
        if self._reference is None:
            self._tree.fit(x, y)
        else:
            bits = self._binarizer.fit_transform(x, y)
            self._tree.fit(bits, y, y_ref=self._reference.fit(bits, y).predict(bits))

    def predict(self, x: NDArray[Any]) -> Any:
        # The classifier's own `predict` fails with recent versions of scikit-learn.
        bits = x if self._reference is None else self._binarizer.transform(x)
        return self._tree.trees_[0].predict(bits)

    def converged(self) -> bool:
        return bool(self._tree.result_.status.name == "CONVERGED")

    def splits(self) -> int:
        return int(self._tree.result_.model.count('"prediction"')) - 1
