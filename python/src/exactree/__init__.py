"""Provably optimal decision trees, as scikit-learn estimators."""

from exactree._classifiers import (
    FairTreeClassifier,
    OptimalTreeClassifier,
    RobustTreeClassifier,
    TreeClassifier,
)
from exactree._regressors import OptimalTreeRegressor, TreeRegressor
from exactree._survival import OptimalSurvivalTree

__all__ = [
    "FairTreeClassifier",
    "OptimalSurvivalTree",
    "OptimalTreeClassifier",
    "OptimalTreeRegressor",
    "RobustTreeClassifier",
    "TreeClassifier",
    "TreeRegressor",
]
