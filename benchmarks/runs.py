"""Whole runs, cold and warm; two cores against one; and the growth at ten times the usual size."""

import os
import statistics
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

import gridproof
from benchmarks.generation import rts79
from benchmarks.measuring import SCENARIOS, Figure, command_cost, cpu_seconds

FLAGSHIP = SCENARIOS / "filing/filing.yaml"


def wall_seconds(action):
    began = time.perf_counter()
    action()
    return time.perf_counter() - began


def tenfold(scenario):
    """Ten of every unit, against a load that leaves about the same risk."""
    system = scenario["systems"]["rts"]
    units = gridproof.load(scenario).systems["rts"].units
    counts = {id: {"count": 10 * count} for id, count in zip(units.ids, units.count, strict=True)}
    return {
        **scenario,
        "systems": {"rts": {**system, "units": {"file": system["units"], "change": counts}, "load_scale": 11}},
    }


def measure():
    with tempfile.TemporaryDirectory() as folder:
        empty = {"NUMBA_CACHE_DIR": str(Path(folder, "kernels")), "GRIDPROOF_CACHE": str(Path(folder, "results"))}
        with patch.dict(os.environ, empty):
            seconds, peak_mb = command_cost("run", FLAGSHIP, "--out", folder)
            yield Figure("the flagship report, with nothing compiled or cached", seconds, "s", at_most=60)
            yield Figure("  peak memory", peak_mb, "MB")
            yield Figure("  kernels compiled", command_cost("run", FLAGSHIP, "--out", folder, "--no-cache")[0], "s")
            yield Figure("  results cached", command_cost("run", FLAGSHIP, "--out", folder)[0], "s")
    yield Figure("gridproof --help", command_cost("--help", rounds=5)[0], "s")
    long = gridproof.load(rts79(years=400_000))
    gridproof.run(long)
    gains = [
        wall_seconds(lambda: gridproof.run(long, workers=1)) / wall_seconds(lambda: gridproof.run(long, workers=2))
        for _ in range(5)
    ]
    yield Figure("RTS-79 years on two cores, times faster than on one", statistics.median(gains))
    usual = rts79(years=20_000)
    runs = [gridproof.load(each) for each in (usual, rts79(years=200_000), tenfold(usual))]
    base, years, units = cpu_seconds(*(lambda each=each: gridproof.run(each, workers=1) for each in runs), rounds=3)
    yield Figure("ten times the years, times the time", years / base)
    yield Figure("ten times the units, times the time", units / base)
