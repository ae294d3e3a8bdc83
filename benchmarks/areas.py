"""The tree engine on eight areas, and the cost of simulated years as the areas grow in number."""

import json
import tempfile
from pathlib import Path

import numpy as np

import gridproof
from benchmarks.measuring import SCENARIOS, Figure, command_cost, cpu_seconds

RTS_UNITS = [
    (12, 5, 2940, 60),
    (20, 4, 450, 50),
    (50, 6, 1980, 20),
    (76, 4, 1960, 40),
    (100, 3, 1200, 50),
    (155, 4, 960, 40),
    (197, 3, 950, 50),
    (350, 1, 1150, 100),
    (400, 2, 1100, 150),
]


def study(system, **method):
    return {
        "format": 1,
        "title": "Benchmark",
        "systems": {"s": {"type": "generation", **system}},
        "methods": {"m": {"system": "s", **method}},
    }


def tree(count):
    random = np.random.default_rng(0)
    sds = random.uniform(40, 150, count)
    areas = {
        area: {"imbalance": {"mean_mw": -round(sd * random.uniform(0.5, 1.8)), "sd_mw": round(sd)}}
        for area, sd in enumerate(sds)
    }
    ties = [
        {
            "id": area,
            "from": int(random.integers(area)),
            "to": area,
            "capacity_mw": int(random.integers(20, 100)),
            "availability": 0.98,
        }
        for area in range(1, count)
    ]
    return {"areas": areas, "ties": ties}


def lattice(count):
    """Copies of IEEE RTS-79, each tied to the next and to the tenth next, under 12 % more load."""
    load = {"series_mw": {"file": str(SCENARIOS / "rts79/data/load.csv"), "column": "load_mw"}}
    pairs = [(area, area + gap) for gap in (1, min(10, count - 1)) for area in range(count - gap)]
    return {
        "areas": {area: {"load": load} for area in range(count)},
        "load_scale": 1.12,
        "units": [
            {"area": area, "capacity_mw": mw, "count": members, "mttf_h": mttf_h, "mttr_h": mttr_h}
            for area in range(count)
            for mw, members, mttf_h, mttr_h in RTS_UNITS
        ],
        "ties": [
            {"id": at, "from": start, "to": end, "capacity_mw": 150, "mttf_h": 8000, "mttr_h": 12}
            for at, (start, end) in enumerate(pairs)
        ],
    }


def measure():
    scenario = gridproof.load(study(tree(8), type="area-reduction"))
    yield Figure(
        "area-reduction, a tree of 8 areas", cpu_seconds(lambda: gridproof.run(scenario, workers=1))[0], "s", at_most=1
    )
    per_year = {}
    for count, years in ((3, 10_000), (30, 600), (100, 150)):
        runs = [
            gridproof.load(study(lattice(count), type="sequential", years=each, tie_years=2)) for each in (years, 2)
        ]
        long, short = cpu_seconds(*(lambda run=run: gridproof.run(run, workers=1) for run in runs), rounds=1)
        per_year[count] = (long - short) / (years - 2)
        yield Figure(f"sequential, {count} areas of 32 units, one year", 1e3 * per_year[count], "ms")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "areas.yaml")
            path.write_text(json.dumps(study(lattice(count), type="sequential", years=years)))
            seconds, peak_mb = command_cost(
                "run", path, "--out", folder, "--workers", 1, "--no-cache", "--format", "json"
            )
        yield Figure(f"  {years} years from the command line, with the ties' flows", seconds, "s")
        yield Figure("  peak memory", peak_mb, "MB", at_most=1000)
    yield Figure(
        "power of the number of areas by which time grows, 30 to 100",
        np.log(per_year[100] / per_year[30]) / np.log(100 / 30),
        at_most=2.5,
    )
