"""Child processes that cannot outstay their time."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Finished:
    code: int
    output: str  # Standard output and standard error together.
    seconds: float
    peak_bytes: int  # Resident.
    overran: bool

    @property
    def complaint(self) -> str:
        return f"exit {self.code}: {self.output.strip()[-200:]}"


@contextmanager
def deadline(child: "subprocess.Popen[bytes]", seconds: float) -> Iterator[threading.Event]:
    """Kills the child if the block takes longer, and then sets the event."""
    overran = threading.Event()

    def kill() -> None:
        overran.set()
        child.kill()

    timer = threading.Timer(seconds, kill)
    timer.start()
    try:
        yield overran
    except BaseException:
        child.kill()
        raise
    finally:
        timer.cancel()


def execute(command: Sequence[object], seconds: float) -> Finished:
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output:
        start = time.perf_counter()
        words = [str(word) for word in command]
        child = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        with deadline(child, seconds) as overran:
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
        elapsed = time.perf_counter() - start
        output.seek(0)
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Finished(child.returncode, output.read(), elapsed, peak, overran.is_set())
