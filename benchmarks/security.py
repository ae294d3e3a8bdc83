"""Sampled AC power flows and optimal power flows on 118 buses, beside PYPOWER."""

import warnings

import numpy as np
from pypower.api import case118, ppoption, runopf, runpf

import gridproof
from benchmarks.composite import CASES, study
from benchmarks.measuring import Figure, cpu_seconds

QUIET = ppoption(VERBOSE=0, OUT_ALL=0)
SPREAD = 0.02


def ieee118(**method):
    loads = [{"id": int(row[0]), "load_sd_mw": SPREAD * row[2]} for row in case118()["bus"]]
    system = {"type": "network", "source": {"format": "matpower", "file": str(CASES / "case118.m")}, "buses": loads}
    return gridproof.load(study(system, type="probabilistic-flow", algorithm="sampling", **method))


def peer(solve, count):
    """Only the solutions; gridproof's time includes drawing the states and all its statistics."""
    random = np.random.default_rng(0)
    for _ in range(count):
        case = case118()
        case["bus"][:, 2] *= random.normal(1, SPREAD, 118)
        with warnings.catch_warnings(action="ignore"):
            solve(case, QUIET)


def measure():
    if not CASES.is_dir():
        print(f"  skipped: there is no {CASES}")
        return
    for name, solve, theirs, solver, ours, target in (
        ("AC power flow", runpf, 30, "ac", 50_000, 100),
        ("optimal power flow", runopf, 2, "opf", 300, 30),
    ):
        scenario = ieee118(solver=solver, samples=ours)
        seconds = cpu_seconds(
            lambda solve=solve, count=theirs: peer(solve, count),
            lambda scenario=scenario: gridproof.run(scenario, workers=1),
            rounds=2,
        )
        yield Figure(f"PYPOWER, one {name}", 1000 * seconds[0] / theirs, "ms")
        yield Figure(f"sampling, one {name}", 1000 * seconds[1] / ours, "ms")
        yield Figure("  times faster", seconds[0] / theirs / (seconds[1] / ours), at_least=target)
