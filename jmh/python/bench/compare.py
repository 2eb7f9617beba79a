"""Times Exactree and other exact solvers on the cases of a reference table."""

import math
import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path

from bench import options, reference, report
from bench.cases import Case, Outcome, UsageError, contradictions, shape
from bench.exactree import Jvm, fit_cold
from bench.native import DIALECTS
from bench.peers import Peers, suits

WARM, COLD = "Exactree", "Exactree cold"
RUNNABLE = ["ConTree", "CODTree", "STreeD", "MurTree", "DL8.5", "GOSDT", "OSST", "RobTree"]
REPEAT_SECONDS = 3
LEGEND = (
    "Cells hold seconds, then peak MB: the live heap for the warm Exactree, and the whole process"
    " for the rest. `>` marks a run stopped without a proof, `saved` one from an earlier"
    " comparison, and `recorded` a time from the reference table. A ratio is the fastest other"
    " solver's time over Exactree's; in the means, a stopped run counts as the time that it took."
)

Runs = Mapping[str, Outcome]


def program(text: str) -> tuple[str, Path]:
    name, _, path = text.partition("=")
    if name not in DIALECTS:
        raise ArgumentTypeError(f"use NAME=PATH, where NAME is one of {', '.join(DIALECTS)}")
    if not (os.path.isfile(path) and os.access(path, os.X_OK)):
        raise ArgumentTypeError(f"'{path}' is not a program")
    return name, Path(path).resolve()


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("table", type=Path, help="a reference table; see docs/benchmarks.md")
    options.add_common(parser, limit=120)
    options.add_contest(parser, "recorded")
    add("--data", type=Path, help="where the table's paths start (../data from its folder)")
    add("--unproved", action="store_true", help="the table holds stopped runs, not optima")
    add("--family", type=options.names, help="folders of data, with commas between (all)")
    add("--name", default="*", help="a pattern for cases, such as 'bank*' or '*depth 3'")
    add("--min-peer-seconds", type=float, default=0, help="by the fastest recorded time")
    add("--max-peer-seconds", type=float, default=math.inf, help="likewise")
    add("--against", type=options.names, help="only these solvers, with commas between (all)")
    add("--fastest", action="store_true", help="only the solver with the fastest recorded time")
    add("--solver", type=program, action="append", default=[], help="NAME=PATH of a native build")
    add("--disable", default="", help="parts of the warm Exactree to switch off, such as vectors")
    add("--f1", action="store_true", help="maximise F1 on the cases, without their penalties")
    add("--cold", action="store_true", help="also time ./exactree as a whole process")


def chosen(case: Case, recorded: Runs, args: Namespace) -> bool:
    times = [run.seconds for name, run in recorded.items() if name in args.against]
    timed = args.min_peer_seconds > 0 or args.max_peer_seconds < math.inf
    return (
        (not args.family or case.family in args.family)
        and fnmatchcase(case.name, args.name)
        and (args.min_peer_seconds <= min(times) <= args.max_peer_seconds if times else not timed)
    )


def time_exactree(jvm: Jvm, case: Case, args: Namespace) -> dict[str, Outcome]:
    jvm.warm_up(case, args.warm_up, disable=args.disable)
    warm = jvm.fit(case, args.limit, weigh=True, disable=args.disable)
    if warm.proved:
        timed = jvm.median(case, args.limit, REPEAT_SECONDS, disable=args.disable)
        warm = replace(timed, peak_bytes=warm.peak_bytes)
    return {WARM: warm} | ({COLD: fit_cold(case, args.limit, args.threads)} if args.cold else {})


def time_peers(peers: Peers, case: Case, recorded: Runs, args: Namespace) -> dict[str, Outcome]:
    runs = {}
    timed = [solver for solver in args.against if solver in recorded]
    fastest = sorted(timed, key=lambda solver: recorded[solver].seconds)[:1]
    for solver in fastest if args.fastest else args.against:
        run = peers.outcome(solver, case, args.limit) if suits(solver, case) else None
        if run := run or recorded.get(solver):
            runs[solver] = run
    return runs


@dataclass(frozen=True)
class Race:
    """Exactree against the fastest other solver."""

    ours: Outcome
    theirs: Outcome

    @property
    def ratio(self) -> float:
        return self.theirs.seconds / self.ours.seconds

    def __str__(self) -> str:
        mark = "" if self.ours.proved and self.theirs.proved else ">" if self.ours.proved else "<"
        return mark + report.figure(self.ratio)


