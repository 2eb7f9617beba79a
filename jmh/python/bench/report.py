"""CSV and Markdown in which names stay text."""

import csv
import re
import statistics
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from bench.cases import Case, Outcome

MEGABYTE = 1e6


def printable(text: str) -> str:
    """Spells out control characters, which XML forbids and which would break a table's row."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def markdown(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$#]", r"\\\g<0>", printable(text))


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(markdown, line)) + " |" for line in lines)


def csv_cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if formula else value


def write_csv(path: Path, rows: Sequence[Mapping[str, object]]) -> None:
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows({name: csv_cell(value) for name, value in row.items()} for row in rows)


def figure(value: float | None) -> str:
    """Three significant digits, or all of a larger whole part."""
    if value is None:
        return "-"
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def exact(value: float | None) -> str:
    return "-" if value is None else f"{value:.10g}"


def megabytes(count: int | None) -> str:
    return figure(None if count is None else count / MEGABYTE)


def geometric_mean(values: Sequence[float]) -> float | None:
    return statistics.geometric_mean(values) if values else None


def by_family(cases: Iterable[Case]) -> dict[str, list[Case]]:
    families: dict[str, list[Case]] = {}
    for case in cases:
        families.setdefault(case.family, []).append(case)
    return families


def log(case: Case, solver: str, run: Outcome) -> None:
    line = f"{case}: {solver}: {run.status}, {exact(run.value)}, {figure(run.seconds)} s"
    print(printable(f"{line} ({run.source})"), file=sys.stderr, flush=True)


def publish(path: Path, sections: Sequence[str], faults: Sequence[str]) -> None:
    """Prints the summary and saves it."""
    check = "\n".join(f"- **Fault:** {markdown(fault)}" for fault in faults)
    text = "\n\n".join([*sections, check or "No run contradicts another."]) + "\n"
    path.write_text(text, encoding="utf-8")
    print(text, end="")
