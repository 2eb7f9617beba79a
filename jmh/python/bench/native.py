"""The command lines and printed results of solvers built elsewhere."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from bench.cases import Case, Outcome, records, shape

CODTREE_MEMORY = 8 << 30
STREED_NOTIONS = {
    "demographic-parity": "group-fairness",
    "equal-opportunity": "equality-of-opportunity",
}


def cost_share(case: Case) -> float:
    """The penalty as these solvers take it: a share of the rows, or of one leaf's SSE."""
    if case.penalty and case.objective == "sse":
        targets = [float(record[-1]) for record in records(case.path)]
        mean = math.fsum(targets) / len(targets)
        return case.penalty / math.fsum((target - mean) ** 2 for target in targets)
    return case.penalty / shape(case.path).rows


def whole_cost_share(case: Case) -> float:
    """A little over, for the solvers that multiply by the rows and then round down."""
    return (case.penalty + 0.01) / shape(case.path).rows if case.penalty else 0.0


def number_after(label: str, output: str) -> float:
    found = re.search(label + r"\s*(\d+(?:\.\d+)?(?:e[-+]?\d+)?)", output)
    if not found:
        raise ValueError(f"nothing matches '{label}' in its output")
    return float(found[1])


def codtree_arguments(case: Case, file: Path, limit: int) -> list[object]:
    task = "squared-error" if case.objective == "sse" else "accuracy"
    limits = ["--max-depth", case.depth, "--timeout", limit, "--memory-limit", CODTREE_MEMORY]
    return ["--file", file, *limits, task, "--complexity-cost", cost_share(case)]


def codtree_outcome(case: Case, output: str, limit: int) -> Outcome:
    """It prints no status, so a run counts as a proof if it stayed within both limits."""
    seconds = number_after(r"Solve time \(s\):", output)
    full = (number_after(r"Max memory usage \(MB\):", output) + 1) * 2**20 >= CODTREE_MEMORY
    status = "time-limit" if seconds >= limit else "memory-limit" if full else "optimal"
    return Outcome(status, seconds, number_after("(?:Misclassifications|SSE):", output))


def contree_arguments(case: Case, file: Path, limit: int) -> list[object]:
    limits = ["-max-depth", case.depth, "-time", limit]
    return ["-file", file, *limits, "-complexity-cost", cost_share(case)]


def contree_outcome(case: Case, output: str, limit: int) -> Outcome:
    seconds = number_after("Average time taken to get the decision tree:", output)
    splits = number_after("Number of branching nodes:", output)
    value = number_after("Misclassification score:", output) + case.penalty * splits
    return Outcome("optimal" if seconds < limit else "time-limit", seconds, value)


def binary_arguments(case: Case, file: Path, limit: int) -> list[object]:
    size = ["-max-depth", case.usable_depth, "-max-num-nodes", case.most_splits]
    return ["-file", file, *size, "-time", limit]


def streed_task(case: Case) -> str:
    if case.fairness:
        return STREED_NOTIONS[case.fairness]
    plain = "f1-score" if case.objective == "f1" else "accuracy"
    return "cost-complex-accuracy" if streed_cost(case) else plain


def streed_cost(case: Case) -> float:
    return case.leaf_penalty or whole_cost_share(case)


def streed_arguments(case: Case, file: Path, limit: int) -> list[object]:
    objective = ["-task", streed_task(case), "-cost-complexity", streed_cost(case)]
    if case.fairness:
        objective += ["-discrimination-limit", case.gap, "-min-leaf-node-size", case.min_leaf or 1]
    return [*binary_arguments(case, file, limit), *objective]


def streed_outcome(case: Case, output: str, limit: int) -> Outcome:
    seconds = number_after("CLOCKS FOR SOLVE:", output)
    if "No tree found" in output:
        return Outcome("time-limit", seconds)
    # The row holds the depth, the splits and the training accuracy or F1.
    splits = number_after(r"Solution 0:\s+\d+\s", output)
    miss = 1 - number_after(r"Solution 0:\s+\d+\s+\d+\s", output)
    loss = miss if case.objective == "f1" else round(miss * shape(case.path).rows)
    value = case.value(loss, int(splits))
    return Outcome(
        "time-limit" if "No proof of optimality" in output else "optimal", seconds, value
    )


def murtree_arguments(case: Case, file: Path, limit: int) -> list[object]:
    return [*binary_arguments(case, file, limit), "-sparse-coefficient", whole_cost_share(case)]


def murtree_outcome(case: Case, output: str, limit: int) -> Outcome:
    if "Timeout, no tree stats" in output:
        return Outcome("time-limit", limit)
    splits = number_after("NUM NODES:", output)
    value = number_after("MISCLASSIFICATION SCORE:", output) + case.penalty * splits
    status = "optimal" if number_after("TIME:", output) < limit else "time-limit"
    return Outcome(status, number_after("CLOCKS FOR SOLVE:", output), value)


def robtree_table(case: Case) -> str:
    """Its settings and the table, a number to a line. It has no clock of its own to report."""
    rows = list(records(case.path))
    features = len(rows[0]) - 1
    never, parts, tolerance = 1 << 30, 3, 1e-7
    settings = [len(rows), features, *[case.epsilon] * (2 * features)]
    settings += [never, 2, parts, tolerance, never, 0]
    cells = [cell for row in rows for cell in row[:-1]] + [row[-1] for row in rows]
    return "\n".join(map(str, [*settings, *cells]))


def robtree_outcome(case: Case, output: str, limit: int) -> Outcome:
    return Outcome("optimal", math.nan, number_after("error", output))


@dataclass(frozen=True)
class Dialect:
    arguments: Callable[[Case, Path, int], list[object]]
    outcome: Callable[[Case, str, int], Outcome]


DIALECTS = {
    "CODTree": Dialect(codtree_arguments, codtree_outcome),
    "ConTree": Dialect(contree_arguments, contree_outcome),
    "STreeD": Dialect(streed_arguments, streed_outcome),
    "MurTree": Dialect(murtree_arguments, murtree_outcome),
    "RobTree": Dialect(lambda case, file, limit: [file], robtree_outcome),
}
