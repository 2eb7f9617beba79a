"""Reads a table of optima, and the times in which other solvers proved them."""

import csv
import math
from dataclasses import dataclass, field, replace
from pathlib import Path

from bench.cases import Case, Outcome, UsageError

COLUMNS = ["data", "depth", "value", "peer", "peer_seconds"]
OBJECTIVES = ["accuracy", "sse", "f1", "ibs", "robust-accuracy"]


@dataclass
class Reference:
    best: Outcome  # The best value, timed or not.
    recorded: dict[str, Outcome] = field(default_factory=dict)  # By solver.


def unknown() -> Reference:
    return Reference(Outcome("time-limit", math.inf, source="recorded"))


def for_f1(case: Case) -> Case:
    return replace(case, objective="f1", penalty=0.0, leaf_penalty=0.0)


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
    implied = "ibs" if "ibs" in row else "robust-accuracy" if "epsilon" in row else "accuracy"
    objective = row.get("objective", implied)
    if objective not in OBJECTIVES:
        raise ValueError(f"the objective '{objective}' is not one of {', '.join(OBJECTIVES)}")
    case = Case(
        data.resolve() / row["data"],
        objective,
        int(row["depth"]) if row["depth"] else None,
        int(row["max_splits"]) if row.get("max_splits") else None,
        float(row.get("penalty") or 0),
        float(row.get("regularisation") or 0),
        int(row["min_leaf"]) if row.get("min_leaf") else None,
        row.get("constraint", ""),
        float(row.get("limit") or 0),
        float(row.get("epsilon") or 0),
    )
    status = "optimal" if proved else "time-limit"
    value = float(row["value"]) if row["value"] else None
    run = Outcome(status, float(row["peer_seconds"] or math.inf), value, source="recorded")
    reference = references.setdefault(case, Reference(run))
    if reference.best.value is not None and value is not None and value < reference.best.value:
        reference.best = run
    # STreeD needs a binary feature for each threshold of a regression table: not a fair time.
    if row["peer_seconds"] and (row["peer"], case.objective) != ("STreeD", "sse"):
        reference.recorded[row["peer"]] = run
