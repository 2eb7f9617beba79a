"""Cross-validates fits with guessed thresholds and bounds, beside the gosdt package's."""

import csv
import statistics
import tempfile
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from bench import options, report
from bench.cases import Case, Outcome, UsageError, cases_in, records
from bench.exactree import Jvm
from bench.peers import run_package

OURS, THEIRS, REFERENCE = "Exactree", "GOSDT guesses", "boosting"
FOLDS = 5
LEGEND = (
    "Means over five folds. Times include fitting the reference and eliminating columns."
    " The ratio is gosdt's time over Exactree's; `>` marks a mean with a stopped run in it."
)
Folds = Sequence[Mapping[str, Outcome]]


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    options.add_data(parser, "5")
    options.add_common(parser, limit=120)
    add("--leaf-penalty", type=float, default=0.001, help="(%(default)s)")
    add("--trees", type=int, default=40, help="in the boosted reference (%(default)s)")
    add("--tree-depth", type=int, default=1, help="of each of them (%(default)s)")


def write_fold(source: Path, file: Path, fold: int, held_out: bool) -> Path:
    """Every fifth row, or all the others."""
    rows = list(records(source))
    with file.open("w", encoding="utf-8", newline="") as out:
        writer = csv.writer(out)
        writer.writerow(f"c{column}" for column in range(len(rows[0])))
        writer.writerows(row for i, row in enumerate(rows) if (i % FOLDS == fold) == held_out)
    return file


def run_fold(jvm: Jvm, case: Case, fold: int, args: Namespace) -> dict[str, Outcome]:
    with tempfile.TemporaryDirectory() as folder:
        part = replace(
            case,
            path=write_fold(case.path, Path(folder, "train.csv"), fold, held_out=False),
            test=write_fold(case.path, Path(folder, "test.csv"), fold, held_out=True),
        )
        jvm.warm_up(part, args.warm_up)
        runs = {OURS: jvm.fit(part, args.limit)}
        for solver in (THEIRS, REFERENCE):
            run = run_package(solver, part, args.limit, args.limit)
            if not run:
                raise UsageError(f"{solver} could not be installed.")
            runs[solver] = run
    for name, outcome in runs.items():
        report.log(case, f"{name}, fold {fold}", outcome)
    return runs


def row(case: Case, folds: Folds) -> list[str]:
    def seconds(name: str) -> float:
        return statistics.mean(runs[name].seconds for runs in folds)

    def time(name: str) -> str:
        stopped = any(runs[name].status != "heuristic" for runs in folds)
        return ">" * stopped + report.figure(seconds(name))

    def accuracy(name: str) -> str:
        scores = [score for runs in folds if (score := runs[name].test_accuracy) is not None]
        return f"{statistics.mean(scores):.2%}" if len(scores) == FOLDS else "-"

    ratio = report.figure(seconds(THEIRS) / seconds(OURS))
    return [case.name, time(OURS), time(THEIRS), ratio, *map(accuracy, (OURS, THEIRS, REFERENCE))]


def run(args: Namespace) -> bool:
    ensemble = {"trees": args.trees, "tree_depth": args.tree_depth}
    cases = [
        replace(case, leaf_penalty=args.leaf_penalty, **ensemble)
        for case in cases_in(args.data, args.depths, "accuracy")
    ]
    args.out.mkdir(parents=True, exist_ok=True)
    with Jvm() as jvm:
        results = {case: [run_fold(jvm, case, i, args) for i in range(FOLDS)] for case in cases}
    runs = [
        (case, fold, name, outcome)
        for case, folds in results.items()
        for fold, by_solver in enumerate(folds)
        for name, outcome in by_solver.items()
    ]
    lines = [
        {"case": c.name, "fold": i, "solver": name, **run.fields()} for c, i, name, run in runs
    ]
    report.write_csv(args.out / "guesses.csv", lines)
    faults = [
        f"{c}: {name} failed: {run.note}" for c, _, name, run in runs if run.status == "failed"
    ]
    header = ["case", "seconds", "gosdt", "ratio", "test accuracy", "gosdt's", "boosting's"]
    table = report.table(header, [row(case, folds) for case, folds in results.items()])
    report.publish(args.out / "guesses.md", [LEGEND, table], faults)
    return not faults
