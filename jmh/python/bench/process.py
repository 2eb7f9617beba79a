"""Child processes that cannot outstay their time."""

import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

METER = Path(__file__).with_name("meter.py")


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
def deadline(kill: Callable[[], None], seconds: float) -> Iterator[threading.Event]:
    """Kills a child if the block takes longer, and then sets the event."""
    overran = threading.Event()

    def expire() -> None:
        overran.set()
        kill()

    timer = threading.Timer(seconds, expire)
    timer.start()
    try:
        yield overran
    except BaseException:
        kill()
        raise
    finally:
        timer.cancel()


def execute(command: Sequence[object], seconds: float) -> Finished:
    words = [sys.executable, "-I", "-S", str(METER), *map(str, command)]
    with (
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output,
        subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=output
        ) as meter,
    ):
        with deadline(meter.terminate, seconds) as overran:
            code, elapsed, peak = meter.communicate()[0].split() or (meter.returncode, 0, 0)
        output.seek(0)
        return Finished(int(code), output.read(), float(elapsed), int(peak), overran.is_set())
