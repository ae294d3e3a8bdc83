"""Timing, memory and targets. Each other module has a `measure()` that yields figures."""

import os
import platform
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

SCENARIOS = Path(__file__).parents[1] / "scenarios"
SHARED = Path(os.environ.get("GRIDPROOF_SHARED", SCENARIOS.parents[1] / "shared"))


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str = ""
    at_least: float | None = None
    at_most: float | None = None

    @property
    def meets_target(self):
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )

    def __str__(self):
        limits = [
            f"{sign} {limit:g}" for sign, limit in ((">=", self.at_least), ("<=", self.at_most)) if limit is not None
        ]
        target = f"  (target {' and '.join(limits)}: {'met' if self.meets_target else 'MISSED'})" if limits else ""
        return f"{self.name:<64}{self.value:>10.4g} {self.unit}{target}"


def machine():
    return f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}"


def cpu_seconds(*actions, rounds=5):
    """The median processor time of each action, after one call to warm up. They take turns, to share any noise."""
    seconds = [[] for _ in actions]
    for _ in range(rounds + 1):
        for action, taken in zip(actions, seconds, strict=True):
            began = time.process_time()
            action()
            taken.append(time.process_time() - began)
    return [statistics.median(taken[1:]) for taken in seconds]


def command_cost(*arguments, rounds=1):
    """The median wall time in seconds and the peak memory in MB of a gridproof command."""
    # A process starts out with its parent's peak memory, so a small one stands in between.
    launcher = (
        "import resource, subprocess, sys, time; began = time.perf_counter();"
        "subprocess.run([sys.executable, '-m', 'gridproof', *sys.argv[1:]], check=True);"
        "print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    costs = []
    for _ in range(rounds):
        finished = subprocess.run(
            [sys.executable, "-c", launcher, *map(str, arguments)], capture_output=True, text=True
        )
        if finished.returncode:
            raise RuntimeError(finished.stderr)
        costs.append([float(number) for number in finished.stdout.split()[-2:]])
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return statistics.median(seconds for seconds, _ in costs), max(peak for _, peak in costs) * bytes_per_unit / 1e6
