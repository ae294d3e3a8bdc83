"""How far the approximate area reductions are off in EENS, on random networks of 4 to 8 normal areas."""

from itertools import combinations

import numpy as np

import gridproof
from benchmarks.areas import study
from benchmarks.measuring import Figure

NETWORKS = 20
SCREENING = (
    *({"algorithm": "node-elimination", "split": rule} for rule in ("capacity", "supply-and-demand", "equalising")),
    {"algorithm": "concentrated"},
    {"algorithm": "chord"},
)


def network(seed, meshed):
    """Every other one has ties that can fail."""
    random = np.random.default_rng(seed)
    count = int(random.integers(4, 9))
    sds = random.integers(40, 150, count)
    areas = {
        f"a{at}": {"imbalance": {"mean_mw": -round(sd * random.uniform(0.5, 1.8)), "sd_mw": sd}}
        for at, sd in enumerate(sds)
    }
    loops = int(random.integers(2, 4)) if meshed else 0
    ends = [(int(random.integers(area)), area) for area in range(1, count)]
    others = [pair for pair in combinations(range(count), 2) if pair not in ends]
    ends += [others[at] for at in random.permutation(len(others))[:loops]]
    outages = {"availability": 0.98} if seed % 2 else {}
    ties = [
        {"id": at, "from": f"a{start}", "to": f"a{end}", "capacity_mw": random.integers(20, 100), **outages}
        for at, (start, end) in enumerate(ends)
    ]
    return {"areas": areas, "ties": ties}


def energies(system, **method):
    result = gridproof.run(study(system, **method), workers=1)["m"]
    return np.array([result.value("EENS", f"area/{id}") for id in system["areas"]])


def measure():
    for meshed, truth, algorithms in (
        (False, {"type": "area-reduction"}, ({"algorithm": "two-moment"}, *SCREENING)),
        (True, {"type": "state-sampling", "samples": 1_000_000}, ({"algorithm": "series"}, *SCREENING)),
    ):
        systems = [network(seed, meshed) for seed in range(NETWORKS)]
        true = np.concatenate([energies(system, **truth) for system in systems])
        for options in algorithms:
            found = np.concatenate([energies(system, type="area-reduction", **options) for system in systems])
            errors = 100 * (found / true - 1)
            yield Figure(
                f"{', '.join(options.values())} on {'meshes' if meshed else 'trees'}, median size of the error",
                np.median(abs(errors)),
                "%",
            )
            yield Figure("  90th percentile", np.quantile(abs(errors), 0.9), "%")
            yield Figure("  lowest", errors.min(), "%")
            yield Figure("  highest", errors.max(), "%")
