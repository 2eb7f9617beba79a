"""What is solved, and what came of one attempt."""

import csv
import gzip
import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

MOST_CLASSES = 20


class UsageError(Exception):
    """Bad input or options, with a message for the user."""


@dataclass(frozen=True)
class Case:
    """A table, whose last column is the target, and the limits on its tree.

    Under `ibs` the target is a time, and the column before it holds the events.
    """

    path: Path
    objective: str
    depth: int | None  # None for no limit.
    max_splits: int | None = None
    penalty: float = 0.0  # For each split, in units of loss.
    leaf_penalty: float = 0.0  # For each leaf, in units of mean loss.
    min_leaf: int | None = None
    fairness: str = ""  # A notion; the groups are then in the last column but one.
    gap: float = 0.0  # Its limit.
    epsilon: float = 0.0  # For robust-accuracy.
    trees: int = 0  # In the boosted reference; 0 to guess nothing.
    tree_depth: int = 0
    test: Path | None = None  # Rows to score the tree on.

    @property
    def family(self) -> str:
        return self.path.parent.name

    @property
    def name(self) -> str:
        stem = self.path.name.removesuffix(".gz").removesuffix(".csv")
        splits = "" if self.max_splits is None else f", {self.max_splits} splits"
        penalty = f", penalty {self.penalty:g}" if self.penalty else ""
        penalty += f", leaf penalty {self.leaf_penalty:g}" if self.leaf_penalty else ""
        penalty += f", leaves of {self.min_leaf}" if (self.min_leaf or 0) > 1 else ""
        penalty += f", {self.fairness} {self.gap:g}" if self.fairness else ""
        penalty += f", epsilon {self.epsilon:g}" if self.epsilon else ""
        depth = "any depth" if self.depth is None else f"depth {self.depth}"
        return f"{stem}, {depth}{splits}{penalty}"

    @property
    def most_splits(self) -> int:
        assert self.depth is not None
        full = (1 << self.depth) - 1
        return full if self.max_splits is None else min(full, self.max_splits)

    @property
    def usable_depth(self) -> int:
        assert self.depth is not None
        return min(self.depth, self.most_splits)

    def value(self, loss: float, splits: int) -> float:
        """The objective of a tree."""
        if self.leaf_penalty:
            rows = shape(self.path).rows if self.objective == "accuracy" else 1
            return loss / rows + self.leaf_penalty * (splits + 1)
        return loss + self.penalty * splits

    def fields(self) -> dict[str, object]:
        return {**vars(self), "path": str(self.path), "test": self.test and str(self.test)}

    def __str__(self) -> str:
        return f"{self.family}/{self.name}"


@dataclass(frozen=True)
class Outcome:
    """One solver on one case. The status is one of Exactree's, or `killed` or `failed`."""

    status: str
    seconds: float
    value: float | None = None  # The tree's objective, from its predictions where there are any.
    claimed: float | None = None  # The objective according to the solver, if that is another route.
    lower_bound: float | None = None
    peak_bytes: int | None = None
    cpu_seconds: float | None = None
    compile_seconds: float | None = None  # The JIT compiler's work meanwhile.
    expansions: int | None = None
    test_accuracy: float | None = None
    source: str = "measured"  # Or `saved`, or `recorded`.
    note: str = ""
    trace: Sequence[Sequence[float]] = field(default=(), repr=False)  # Seconds, upper, lower.

    @property
    def proved(self) -> bool:
        return self.status == "optimal"

    def fields(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "trace"}


def below(a: float, b: float) -> bool:
    """Whether a is less than b by more than rounding."""
    return a < b and not math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-10)


def contradictions(case: Case, outcomes: Mapping[str, Outcome]) -> list[str]:
    """Failed runs, trees that do not score as claimed, and proofs that some tree refutes."""
    trees = [(run.value, name) for name, run in outcomes.items() if run.value is not None]
    best, finder = min(trees, default=(math.inf, ""))
    faults = []
    for name, run in outcomes.items():
        if run.status == "failed":
            faults.append(f"{case}: {name} failed: {run.note}")
        if run.value is None:
            continue
        if run.claimed is not None and below(*sorted([run.value, run.claimed])):
            faults.append(f"{case}: {name} claims {run.claimed}, but its tree scores {run.value}")
        bound = run.value if run.proved else run.lower_bound
        if bound is not None and below(best, bound):
            faults.append(f"{case}: {name} proves at least {bound}, but {finder} has {best}")
    return faults


@dataclass(frozen=True)
class Shape:
    rows: int
    binary: bool  # Every feature is 0 or 1.
    objective: str  # The one that `exactree fit` would infer.
    digest: str


def records(path: Path) -> Iterator[list[str]]:
    """The rows after the header."""
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8", newline="") as file:
        reader = csv.reader(file)
        next(reader, None)
        yield from filter(None, reader)


def header(path: Path) -> list[str]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8", newline="") as file:
        return next(csv.reader(file))


@cache
def shape(path: Path) -> Shape:
    rows, binary, targets = 0, True, set()
    try:
        for *features, target in records(path):
            rows += 1
            binary = binary and {"0", "1", "0.0", "1.0"}.issuperset(features)
            targets.add(target)
    except (ValueError, EOFError, csv.Error, gzip.BadGzipFile) as error:
        raise UsageError(f"{path} is not a CSV file in UTF-8: {error}") from error
    if not rows:
        raise UsageError(f"{path} has no rows.")
    try:
        numbers = set(map(float, targets))
        labels = len(numbers) <= MOST_CLASSES and all(number.is_integer() for number in numbers)
    except ValueError:
        labels = True
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    return Shape(rows, binary, "accuracy" if labels else "sse", digest)


def cases_in(places: Sequence[Path], depths: Sequence[int], objective: str | None) -> list[Case]:
    files: list[Path] = []
    for place in map(Path.resolve, places):
        found = [place] if place.is_file() else [*place.glob("*.csv"), *place.glob("*.csv.gz")]
        if not found:
            raise UsageError(f"{place} is neither a file nor a folder with .csv or .csv.gz files.")
        files += sorted(found)
    return [
        Case(file, objective or shape(file).objective, depth)
        for file in dict.fromkeys(files)
        for depth in depths
    ]
