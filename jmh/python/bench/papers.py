"""The other learners on their papers' tables, beside the papers' figures. Seeds count from 0.

Packages are imported late, as pandas and exactree are installed for this tool alone.
"""

import argparse
import csv
import os
import re
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from bench import report
from bench.cases import UsageError

CASES = Path(__file__).with_name("papers.tsv")
Case = dict[str, str]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("family", choices=["oblique", "gradient", "mio"])
    parser.add_argument("--data", type=Path, required=True, help="the folder of the tables")
    parser.add_argument("--name", default="", help="only cases whose learner or data match this")
    parser.add_argument("--limit", type=float, default=600, help="seconds for each fit")
    parser.add_argument("--out", type=Path, required=True)


def run(args: argparse.Namespace) -> bool:
    os.environ.setdefault(
        "EXACTREE_JAVA_OPTS", "-Xmx512m" if args.family == "oblique" else "-Xmx1g"
    )
    with CASES.open(encoding="utf-8") as file:
        cases = [
            case
            for case in csv.DictReader(file, delimiter="\t", restval="")
            if case["family"] == args.family
            and re.search(args.name, f"{case['learner']} {case['data']}")
        ]
    rows = []
    for case in cases:
        rows.append(measure(case, args))
        print(*rows[-1].values(), sep=" | ", file=sys.stderr, flush=True)
    if not rows:
        raise UsageError(f"No case of {args.family} matches {args.name!r}.")
    args.out.mkdir(parents=True, exist_ok=True)
    report.write_csv(args.out / f"{args.family}.csv", rows)
    text = report.table(list(rows[0]), [list(row.values()) for row in rows]) + "\n"
    (args.out / f"{args.family}.md").write_text(text, encoding="utf-8")
    print(text, end="")
    return True


def score(metric: str, y: Any, found: Any) -> float:
    from sklearn import metrics

    scorers: dict[str, Callable[[], Any]] = {
        "accuracy": lambda: 100 * metrics.accuracy_score(y, found),
        "training": lambda: 100 * metrics.accuracy_score(y, found),
        "macro-f1": lambda: 100 * metrics.f1_score(y, found, average="macro"),
        "r2": lambda: 100 * metrics.r2_score(y, found),
        "rmse": lambda: metrics.root_mean_squared_error(y, found),
    }
    return float(scorers[metric]())


def splits(protocol: str, X: Any, y: Any, numeric: bool) -> Any:
    """`10x5` is ten repeats of five folds; `3x75%` is three splits that train on 75%."""
    from sklearn import model_selection

    repeats, kind = protocol.split("x")
    if kind.endswith("%"):
        draw = model_selection.ShuffleSplit if numeric else model_selection.StratifiedShuffleSplit
        return draw(int(repeats), train_size=int(kind[:-1]) / 100, random_state=0).split(X, y)
    folds = model_selection.RepeatedStratifiedKFold
    return folds(n_splits=int(kind), n_repeats=int(repeats), random_state=0).split(X, y)


def estimator(case: Case, args: argparse.Namespace, X: Any, seed: int) -> Any:
    import exactree

    name, *keys = case["learner"].split()
    shared = {
        "max_depth": int(case["depth"]) if case["depth"] else "auto",
        "time_limit": args.limit,
        "n_jobs": 2 if args.family == "gradient" else 1,
        "random_state": seed,
        "categorical_features": range(X.shape[1]) if name.endswith("-oct") else None,
    }
    kind = exactree.TreeRegressor if case["metric"] in ("r2", "rmse") else exactree.TreeClassifier
    return kind(learner=name, settings=dict(key.split("=") for key in keys), **shared)


def measure(case: Case, args: argparse.Namespace) -> dict[str, str]:
    import pandas

    rows = pandas.read_csv(next(args.data.glob(case["data"] + ".csv*")))
    X, y = rows.iloc[:, :-1], rows.iloc[:, -1]
    numeric = case["metric"] in ("r2", "rmse")
    runs: dict[str, list[float]] = {}
    for seed, (train, test) in enumerate(splits(case["protocol"], X, y, numeric)):
        seen = X.iloc[train], y.iloc[train]
        held = seen if case["metric"] == "training" else (X.iloc[test], y.iloc[test])
        fitted = estimator(case, args, X, seed)
        start = time.perf_counter()
        fitted.fit(*seen)
        figures = {"seconds": time.perf_counter() - start, "leaves": fitted.get_n_leaves()}
        figures["proved"] = fitted.status_ == "optimal"
        if case["metric"] == "fidelity":
            figures |= fidelity(fitted, seen, held, seed)
        else:
            models = {"score": fitted} | rivals(args.family, fitted, seen, numeric, figures)
            for name, model in models.items():
                figures[name] = score(case["metric"], held[1], model.predict(held[0]))
        for name, value in figures.items():
            runs.setdefault(name, []).append(float(value))
    return summary(case, args.family, runs)


def rivals(
    family: str, fitted: Any, seen: Any, numeric: bool, figures: dict[str, float]
) -> dict[str, Any]:
    """scikit-learn's CART and forest; or for a program, just the time of the search."""
    from sklearn import ensemble, model_selection, tree

    import exactree

    if family == "mio":
        same = {name: getattr(fitted, name) for name in ("max_depth", "categorical_features")}
        start = time.perf_counter()
        exactree.OptimalTreeClassifier(**same).fit(*seen)
        figures["search"] = time.perf_counter() - start
    if family != "gradient":
        return {}
    cart = (tree.DecisionTreeRegressor if numeric else tree.DecisionTreeClassifier)(random_state=0)
    forest = ensemble.RandomForestRegressor if numeric else ensemble.RandomForestClassifier
    tuned = model_selection.GridSearchCV(cart, {"max_depth": [3, 5, 7, 10, None]}, cv=3)
    return {"cart": tuned.fit(*seen), "forest": forest(n_jobs=2, random_state=0).fit(*seen)}


def fidelity(fitted: Any, seen: Any, held: Any, seed: int) -> dict[str, float]:
    """Against the forest that the learner grew, which the same seed grows again."""
    import exactree

    forest = exactree.TreeClassifier(
        learner="forest", max_depth=fitted.max_depth, random_state=seed
    )
    agreed = forest.fit(*seen).predict(held[0]) == fitted.predict(held[0])
    return {"score": 100 * agreed.mean(), "leaves": (fitted.feature_importances_ > 0).sum()}


def summary(case: Case, family: str, runs: dict[str, list[float]]) -> dict[str, str]:
    def mean(name: str) -> str:
        return report.figure(statistics.fmean(runs[name]) if name in runs else None)

    def beside(name: str) -> str:
        return mean(name) + (f" ({case[name]})" if case[name] else "")

    row = {name: case[name] for name in ("learner", "data", "depth", "protocol", "metric")}
    row |= {f"{name} (paper)": beside(name) for name in ("score", "leaves", "seconds")}
    if family == "gradient":
        row |= {"CART": mean("cart"), "forest": mean("forest")}
    if family == "mio":
        row["proved"] = f"{sum(runs['proved']):.0f} of {len(runs['proved'])}"
        row["search, seconds"] = mean("search")
    return row
