"""Reads a table of optima, and the times in which other solvers proved them."""

import csv
import math
from dataclasses import dataclass, field
from pathlib import Path

from bench.cases import Case, Outcome, UsageError

COLUMNS = ["data", "objective", "depth", "max_splits", "penalty", "value", "peer", "peer_seconds"]


@dataclass
class Reference:
    best: Outcome  # The best value, timed or not.
    recorded: dict[str, Outcome] = field(default_factory=dict)  # By solver.


def read(table: Path, data: Path, proved: bool) -> dict[Case, Reference]:
    with table.open(encoding="utf-8", newline="") as file:
        reader = csv.DictReader(file, delimiter="\t", restval="")
        if missing := [name for name in COLUMNS if name not in (reader.fieldnames or [])]:
            raise UsageError(f"{table} lacks the columns {', '.join(missing)}.")
        references: dict[Case, Reference] = {}
        for row in reader:
            try:
                add(references, row, data, proved)
            except ValueError as error:
                raise UsageError(f"{table}, line {reader.line_num}: {error}") from error
    return references


def add(references: dict[Case, Reference], row: dict[str, str], data: Path, proved: bool) -> None:
    if row["objective"] not in ("accuracy", "sse"):
        raise ValueError(f"the objective '{row['objective']}' is neither accuracy nor sse")
    case = Case(
        data.resolve() / row["data"],
        row["objective"],
        int(row["depth"]),
        int(row["max_splits"]) if row["max_splits"] else None,
        float(row["penalty"] or 0),
    )
    status, value = "optimal" if proved else "time-limit", float(row["value"])
    run = Outcome(status, float(row["peer_seconds"] or math.inf), value, source="recorded")
    reference = references.setdefault(case, Reference(run))
    if reference.best.value is not None and value < reference.best.value:
        reference.best = run
    # STreeD needs a binary feature for each threshold of a regression table: not a fair time.
    if row["peer_seconds"] and (row["peer"], case.objective) != ("STreeD", "sse"):
        reference.recorded[row["peer"]] = run
