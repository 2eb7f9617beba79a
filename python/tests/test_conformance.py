"""scikit-learn's own checks, and its tools."""

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.datasets import load_iris
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils import estimator_checks

import exactree


class GroupedFairTree(exactree.FairTreeClassifier):
    """The checks know nothing of sensitive_features, so this makes some up."""

    def _objective(self, target, y, groups):
        return super()._objective(target, y, np.arange(np.asarray(y).size) % 2)


def exemptions(estimator):
    reason = "Weights cannot turn a pure leaf; sklearn's trees pass by min_weight_fraction_leaf"
    return {"check_class_weight_classifiers": reason}


@estimator_checks.parametrize_with_checks(
    [
        exactree.OptimalTreeClassifier(max_depth=2),
        exactree.OptimalTreeRegressor(max_depth=2),
        exactree.RobustTreeClassifier(),
        GroupedFairTree(max_depth=2, limit=0.5),
        exactree.TreeClassifier(),
        exactree.TreeRegressor(),
    ],
    expected_failed_checks=exemptions,
)
def test_estimator_checks(estimator, check):
    check(estimator)


# The other checks fit a plain y, and survival needs a structured one.
@pytest.mark.parametrize(
    "check",
    [
        estimator_checks.check_estimator_cloneable,
        estimator_checks.check_estimators_unfitted,
        estimator_checks.check_get_params_invariance,
        estimator_checks.check_no_attributes_set_in_init,
        estimator_checks.check_parameters_default_constructible,
        estimator_checks.check_set_params,
    ],
)
def test_survival_checks(check):
    check("OptimalSurvivalTree", exactree.OptimalSurvivalTree())


def test_a_pipeline_is_searched_in_other_processes():
    X, y = load_iris(return_X_y=True)
    pipeline = make_pipeline(StandardScaler(), exactree.OptimalTreeClassifier())
    assert clone(pipeline).fit(X, y).score(X, y) == 149 / 150
    search = GridSearchCV(pipeline, {"optimaltreeclassifier__max_depth": [1, 2]}, n_jobs=2)
    assert search.fit(X, y).best_estimator_[-1].get_depth() == 2
