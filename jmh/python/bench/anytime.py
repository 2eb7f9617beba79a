"""Compares the training errors of the trees that solvers have found at a time limit."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from contextlib import nullcontext

from bench import options, report
from bench.cases import Case, Outcome, UsageError, cases_in, contradictions
from bench.exactree import Jvm
from bench.peers import Peers

OURS = "Exactree"
TO_MATCH = ["CART", "ConTree"]
PEERS = [*TO_MATCH, "pytrees-rs"]
FAIR_CPU_SHARE = 0.9
LEGEND = (
    "Cells hold training errors, counted from each tree's predictions. A time in brackets marks a"
    " peer that overran the limit; `CPU` marks one that got only that share of a core."
)

Results = Mapping[Case, Mapping[str, Outcome]]


def add_options(parser: ArgumentParser) -> None:
    options.add_data(parser, "4,5,6")
    options.add_common(parser, limit=10)
    options.add_contest(parser)


def allowed_overrun(limit: float) -> float:
    return max(0.05 * limit, 0.1)


def cell(run: Outcome | None, limit: float) -> str:
    if not run:
        return "-"
    if run.value is None:
        return f"killed at {run.seconds:g} s" if run.status == "killed" else run.status
    notes = ["proved"] if run.proved else []
    if run.seconds > limit + allowed_overrun(limit):
        notes.append(f"{report.figure(run.seconds)} s")
    if run.status == "time-limit" and run.cpu_seconds is not None:
        share = run.cpu_seconds / run.seconds
        notes += [f"CPU {share:.0%}"] if share < FAIR_CPU_SHARE else []
    return report.exact(run.value) + (f" ({', '.join(notes)})" if notes else "")


def row(case: Case, runs: Mapping[str, Outcome], limit: float) -> list[str]:
    ours = runs.get(OURS)
    bound = report.exact(ours.lower_bound) if ours else "-"
    overrun = f"{max(0, ours.seconds - limit) * 1000:.0f}" if ours else "-"
    peers = [cell(runs.get(name), limit) for name in PEERS]
    return [str(case), cell(ours, limit), bound, overrun, *peers]


def verdict(results: Results, limit: float) -> tuple[bool, list[str]]:
    """It passes if Exactree keeps to the limit and is never worse than CART or ConTree.

    A peer that was killed has no tree to beat. One that is absent or failed leaves a case open.
    """
    passed, lines = True, []
    for peer in PEERS:
        groups: dict[str, list[Case]] = {"better": [], "equal": [], "worse": []}
        for case, runs in results.items():
            ours, theirs = runs[OURS].value, runs.get(peer)
            if ours is None or not theirs or theirs.status == "failed":
                group = "not compared"
            elif theirs.value is None:
                group = "peer killed"
            else:
                group = "worse" if ours > theirs.value else "better"
                group = "equal" if ours == theirs.value else group
            groups.setdefault(group, []).append(case)
        counts = ", ".join(f"{len(cases)} {group}" for group, cases in groups.items())
        losses = f" Worse on {'; '.join(map(str, groups['worse']))}." if groups["worse"] else ""
        lines.append(f"Against {peer}: {counts}.{losses}")
        if peer in TO_MATCH and (groups["worse"] or "not compared" in groups):
            passed = False
    overrun = max(0, *(runs[OURS].seconds - limit for runs in results.values()))
    allowed = allowed_overrun(limit)
    lines.append(f"Largest overrun: {overrun * 1000:.0f} ms, of {allowed * 1000:.0f} ms allowed.")
    return passed and overrun <= allowed, lines


def provenance(results: Results) -> str:
    found = {
        f"{name} is {run.note} ({run.source})"
        for runs in results.values()
        for name, run in runs.items()
        if name != OURS and run.status != "failed"
    }
    return report.markdown("; ".join(sorted(found)) or "No peer has a result") + "."


def csv_rows(results: Results, limit: float) -> list[dict[str, object]]:
    return [
        {**case.fields(), "limit": limit, "solver": name, **run.fields()}
        for case, runs in results.items()
        for name, run in runs.items()
    ]


def run(args: Namespace) -> bool:
    cases = cases_in(args.data, args.depths, None)
    for case in cases:
        if case.objective != "accuracy":
            raise UsageError(f"The last column of {case.path} does not hold class labels.")
    args.out.mkdir(parents=True, exist_ok=True)
    peers = Peers(args.saved or args.out / "peers.jsonl", args.peers, args.grace, {})

    results: dict[Case, dict[str, Outcome]] = {}
    with nullcontext() if args.peers_only else Jvm(args.threads) as jvm:
        for case in cases:
            runs = results[case] = {}
            if jvm:
                jvm.warm_up(case, args.warm_up)
                runs[OURS] = jvm.fit(case, args.limit)
            runs |= {name: run for name in PEERS if (run := peers.outcome(name, case, args.limit))}
            for name, outcome in runs.items():
                report.log(case, name, outcome)
            report.write_csv(args.out / "anytime.csv", csv_rows(results, args.limit))

    setting = f"; Exactree warm on Java {jvm.java}, threads: {args.threads}" if jvm else ""
    header = ["case", OURS, "lower bound", "overrun, ms", *PEERS]
    sections = [
        f"Limit {args.limit:g} s{setting}. {provenance(results)} {LEGEND}",
        report.table(header, [row(case, runs, args.limit) for case, runs in results.items()]),
    ]
    faults = [fault for case in cases for fault in contradictions(case, results[case])]
    passed = not faults
    if jvm:
        met, lines = verdict(results, args.limit)
        passed = passed and met
        sections.append("\n".join(f"- {report.markdown(line)}" for line in lines))
        sections.append(f"**Verdict: {'pass' if passed else 'fail'}.**")
    report.publish(args.out / "anytime.md", sections, faults)
    return passed
