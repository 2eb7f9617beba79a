"""The ablation's plots."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from bench.cases import Outcome
from bench.report import printable

# Names are written as SVG text, and dollar signs in them are not mathematics.
matplotlib.rcParams.update({"svg.fonttype": "none", "text.parse_math": False, "font.size": 9})
BLUE, ORANGE = "#0072b2", "#d55e00"
PANELS_ACROSS = 4


def dots(
    title: str, measure: str, rows: Mapping[str, Sequence[tuple[float, bool]]], log: bool
) -> Figure:
    """A row for each configuration, and in it a dot for each case: its value, and if proved."""
    figure = Figure(figsize=(8, 1.6 + 0.28 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for proved, label, colour, marker in (
        (True, "proved", BLUE, "o"),
        (False, "stopped", ORANGE, "x"),
    ):
        points = [
            (value, place)
            for place, row in enumerate(rows.values())
            for value, finished in row
            if finished == proved
        ]
        xs, ys = [x for x, _ in points], [y for _, y in points]
        axes.scatter(xs, ys, s=22, color=colour, marker=marker, alpha=0.6, label=label)
    values = [value for row in rows.values() for value, _ in row]
    positive = [value for value in values if value > 0]
    if log and positive:
        low, high = math.floor(math.log10(min(positive))), math.floor(math.log10(max(positive))) + 1
        if len(positive) < len(values):
            axes.set_xscale("symlog", linthresh=10**low)
            axes.set_xlim(-0.1 * 10**low, 10**high)
        else:
            axes.set_xscale("log")
            axes.set_xlim(0.9 * 10**low, 10**high)
        axes.xaxis.set_major_formatter("{x:g}")
        axes.tick_params(which="minor", labelbottom=False)
    axes.set_yticks(range(len(rows)), [printable(name) for name in rows])
    axes.set(title=printable(title), xlabel=measure, ylim=(len(rows) - 0.5, -0.5))
    axes.grid(alpha=0.3)
    figure.legend(loc="outside lower right", ncols=2, frameon=False)
    return figure


def bounds(title: str, runs: Mapping[str, Outcome], cart: float | None) -> Figure:
    """A panel for each configuration, all on the same scales."""
    across = min(PANELS_ACROSS, len(runs))
    down = math.ceil(len(runs) / across)
    figure = Figure(figsize=(max(6, 2.8 * across), 1.2 + 1.7 * down), layout="constrained")
    panels = list(figure.subplots(down, across, sharex=True, sharey=True, squeeze=False).flat)
    for axes, (name, run) in zip(panels, runs.items(), strict=False):
        seconds, upper, lower = ([point[i] for point in run.trace] for i in range(3))
        axes.step(seconds, upper, where="post", color=BLUE, label="best tree")
        axes.step(seconds, lower, where="post", color=ORANGE, label="lower bound")
        if cart is not None:
            axes.axhline(cart, color="grey", linestyle="--", linewidth=0.8, label="CART")
        axes.set_title(printable(name), fontsize=9)
        axes.tick_params(labelbottom=True)
    for axes in panels[len(runs) :]:
        axes.remove()
    panels[0].set_xlim(left=0)
    # The first tree, a single leaf, would flatten all that follows.
    if top := max(cart or 0, *(run.value or 0 for run in runs.values())):
        panels[0].set_ylim(-0.03 * top, 1.2 * top)
    figure.suptitle(printable(title))
    figure.supxlabel("seconds")
    figure.supylabel("objective")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right upper", frameon=False)
    return figure


def save(figure: Figure, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
