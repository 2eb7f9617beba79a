"""The child process that fits one Python solver, or writes the table for a native one.

Every solver gets each feature's ranks, so that none loses a split by rounding to 32 bits.
"""

import json
import signal
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bench.cases import Case, records, shape
from bench.native import cost_share, robtree_table, streed_cost, streed_task
from bench.sparse_estimators import Gosdt, boosting, every_cut
from bench.survival import fit_osst


@dataclass(frozen=True)
class Estimator:
    """A model in scikit-learn's manner, and how to read it once it is fitted."""

    model: Any
    proved: Callable[[], bool] | None = None  # None for a heuristic.
    splits: Callable[[], int] = lambda: 0  # Needed by those that take a penalty.


def cart(case: Case, limit: float) -> Estimator:
    from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor

    kind = DecisionTreeRegressor if case.objective == "sse" else DecisionTreeClassifier
    return Estimator(kind(max_depth=case.depth, random_state=0))


def contree(case: Case, limit: float) -> Estimator:
    from pycontree import ConTree

    model = ConTree(max_depth=case.depth, complexity_cost=cost_share(case), time_limit=limit)
    # It has no public status: it only warns, on this same test.
    return Estimator(
        model, lambda: model._config.is_within_time_limit(), model.get_num_branching_nodes
    )


def streed(case: Case, limit: float) -> Estimator:
    from pystreed import STreeDClassifier

    model = STreeDClassifier(
        streed_task(case),
        max_depth=case.usable_depth,
        max_num_nodes=case.most_splits,
        cost_complexity=streed_cost(case),
        time_limit=limit,
    )
    return Estimator(
        model, lambda: model.fit_result.is_optimal(), lambda: model.fit_result.tree_nodes()
    )


def dl85(case: Case, limit: float) -> Estimator:
    from pydl85 import DL85Classifier

    model = DL85Classifier(max_depth=case.depth, time_limit=int(np.ceil(limit)))
    return Estimator(model, lambda: not model.timeout_)


def pytrees(case: Case, limit: float) -> Estimator:
    from pytrees import ConTreeClassifier

    # Discrepancies mean little unless features and thresholds come in Gini order.
    gini_order = {"sort_by_heuristic": True, "split_selection": "first"}
    model = ConTreeClassifier(max_depth=case.depth, max_time=limit, use_lds=True, **gini_order)
    return Estimator(model, lambda: model.status_ == "optimal")


def gosdt(case: Case, limit: float) -> Estimator:
    model = Gosdt(case, limit)
    return Estimator(model, model.converged, model.splits)


ESTIMATORS: dict[str, Callable[[Case, float], Estimator]] = {
    "GOSDT": gosdt,
    "GOSDT guesses": gosdt,
    "boosting": lambda case, limit: Estimator(boosting(case)),
    "CART": cart,
    "ConTree": contree,
    "STreeD": streed,
    "DL8.5": dl85,
    "pytrees-rs": pytrees,
}


def ranks(column: NDArray[Any]) -> NDArray[Any]:
    return np.unique(column, return_inverse=True)[1]


def load(case: Case) -> tuple[NDArray[Any], NDArray[Any]]:
    """The training rows, and then any test rows."""
    features, targets = [], []
    for *cells, target in [*records(case.path), *(records(case.test) if case.test else [])]:
        features.append(np.array(cells, dtype=float))
        targets.append(target)
    values = np.array(features)
    if np.isnan(values).any():
        raise ValueError("the other solvers take no missing values")
    x = np.column_stack([ranks(column) for column in values.T])
    y = np.array(targets, dtype=float) if case.objective == "sse" else ranks(np.array(targets))
    return x.astype(np.int32 if shape(case.path).binary else float), y


def fit(solver: str, case: Case, limit: float, grace: float) -> dict[str, object]:
    if solver == "OSST":
        signal.setitimer(signal.ITIMER_REAL, limit + grace)
        return fit_osst(case, limit)
    every_x, every_y = load(case)
    rows = shape(case.path).rows
    x, y = every_cut(every_x) if solver == "GOSDT" else every_x[:rows], every_y[:rows]
    estimator = ESTIMATORS[solver](case, limit)
    # An unhandled alarm ends the process even inside native code.
    signal.setitimer(signal.ITIMER_REAL, limit + grace)
    start, cpu_start = time.perf_counter(), time.process_time()
    estimator.model.fit(x, y)
    seconds, cpu_seconds = time.perf_counter() - start, time.process_time() - cpu_start
    signal.setitimer(signal.ITIMER_REAL, 0)

    status = "heuristic"
    if estimator.proved:
        finished = "heuristic" if case.trees else "optimal"
        status = finished if estimator.proved() else "time-limit"
    predicted = np.asarray(estimator.model.predict(x))
    loss = np.sum((y - predicted) ** 2 if case.objective == "sse" else y != predicted)
    if case.objective == "f1":
        loss = loss / (loss + 2 * np.sum((y == 1) & (predicted == 1)))
    value = case.value(float(loss), estimator.splits())
    reply = {"status": status, "seconds": seconds, "cpu_seconds": cpu_seconds, "value": value}
    if case.test:
        right = np.asarray(estimator.model.predict(every_x[rows:])) == every_y[rows:]
        reply["test_accuracy"] = float(np.mean(right))
    return reply


def export(case: Case) -> str:
    """The native solvers' format: the target, then the features, with spaces between."""
    if case.objective == "robust-accuracy":
        return robtree_table(case)
    x, y = load(case)
    x = np.roll(x, 1, axis=1) if case.fairness else x  # The group comes first.
    rows = zip(y.tolist(), x.astype(int).tolist(), strict=True)
    return "".join(" ".join(map(str, [target, *row])) + "\n" for target, row in rows)


def main(output: str, fields: str, solver: str = "", limit: str = "", grace: str = "") -> None:
    given = json.loads(fields)
    paths = {name: Path(given[name]) for name in ("path", "test") if given[name]}
    case = Case(**{**given, **paths})
    text = json.dumps(fit(solver, case, float(limit), float(grace))) if solver else export(case)
    Path(output).write_text(text)


if __name__ == "__main__":
    main(*sys.argv[1:])
