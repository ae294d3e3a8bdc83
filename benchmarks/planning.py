"""Years of RTS-GMLC with storage beside gen-adequacy's plain RTS-79 years, and a study of national size."""

import json
import os
import tempfile
from pathlib import Path

import numpy as np

import gridproof
from benchmarks.areas import study
from benchmarks.generation import PEER_YEARS, peer_years
from benchmarks.measuring import SCENARIOS, Figure, command_cost, cpu_seconds

DATA = Path(os.environ.get("GRIDPROOF_SHARED", SCENARIOS.parents[1] / "shared")) / "data"
PRAS = {"format": "pras", "file": str(DATA / "pras/rts.pras")}
TABLES = {"format": "rts-gmlc", "folder": str(DATA / "rts-gmlc/RTS_Data")}
OUR_YEARS = 20_000


def national(folder, areas=10, units=1000, weather_years=30):
    """Each area has wind and a battery, and is tied to its neighbours in a ring."""
    random, hours = np.random.default_rng(0), 8760 * weather_years
    shape = np.resize(
        np.loadtxt(SCENARIOS / "rts79/data/load.csv", delimiter=",", skiprows=1, ndmin=2)[:, -1] / 2850, 8760
    )
    sizes = random.choice([50, 100, 200, 400], (areas, units // areas))
    weather = np.repeat(random.normal(1, 0.02, weather_years), 8760) * np.tile(shape, weather_years)
    wind = np.repeat(random.beta(1.2, 2.4, (areas, hours // 12)), 12, axis=1)
    series = np.vstack([0.96 * sizes.sum(axis=1)[:, None] * weather, wind]).T
    header = ",".join(f"{kind}{area}" for kind in ("load", "wind") for area in range(areas))
    np.savetxt(Path(folder, "series.csv"), series, fmt="%.3f", delimiter=",", header=header, comments="")
    fleet = "".join(f"{area}-{at},{area},{mw},1100,70\n" for (area, at), mw in np.ndenumerate(sizes))
    Path(folder, "units.csv").write_text(f"id,area,capacity_mw,mttf_h,mttr_h\n{fleet}")
    farms = [{"id": f"wind{area}", "area": area, "capacity_mw": 2000, "profile": area} for area in range(areas)]
    return {
        "areas": {
            area: {"load": {"series_mw": {"file": "series.csv", "column": f"load{area}"}}} for area in range(areas)
        },
        "profiles": {area: {"file": "series.csv", "column": f"wind{area}"} for area in range(areas)},
        "weather_years": [{"id": 1991 + year} for year in range(weather_years)],
        "units": {"file": "units.csv", "add": farms},
        "storage": [
            {"id": area, "area": area, "power_mw": 300, "energy_mwh": 1200, "initial_mwh": 600} for area in range(areas)
        ],
        "ties": [
            {"id": area, "from": area, "to": (area + 1) % areas, "capacity_mw": 600, "mttf_h": 8000, "mttr_h": 20}
            for area in range(areas)
        ],
    }


def measure():
    for source, add_mw in ((PRAS, 0), (PRAS, 375), (PRAS, 700), (TABLES, 375)) if DATA.is_dir() else ():
        system = {"source": source, "load_add_mw": add_mw}
        scenario = gridproof.load(study(system, type="sequential", years=OUR_YEARS))
        peer, ours = cpu_seconds(peer_years, lambda scenario=scenario: gridproof.run(scenario, workers=1), rounds=1)
        yield Figure(
            f"RTS-GMLC as {source['format']}, {add_mw} MW added in each area, one year", 1e6 * ours / OUR_YEARS, "µs"
        )
        yield Figure("  as a share of a year of gen-adequacy", ours / OUR_YEARS / (peer / PEER_YEARS), at_most=0.25)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "national.yaml")
        path.write_text(json.dumps(study(national(folder), type="sequential", years=3000)))
        seconds, peak_mb = command_cost("run", path, "--out", folder, "--workers", 1, "--no-cache")
        indices = json.loads(Path(folder, "results.json").read_text(encoding="utf-8"))["results"][0]["indices"]
    yield Figure("1000 units, 10 areas, 30 weather years x 100, with reports", seconds, "s", at_most=60)
    yield Figure("  peak memory", peak_mb, "MB", at_most=2000)
    yield Figure("  its LOLE", next(each["value"] for each in indices if each["index"] == "LOLE"), "h")
