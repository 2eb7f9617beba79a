"""The other solvers: which cases each takes, and how it is installed, run and remembered."""

import importlib.metadata
import json
import math
import signal
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

from bench.cases import Case, Outcome, shape
from bench.native import DIALECTS, STREED_NOTIONS
from bench.process import Finished, execute

PACKAGES = {
    "CART": "scikit-learn",
    "ConTree": "pycontree",
    "STreeD": "pystreed",
    "DL8.5": "pydl8.5",
    "GOSDT": "gosdt",
    "GOSDT guesses": "gosdt",
    "OSST": "osst",
    "boosting": "scikit-learn",
    "pytrees-rs": "pytrees-rs",
}
UNDECLARED = {"osst": ["pandas", "sortedcontainers", "gmpy2", "scikit-survival"]}
LOADING_SECONDS = 600


def suits(solver: str, case: Case) -> bool:
    """Whether the solver was made for this kind of table and can state the case exactly."""
    binary, classes = shape(case.path).binary, case.objective == "accuracy"
    any_size = case.max_splits is None
    if case.objective == "ibs":
        return solver == "OSST" and any_size and not case.penalty
    if case.objective == "robust-accuracy":
        plain = any_size and not case.min_leaf and not case.penalty + case.leaf_penalty
        return solver == "RobTree" and case.depth == 2 and plain
    if case.fairness or (case.min_leaf or 0) > 1:
        plain = binary and case.depth is not None and not case.penalty + case.leaf_penalty
        return solver == "STreeD" and case.fairness in STREED_NOTIONS and plain
    if case.objective == "f1":
        return (
            solver == "STreeD"
            and binary
            and bool(case.depth)
            and not case.penalty + case.leaf_penalty
        )
    if case.leaf_penalty:
        applies = {"GOSDT": any_size, "STreeD": binary and case.depth is not None}
        return classes and applies.get(solver, False)
    match solver if case.depth is not None else None:
        case "ConTree":
            return not binary and classes and any_size
        case "CODTree":
            return not binary and any_size
        case "STreeD" | "MurTree":
            return binary and classes and case.penalty.is_integer()
        case "DL8.5":
            return binary and classes and any_size and not case.penalty
    return False


@cache
def installed(package: str) -> str | None:
    """The package and its version, installed now if need be, or None if that fails."""
    if not any(importlib.metadata.distributions(name=package)):
        print(f"Installing {package} into {sys.prefix}...", file=sys.stderr)
        command = [sys.executable, "-m", "pip", "install", "-q", package]
        command += UNDECLARED.get(package, [])
        if subprocess.run(command, stdout=sys.stderr).returncode:
            print(f"{package} could not be installed, so it is not run.", file=sys.stderr)
            return None
        importlib.invalidate_caches()
    return f"{package} {importlib.metadata.version(package)}"


def estimators(output: Path, case: Case, *words: object, seconds: float = 0) -> Finished:
    command = [sys.executable, "-P", "-m", "bench.estimators", output, json.dumps(case.fields())]
    return execute([*command, *words], seconds + LOADING_SECONDS)


def run_package(solver: str, case: Case, limit: float, grace: float) -> Outcome | None:
    version = installed(PACKAGES[solver])
    if not version:
        return None
    with tempfile.TemporaryDirectory() as folder:
        reply = Path(folder, "reply.json")
        done = estimators(reply, case, solver, limit, grace, seconds=limit + grace)
        if done.code == -signal.SIGALRM:
            return Outcome("killed", limit + grace, peak_bytes=done.peak_bytes, note=version)
        if done.code or not reply.exists():
            return Outcome("failed", done.seconds, note=done.complaint)
        return Outcome(**json.loads(reply.read_text()), peak_bytes=done.peak_bytes, note=version)


def run_program(solver: str, program: Path, case: Case, limit: float, grace: float) -> Outcome:
    dialect, whole_limit = DIALECTS[solver], math.ceil(limit)
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "table.txt")
        done = estimators(table, case)
        if not done.code:
            command = [program, *dialect.arguments(case, table, whole_limit)]
            done = execute(command, whole_limit + grace)
    if done.overran:
        return Outcome("killed", done.seconds, peak_bytes=done.peak_bytes, note="native")
    if done.code:
        return Outcome("failed", done.seconds, note=done.complaint)
    try:
        outcome = dialect.outcome(case, done.output, whole_limit)
    except ValueError as error:
        return Outcome("failed", done.seconds, note=str(error))
    seconds = done.seconds if math.isnan(outcome.seconds) else outcome.seconds
    return replace(outcome, seconds=seconds, peak_bytes=done.peak_bytes, note="native")


class Peers:
    """Runs solvers and saves each run at once, or recalls them, as the mode (`--peers`) says."""

    def __init__(self, file: Path, mode: str, grace: float, programs: Mapping[str, Path]) -> None:
        self._file, self._mode, self._grace, self._programs = file, mode, grace, programs
        self._saved: dict[str, dict[float, Outcome]] = {}  # By solver and case, then by limit.
        if mode == "saved" or (mode == "resume" and file.exists()):
            for entry in map(json.loads, file.read_text().splitlines()):
                run = replace(Outcome(**entry["outcome"]), source="saved")
                self._saved.setdefault(entry["key"], {})[entry["limit"]] = run

    def outcome(self, solver: str, case: Case, limit: float) -> Outcome | None:
        """None if the solver is neither saved nor to be run."""
        # By content, so that a table may move, and a changed one is not mistaken for the old.
        problem = [shape(case.path).digest, case.objective, case.depth, case.max_splits]
        key = " ".join(map(str, [solver, *problem, case.penalty]))
        key += f" per leaf {case.leaf_penalty}" if case.leaf_penalty else ""
        terms = [case.min_leaf, case.fairness, case.gap, case.epsilon]
        key += f" {terms}" if any(terms) else ""
        for saved_limit, saved in reversed(self._saved.get(key, {}).items()):
            if saved_limit == limit or (saved.proved and saved.seconds <= limit):
                return saved
        run = self._run(solver, case, limit) if self._mode in ("run", "resume") else None
        if run and run.status != "failed":
            with self._file.open("a") as file:
                entry = {"case": str(case), "key": key, "limit": limit, "outcome": run.fields()}
                print(json.dumps(entry), file=file)
        return run

    def _run(self, solver: str, case: Case, limit: float) -> Outcome | None:
        if solver in self._programs:
            return run_program(solver, self._programs[solver], case, limit, self._grace)
        packaged = solver in PACKAGES and not case.fairness
        return run_package(solver, case, limit, self._grace) if packaged else None
