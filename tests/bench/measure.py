"""Running a command and reading what it cost."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Cost:
    """Seconds, with child processes; `megabytes` is the peak of the largest process."""

    cpu: float
    wall: float
    megabytes: float


def python(*arguments, cwd=None):
    with tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        command = [sys.executable, *map(str, arguments)]
        process = subprocess.Popen(command, cwd=cwd, stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        wall = time.perf_counter() - start
        if process.returncode:
            messages.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{messages.read().decode()}")
    return Cost(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def reshebnik(*arguments):
    return python("-m", "generator", *arguments)


def best_of(count, *runs):
    """The cheapest try of each. They take turns, so a busy moment costs them alike."""
    tries = [[run() for run in runs] for _ in range(count)]
    return [min(costs, key=lambda cost: cost.cpu + cost.wall) for costs in zip(*tries, strict=True)]