def race(runs: Runs, contender: str) -> Race | None:
    """None unless both sides ran and one of them has a proof."""
    others = [run for name, run in runs.items() if name not in (WARM, COLD)]
    # A run stopped by its clock might have finished a moment later, so it counts against us.
    timed = [run for run in others if run.status != "failed" and run.seconds > 0]
    theirs = min(timed, key=lambda run: (run.status == "memory-limit", run.seconds), default=None)
    ours = runs.get(contender)
    if ours and theirs and (ours.proved or (ours.status == "time-limit" and theirs.proved)):
        return Race(ours, theirs)
    return None


def cell(run: Outcome | None) -> str:
    if not run or run.status == "failed":
        return "failed" if run else "-"
    text = ("" if run.proved else ">") + report.figure(run.seconds)
    if run.peak_bytes is not None:
        text += f" / {report.megabytes(run.peak_bytes)}"
    labels = [run.source] * (run.source != "measured") + ["killed"] * (run.status == "killed")
    return " ".join([text, *labels])


def details(results: Mapping[Case, Runs]) -> str:
    solvers = list(dict.fromkeys(name for runs in results.values() for name in runs))
    contenders = [name for name in (WARM, COLD) if name in solvers]
    rows = [
        [case.name]
        + [cell(runs.get(name)) for name in solvers]
        + [str(race(runs, name) or "-") for name in contenders]
        for case, runs in results.items()
    ]
    return report.table(["case", *solvers, *["ratio", "cold ratio"][: len(contenders)]], rows)


def summary(results: Sequence[Runs], contender: str) -> list[str]:
    """Proved, cases with a ratio, its geometric mean, the lowest, and the rivals' sources."""
    races = [found for runs in results if (found := race(runs, contender))]
    sources = [found.theirs.source for found in races]
    return [
        f"{sum(runs[contender].proved for runs in results)}/{len(results)}",
        str(len(races)),
        report.figure(report.geometric_mean([found.ratio for found in races])),
        str(min(races, key=lambda found: found.ratio, default="-")),
        ", ".join(f"{sources.count(source)} {source}" for source in sorted(set(sources))),
    ]


def sections(results: Mapping[Case, Runs]) -> list[str]:
    parts, means = [], []
    for family, cases in report.by_family(results).items():
        parts += [f"### {report.markdown(family)}", details({c: results[c] for c in cases})]
        for name in (WARM, COLD):
            if name in results[cases[0]]:
                means.append([family, name, *summary([results[case] for case in cases], name)])
    header = ["family", "solver", "proved", "ratios", "geometric mean", "lowest", "fastest other"]
    return [*parts, "### Summary", report.table(header, means)] if means else parts


def csv_rows(results: Mapping[Case, Runs]) -> list[dict[str, object]]:
    rows = []
    for case, runs in results.items():
        for name, run in runs.items():
            found = race(runs, name) if name in (WARM, COLD) else None
            ratio = found.ratio if found else None
            rows.append({**case.fields(), "solver": name, **run.fields(), "ratio": ratio})
    return rows


def run(args: Namespace) -> bool:
    data = args.data or args.table.resolve().parent.parent / "data"
    references = reference.read(args.table, data, proved=not args.unproved)
    known = list(dict.fromkeys(RUNNABLE + [n for r in references.values() for n in r.recorded]))
    args.against = args.against or known
    if unknown := [name for name in args.against if name not in known]:
        raise UsageError(f"There is no solver '{unknown[0]}'. Use any of {', '.join(known)}.")
    cases = [case for case, entry in references.items() if chosen(case, entry.recorded, args)]
    if args.f1:
        references = {reference.for_f1(case): reference.unknown() for case in cases if case.depth}
        cases = list(references)
    if not cases:
        raise UsageError(f"No case of {args.table} passes the filters.")
    for case in cases:
        shape(case.path)  # A bad file is better found now than in an hour.
    args.out.mkdir(parents=True, exist_ok=True)
    peers = Peers(args.saved or args.out / "peers.jsonl", args.peers, args.grace, dict(args.solver))

    results: dict[Case, Runs] = {}
    faults = []
    with nullcontext() if args.peers_only else Jvm(args.threads) as jvm:
        for case in cases:
            runs = time_exactree(jvm, case, args) if jvm else {}
            runs |= time_peers(peers, case, references[case].recorded, args)
            for name, outcome in runs.items():
                report.log(case, name, outcome)
            results[case] = runs
            faults += contradictions(case, {**runs, "the reference": references[case].best})
            report.write_csv(args.out / "compare.csv", csv_rows(results))
    setting = f"; Exactree on Java {jvm.java}, threads: {args.threads}" if jvm else ""
    heading = f"Limit {args.limit:g} s{setting}. {LEGEND}"
    report.publish(args.out / "compare.md", [heading, *sections(results)], faults)
    return not faults
