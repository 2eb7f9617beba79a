"""Times each search strategy, and the search with each of its parts switched off."""

import statistics
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from pathlib import Path

from bench import options, report
from bench.cases import Case, Outcome, UsageError, cases_in, contradictions
from bench.exactree import Jvm, is_warm
from bench.integral import integrals
from bench.peers import run_package

MOST_CROSSED_SWITCHES = 10
CART_SECONDS = 600
LEGEND = (
    "Time and expansions are geometric means of ratios to the first row. Time covers the cases that"
    " either run proved, a stopped run counting as the limit; expansions cover those that both"
    " proved. Memory is the largest live heap. The integral is a mean; lower is better."
)


@dataclass(frozen=True)
class Configuration:
    strategy: str
    off: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return ", no ".join([self.strategy, *self.off])


@dataclass(frozen=True)
class Trial:
    """Every configuration on one case, by name, the default first."""

    runs: Mapping[str, Outcome]
    cart: float | None
    integrals: Mapping[str, float]


def add_options(parser: ArgumentParser) -> None:
    options.add_data(parser, "3")
    options.add_common(parser, limit=10)
    add = parser.add_argument
    add("--objective", choices=["accuracy", "sse"], help="(inferred for each file)")
    add("--strategies", type=options.names, help="names with commas between, or '' (all)")
    add("--switches", type=options.names, help="likewise; A+B switches off both at once (all)")
    add("--cross", action="store_true", help="each strategy with each subset of the switches")
    add("--repeat", type=options.seconds, default=0.5, help="repeat runs shorter than this (0.5)")


def configurations(
    default: str, strategies: Sequence[str], switches: Sequence[str], cross: bool
) -> list[Configuration]:
    if cross and len(switches) > MOST_CROSSED_SWITCHES:
        raise UsageError(
            f"{len(switches)} switches have {2 ** len(switches)} subsets."
            f" Choose up to {MOST_CROSSED_SWITCHES} with --switches."
        )
    if cross:
        subsets = [off for n in range(len(switches) + 1) for off in combinations(switches, n)]
        chosen = [Configuration(name, off) for name in strategies or [default] for off in subsets]
    else:
        chosen = [Configuration(name) for name in strategies]
        chosen += [Configuration(default, (switch,)) for switch in switches]
    return list(dict.fromkeys([Configuration(default), *chosen]))


def select(kind: str, wanted: list[str] | None, known: list[str]) -> list[str]:
    for name in wanted or []:
        if not set(name.split("+") if kind == "switch" else [name]) <= set(known):
            raise UsageError(f"There is no {kind} '{name}'. Use any of {', '.join(known)}.")
    return known if wanted is None else wanted


def measure(jvm: Jvm, case: Case, chosen: Sequence[Configuration], args: Namespace) -> Trial:
    jvm.warm_up(case, args.warm_up, strategy=chosen[0].strategy)
    runs = {}
    for configuration in chosen:
        disable = ",".join(configuration.off).replace("+", ",")
        settings = {"strategy": configuration.strategy, "disable": disable}
        run = jvm.fit(case, args.limit, weigh=True, **settings)
        if (run.proved and run.seconds < args.repeat) or not is_warm(run):
            timed = jvm.median(case, args.limit, args.repeat, **settings)
            run = replace(timed, peak_bytes=run.peak_bytes)
        runs[configuration.name] = run
        report.log(case, configuration.name, run)
    greedy = run_package("CART", case, CART_SECONDS, 0)
    cart = greedy.value if greedy else None
    if cart is None:
        print(f"{case}: no integral, as CART gave no tree: {greedy}", file=sys.stderr)
    return Trial(runs, cart, integrals(runs, cart, args.limit))


