"""The osst package, and the integrated Brier score of docs/survival.md to check its trees by."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bench.cases import Case, records
from bench.sparse_estimators import every_cut


def brier_score(times: NDArray[Any], events: NDArray[Any], leaves: NDArray[Any]) -> float:
    """With a Kaplan-Meier curve for the rows of each leaf."""
    grid, places = np.unique(times, return_inverse=True)

    def count(rows: NDArray[Any]) -> NDArray[Any]:
        return np.bincount(places[rows], minlength=len(grid))

    def curve(rows: NDArray[Any], ending: NDArray[Any]) -> NDArray[Any]:
        at_risk = np.cumsum(count(rows)[::-1])[::-1]
        return np.cumprod(1 - count(rows & ending) / np.maximum(at_risk, 1))[:-1]

    uncensored = curve(np.ones_like(events), ~events)
    total = 0.0
    for rows in (leaves == leaf for leaf in np.unique(leaves)):
        survival = curve(rows, events)
        alive = (rows.sum() - np.cumsum(count(rows)))[:-1] / uncensored
        dead = np.cumsum(count(rows & events)[:-1] / uncensored)
        total += np.diff(grid) @ ((1 - survival) ** 2 * alive + survival**2 * dead)
    return float(total / len(times) / (grid[-1] - grid[0]))


def fit_osst(case: Case, limit: float) -> dict[str, object]:
    """The time is the package's own, which leaves out passing the table to it."""
    import pandas as pd
    from osst.model.osst import OSST

    table = np.array(list(records(case.path)), dtype=float)
    bits = pd.DataFrame(every_cut(table[:, :-2]).astype(int)).add_prefix("x")
    events, times = table[:, -2] == 1, table[:, -1]
    model = OSST(
        {
            "regularization": case.leaf_penalty,
            "depth_budget": 0 if case.depth is None else case.depth + 1,
            "minimum_captured_points": case.min_leaf or 1,
            "time_limit": math.ceil(limit),
        }
    )
    model.fit(bits, events.astype(int), times)
    leaves = np.asarray(model.predict(bits))
    return {
        "status": "time-limit" if model.timeout else "optimal",
        "seconds": limit if model.timeout else model.time,
        "value": case.value(brier_score(times, events, leaves), len(np.unique(leaves)) - 1),
    }
