"""Runs a command, and prints its exit code, seconds and peak resident bytes.

A process's peak memory starts from that of its parent, so the parent has to be this small. The
command's output goes to standard error, and SIGTERM or SIGINT kills it.
"""

import os
import signal
import sys
import time

STOPS = {signal.SIGTERM, signal.SIGINT}


def main(command: list[str]) -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, STOPS)
    start = time.perf_counter()
    try:
        child = os.posix_spawnp(
            command[0],
            command,
            os.environ,
            file_actions=[(os.POSIX_SPAWN_DUP2, 2, 1)],
            setsigmask=(),
            setsigdef=[signal.SIGPIPE],
        )
    except OSError as error:
        sys.exit(f"Cannot run {command[0]}: {error.strerror}")
    for stop in STOPS:
        signal.signal(stop, lambda *_: os.kill(child, signal.SIGKILL))
    signal.pthread_sigmask(signal.SIG_UNBLOCK, STOPS)
    _, status, usage = os.wait4(child, 0)
    signal.pthread_sigmask(signal.SIG_BLOCK, STOPS)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(os.waitstatus_to_exitcode(status), time.perf_counter() - start, peak)


if __name__ == "__main__":
    main(sys.argv[1:])