def summary(trials: Sequence[Trial], limit: float) -> list[list[str]]:
    """A row for each configuration: name, proved, time, expansions, memory and integral."""

    def cost(run: Outcome) -> float:
        return run.seconds if run.proved else limit

    names = list(trials[0].runs)
    rows = []
    for name in names:
        pairs = [(trial.runs[name], trial.runs[names[0]]) for trial in trials]
        times = [cost(run) / cost(base) for run, base in pairs if run.proved or base.proved]
        expansions = [
            (run.expansions or 1) / (base.expansions or 1)
            for run, base in pairs
            if run.proved and base.proved
        ]
        areas = [trial.integrals[name] for trial in trials if trial.integrals]
        rows.append(
            [
                name,
                f"{sum(run.proved for run, _ in pairs)}/{len(pairs)}",
                report.figure(report.geometric_mean(times)),
                report.figure(report.geometric_mean(expansions)),
                report.megabytes(max(run.peak_bytes or 0 for run, _ in pairs)),
                f"{statistics.mean(areas):.3f}" if areas else "-",
            ]
        )
    return rows


def draw(folder: Path, family: str, trials: Mapping[Case, Trial]) -> None:
    from bench import plots  # Loaded here, or it would count in the other tools' children's memory.

    measures: dict[str, tuple[str, Callable[[Trial, str], float | None]]] = {
        "time": ("seconds to proof", lambda trial, name: trial.runs[name].seconds),
        "expansions": ("expansions", lambda trial, name: trial.runs[name].expansions),
        "memory": (
            "peak live heap, MB",
            lambda trial, name: (trial.runs[name].peak_bytes or 0) / report.MEGABYTE,
        ),
        "integral": ("objective integral", lambda trial, name: trial.integrals.get(name)),
    }
    for file, (label, value_of) in measures.items():
        rows: dict[str, list[tuple[float, bool]]] = {}
        for trial in trials.values():
            for name, run in trial.runs.items():
                value = None if run.status == "failed" else value_of(trial, name)
                rows.setdefault(name, []).extend([] if value is None else [(value, run.proved)])
        plots.save(plots.dots(family, label, rows, log=file != "integral"), folder / f"{file}.svg")
    for case, trial in trials.items():
        path = folder / "bounds" / f"{case.path.name}-{case.depth}.svg"
        plots.save(plots.bounds(str(case), trial.runs, trial.cart), path)


def csv_rows(trials: Mapping[Case, Trial]) -> list[dict[str, object]]:
    return [
        {**case.fields(), "configuration": name, **run.fields()}
        | {"cart": trial.cart, "integral": trial.integrals.get(name)}
        for case, trial in trials.items()
        for name, run in trial.runs.items()
    ]


def run(args: Namespace) -> bool:
    cases = cases_in(args.data, args.depths, args.objective)
    args.out.mkdir(parents=True, exist_ok=True)
    trials: dict[Case, Trial] = {}
    with Jvm() as jvm:
        strategies = select("strategy", args.strategies, jvm.strategies)
        switches = select("switch", args.switches, jvm.switches)
        chosen = configurations(jvm.strategies[0], strategies, switches, args.cross)
        print(f"{len(chosen)} configurations on {len(cases)} cases", file=sys.stderr)
        for case in cases:
            trials[case] = measure(jvm, case, chosen, args)
            report.write_csv(args.out / "ablation.csv", csv_rows(trials))

    depths = ", ".join(map(str, args.depths))
    sections = [f"Depth {depths}; limit {args.limit:g} s; one thread; Java {jvm.java}. {LEGEND}"]
    families = report.by_family(cases)
    for family, members in families.items():
        header = ["configuration", "proved", "time", "expansions", "MB", "integral"]
        rows = summary([trials[case] for case in members], args.limit)
        sections += [f"### {report.markdown(family)}", report.table(header, rows)]
    faults = [fault for case in cases for fault in contradictions(case, trials[case].runs)]
    report.publish(args.out / "ablation.md", sections, faults)
    for family, members in families.items():
        draw(args.out / family, family, {case: trials[case] for case in members})
    return not faults
