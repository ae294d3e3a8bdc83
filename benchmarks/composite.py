"""Composite reliability of IEEE RTS-79 beside plain sampling with one linear programme a state, and of 1354 buses."""

import json
import tempfile
from pathlib import Path

import numpy as np
from scipy.optimize import linprog

import gridproof
from benchmarks.measuring import SCENARIOS, SHARED, Figure, command_cost, cpu_seconds

CASES = SHARED / "data/matpower"
PRECISION, PEER_STATES, PLAIN_SAMPLES = 0.01, 300, 2_000_000


def study(system, **method):
    return {"format": 1, "title": "Benchmark", "systems": {"s": system}, "methods": {"m": {"system": "s", **method}}}


def rts79(**method):
    data = SCENARIOS / "rts79-composite/data"
    tables = {name: str(data / f"{name}.csv") for name in ("buses", "branches", "units")}
    profile = {"factors": {"file": str(data / "load.csv"), "column": "factor"}}
    return gridproof.load(study({"type": "network", "base_mva": 100, **tables, "load_profile": profile}, **method))


def pegase(**method):
    """The case has no outage data, so every unit and every branch gets figures like those of RTS-79."""
    system = {
        "type": "network",
        "source": {"format": "matpower", "file": str(CASES / "case1354pegase.m")},
        "units": {"set": {"mttf_h": 1200, "mttr_h": 50}},
        "branches": {"set": {"failure_rate_per_yr": 0.4, "mttr_h": 11}},
        "load_profile": {"factors": {"file": str(SCENARIOS / "rts79-composite/data/load.csv"), "column": "factor"}},
    }
    return study(system, **method)


def peer_states(system):
    """The least total shedding of each state; less than gridproof works out."""
    random, size, units, branches = np.random.default_rng(0), len(system.buses), system.units, system.branches
    incidence, costs = np.eye(size)[branches.start] - np.eye(size)[branches.end], np.repeat([1, 0, 0], size)
    for _ in range(PEER_STATES):
        up, closed = (random.random(len(each)) > each.outages.unavailability for each in (units, branches))
        load = system.buses.load_mw * random.choice(system.profile.load_mw)
        flows = 100 / branches.x_pu[closed, None] * incidence[closed]
        limited = np.hstack([np.zeros((len(flows), 2 * size)), flows])
        balance = np.hstack([np.eye(size), np.eye(size), -incidence[closed].T @ flows])
        bounds = [
            *((0, most) for most in (*load, *system.at_buses(units.bus, up * units.capacity_mw))),
            *[(None, None)] * size,
        ]
        linprog(costs, np.vstack([limited, -limited]), np.tile(branches.rating_mva[closed], 2), balance, load, bounds)


def measure():
    weighted = rts79(type="state-sampling", importance="cross-entropy", precision=PRECISION)
    years = rts79(type="sequential", years=1000)
    plain = gridproof.run(rts79(type="state-sampling", samples=PLAIN_SAMPLES), workers=1)["m"].estimate("EENS")
    needed = PLAIN_SAMPLES * (plain.std_error / plain.value / PRECISION) ** 2
    peer, ours, sequential = cpu_seconds(
        lambda: peer_states(weighted.systems["s"]),
        lambda: gridproof.run(weighted, workers=1),
        lambda: gridproof.run(years, workers=1),
        rounds=3,
    )
    yield Figure(
        "RTS-79 EENS to 1 %, plain sampling with linprog, extrapolated", needed * peer / PEER_STATES / 3600, "h"
    )
    yield Figure("RTS-79 EENS to 1 %, cross-entropy", ours, "s")
    yield Figure("  times faster", needed * peer / PEER_STATES / ours, at_least=1000)
    yield Figure("RTS-79, 1000 sequential years", sequential, "s", at_most=60)
    large = {
        "20 000 sampled states": {"type": "state-sampling", "samples": 20_000},
        "all single outages": {"type": "enumeration", "order": 1},
        "2 sequential years": {"type": "sequential", "years": 2},
    }
    for name, method in large.items() if CASES.is_dir() else ():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "pegase.yaml")
            path.write_text(json.dumps(pegase(**method)))
            seconds, peak_mb = command_cost(
                "run", path, "--out", folder, "--workers", 1, "--no-cache", "--format", "json"
            )
        yield Figure(f"1354 buses, {name}, one core", seconds, "s")
        yield Figure("  peak memory", peak_mb, "MB")
