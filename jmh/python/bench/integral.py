"""The objective integral of the CODTree thesis (section 5.3.2), a measure of anytime search."""

from collections.abc import Mapping, Sequence

from bench.cases import Outcome, below


def objective_integral(
    trace: Sequence[Sequence[float]], cart: float, best: float, end: float
) -> float:
    """The area between the incumbent and the best value until the end, as a share of CART's.

    CART's tree stands until a better one is found, so 0 is the best and 1 the worst.
    """
    area, since, incumbent = 0.0, 0.0, cart
    for seconds, upper, _ in trace:
        now = min(seconds, end)
        area += (incumbent - best) * (now - since)
        since, incumbent = now, max(best, min(incumbent, upper))
    return (area + (incumbent - best) * (end - since)) / ((cart - best) * end)


def integrals(runs: Mapping[str, Outcome], cart: float | None, limit: float) -> dict[str, float]:
    """For the runs of one case, until the slowest ends. Empty if none of them beats CART."""
    best = min((run.value for run in runs.values() if run.value is not None), default=None)
    if cart is None or best is None or not below(best, cart):
        return {}
    end = min(limit, max(run.seconds for run in runs.values()))
    return {name: objective_integral(run.trace, cart, best, end) for name, run in runs.items()}
