"""Sequential years of IEEE RTS-79 beside gen-adequacy, and the cost of the example report."""

import json
import tempfile
from pathlib import Path

import gen_adequacy
import numpy as np

import gridproof
from benchmarks.measuring import SCENARIOS, Figure, command_cost, cpu_seconds

EXAMPLE = SCENARIOS / "rts79/rts79.yaml"
OUR_YEARS, PEER_YEARS = 100_000, 1000


def rts79(**options):
    data = SCENARIOS / "rts79/data"
    load = {"series_mw": {"file": str(data / "load.csv"), "column": "load_mw"}}
    return {
        "format": 1,
        "title": "Benchmark",
        "systems": {"rts": {"type": "generation", "units": str(data / "units.csv"), "load": load}},
        "methods": {"simulated": {"type": "sequential", "system": "rts", **options}},
    }


def peer_years(years=PEER_YEARS):
    """Hours and energy lost in each year; less than gridproof records."""
    system, random = gen_adequacy.ieee_rts(), np.random.default_rng(0)
    shortfalls = (system.load_profile - system.generation_trace(rng=random) for _ in range(years))
    return [(len(lost), lost.sum()) for lost in (shortfall[shortfall > 0] for shortfall in shortfalls)]


def measure():
    steps, continuous = (gridproof.load(rts79(years=OUR_YEARS, clock=clock)) for clock in ("steps", "continuous"))
    peer, *ours = cpu_seconds(
        peer_years, lambda: gridproof.run(steps, workers=1), lambda: gridproof.run(continuous, workers=1)
    )
    yield Figure("gen-adequacy, one year", 1e6 * peer / PEER_YEARS, "µs")
    for clock, seconds in zip(("steps", "continuous"), ours, strict=True):
        yield Figure(f"sequential, clock: {clock}, one year", 1e6 * seconds / OUR_YEARS, "µs")
        yield Figure("  times faster than gen-adequacy", peer / PEER_YEARS / (seconds / OUR_YEARS), at_least=50)
    with tempfile.TemporaryDirectory() as folder:
        million = Path(folder, "million.yaml")
        million.write_text(json.dumps(rts79(years=1_000_000)))
        seconds, peak_mb = command_cost("run", million, "--out", folder, "--workers", 1, "--no-cache")
        yield Figure("a million years with PDF and HTML, one core", seconds, "s")
        yield Figure("  peak memory", peak_mb, "MB", at_most=500)
        seconds, _ = command_cost("run", EXAMPLE, "--out", folder, "--no-cache", rounds=3)
        yield Figure("the example report, kernels compiled already", seconds, "s", at_most=10)
    yield Figure("validating the example", command_cost("validate", EXAMPLE, rounds=5)[0], "s", at_most=1)
