"""Command-line options that the tools share."""

import math
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path


def seconds(text: str) -> float:
    value = float(text.removesuffix("s"))
    if not 0 < value < math.inf:
        raise ArgumentTypeError(f"'{text}' is not a number of seconds above zero")
    return value


def names(text: str) -> list[str]:
    return [name for name in text.split(",") if name]


def depths(text: str) -> list[int]:
    values = [int(depth) for depth in text.split(",")]
    if min(values) < 1:
        raise ArgumentTypeError("a depth must be 1 or more")
    return list(dict.fromkeys(values))


def add_common(parser: ArgumentParser, limit: float) -> None:
    add = parser.add_argument
    add("--out", type=Path, required=True, help="the folder for the results")
    add("--limit", type=seconds, default=limit, help="seconds for each run (%(default)s)")
    add("--warm-up", type=seconds, default=2, help="seconds of untimed fits per case (%(default)s)")


def add_data(parser: ArgumentParser, default_depths: str) -> None:
    add = parser.add_argument
    add("data", type=Path, nargs="+", help="CSV files, or folders of them")
    add("--depths", type=depths, default=default_depths, help="(%(default)s)")


def add_contest(parser: ArgumentParser, *more_peer_modes: str) -> None:
    add = parser.add_argument
    add("--threads", type=int, default=1, help="for Exactree (%(default)s)")
    add(
        "--peers",
        choices=["run", "resume", "saved", *more_peer_modes],
        default="run",
        help="run the other solvers (the default), only where nothing is saved, or not at all",
    )
    add("--peers-only", action="store_true", help="leave Exactree out")
    add("--saved", type=Path, help="the file of the peers' results (OUT/peers.jsonl)")
    add("--grace", type=seconds, default=20, help="kill a peer this long after the limit (20)")
