"""Exactree's fits: warm in one long-lived JVM, or cold through the launcher."""

import json
import subprocess
import time
from functools import cache
from pathlib import Path
from typing import Self

from bench.cases import Case, Outcome, UsageError, header
from bench.process import deadline, execute

ROOT = Path(__file__).resolve().parents[3]
MOST_REPEATS = 5
MOST_COMPILING = 0.2  # As a share of the time.


def patience(limit: float) -> float:
    """When a JVM counts as hung. Reading the table and weighing the heap are off its clock."""
    return 3 * limit + 60


def is_warm(*runs: Outcome) -> bool:
    compiling = sum(run.compile_seconds or 0 for run in runs)
    return compiling <= MOST_COMPILING * sum(run.seconds for run in runs)


class Jvm:
    """The other end of dev.exactree.jmh.Worker."""

    def __init__(self, threads: int = 1) -> None:
        self.threads = threads
        self._start()

    def _start(self) -> None:
        command = [str(ROOT / "jmh" / "run"), "worker"]
        self._child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self._child.stdin and self._child.stdout
        self._requests, self._replies = self._child.stdin, self._child.stdout
        line = self._replies.readline()
        if not line:
            raise UsageError("The JVM did not start: see the messages above.")
        greeting = json.loads(line)
        self.java: str = greeting["java"]
        self.strategies: list[str] = greeting["strategies"]
        self.switches: list[str] = greeting["switches"]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._child:
            self._child.kill()

    def fit(self, case: Case, limit: float, **settings: object) -> Outcome:
        """Settings: `strategy` (which also counts and traces), `disable` and `weigh`."""
        request = {**case.fields(), "limit": limit, "threads": self.threads, **settings}
        given = {name: value for name, value in request.items() if value not in (None, "")}
        with deadline(self._child.kill, patience(limit)) as overran:
            self._requests.write(json.dumps(given).encode() + b"\n")
            self._requests.flush()
            line = self._replies.readline()
        if not line.endswith(b"\n"):
            self.__exit__()
            self._start()
            return Outcome(
                "failed", limit, note=f"the JVM {'hung' if overran.is_set() else 'died'}"
            )
        reply = json.loads(line)
        if "error" in reply:
            raise UsageError(f"{case}: {reply['error']}")
        return Outcome(**reply)

    def warm_up(self, case: Case, seconds: float, **settings: object) -> None:
        """Fits for this long, and again while the JIT compiler stays busy."""
        for _ in range(MOST_REPEATS):
            runs, end = [], time.monotonic() + seconds
            while time.monotonic() < end:
                runs.append(self.fit(case, seconds / 2, **settings))
            if is_warm(*runs):
                return

    def median(self, case: Case, limit: float, budget: float, **settings: object) -> Outcome:
        """Repeats until the budget is spent. Of two middle runs, it gives the slower."""
        runs: list[Outcome] = []
        while len(runs) < MOST_REPEATS and sum(run.seconds for run in runs) < budget:
            runs.append(self.fit(case, limit, **settings))
            if not runs[-1].proved:
                return runs[-1]
        return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


@cache
def built_launcher() -> Path:
    launcher = ROOT / "exactree"
    if subprocess.run([launcher, "--version"], stdout=subprocess.DEVNULL).returncode:
        raise UsageError(f"{launcher} does not run: see the messages above.")
    return launcher


def fit_cold(case: Case, limit: float, threads: int) -> Outcome:
    """Times the whole process, with the JVM's start and the reading of the table."""
    command = [built_launcher(), "fit", case.path, "--json", "--objective", case.objective]
    command += ["--depth", "none" if case.depth is None else case.depth]
    command += ["--split-cost", case.penalty, "--leaf-penalty", case.leaf_penalty]
    command += ["--threads", threads, "--time-limit", f"{limit:f}"]
    if case.max_splits is not None:
        command += ["--max-splits", case.max_splits]
    command += ["--min-leaf", case.min_leaf] if case.min_leaf else []
    command += ["--epsilon", case.epsilon] if case.objective == "robust-accuracy" else []
    *_, aside, last = header(case.path)
    command += ["--time", last, "--event", aside] if case.objective == "ibs" else []
    if case.fairness:
        command += ["--fairness", case.fairness, "--group", aside, "--limit", case.gap]
    done = execute(command, patience(limit))
    if done.code:
        return Outcome("failed", done.seconds, note=done.complaint)
    result = json.loads(next(line for line in done.output.split("\n") if line.startswith("{")))
    return Outcome(
        result["status"],
        done.seconds,
        result["objective"],
        lower_bound=result["lowerBound"],
        peak_bytes=done.peak_bytes,
    )
