"""Importance sampling: how often its 95 % interval holds the true EENS, and what it gains on IEEE RTS-79."""

import statistics
import time
from math import comb

import gridproof
from benchmarks.composite import PLAIN_SAMPLES, PRECISION, rts79, study
from benchmarks.measuring import Figure
from gridproof.runner.workers import LocalContext

SEEDS, RTS_SEEDS = 200, 10
WEIGHTED = {"type": "state-sampling", "importance": "cross-entropy", "precision": PRECISION}

# The spur fails often and loses little. A shortage of generation is rare, and carries two thirds of the energy.
UNITS, UNIT_MW, CITY_MW, FARM_MW = 10, 110, 700, 0.5
UNIT_OUT, SPUR_OUT = 0.02, 10 / 8770
SPUR = {
    "type": "network",
    "base_mva": 100,
    "buses": [{"id": "city", "load_mw": CITY_MW}, {"id": "farm", "load_mw": FARM_MW}],
    "branches": [{"from": "city", "to": "farm", "x_pu": 0.1, "rating_mva": 10, "failure_rate_per_yr": 1, "mttr_h": 10}],
    "units": [
        {"id": f"g{number}", "bus": "city", "capacity_mw": UNIT_MW, "mttf_h": 1960, "mttr_h": 40}
        for number in range(1, UNITS + 1)
    ],
}


def spur_eens_mwh():
    def deficit_mw(load_mw):
        return sum(
            comb(UNITS, out)
            * UNIT_OUT**out
            * (1 - UNIT_OUT) ** (UNITS - out)
            * max(load_mw - UNIT_MW * (UNITS - out), 0)
            for out in range(UNITS + 1)
        )

    return 8760 * ((1 - SPUR_OUT) * deficit_mw(CITY_MW + FARM_MW) + SPUR_OUT * (FARM_MW + deficit_mw(CITY_MW)))


def runs(scenario, seeds):
    """For each seed, the result and the processor time that it took."""
    task = scenario.methods["m"]
    for seed in range(seeds):
        began = time.process_time()
        result = task.method.run(task.system, task.options.model_copy(update={"seed": seed}), LocalContext())
        yield result, time.process_time() - began


def samples_of(result):
    return next(fact.value for fact in result.facts if fact.name == "Samples simulated")


def measure():
    truth = spur_eens_mwh()
    found = [result.estimate("EENS") for result, _ in runs(gridproof.load(study(SPUR, **WEIGHTED)), SEEDS)]
    held = sum(each.interval[0] <= truth <= each.interval[1] for each in found)
    yield Figure(f"a city with a spur, {SEEDS} seeds: coverage of EENS", 100 * held / SEEDS, "%", at_least=90)
    yield Figure("  mean EENS over the exact one", statistics.mean(each.value for each in found) / truth)

    ((plain, _),) = runs(rts79(type="state-sampling", samples=PLAIN_SAMPLES), 1)
    plain_variance = PLAIN_SAMPLES * plain.estimate("EENS").std_error ** 2
    results, seconds = zip(*runs(rts79(**WEIGHTED), RTS_SEEDS), strict=True)
    gains = [plain_variance / (samples_of(each) * each.estimate("EENS").std_error ** 2) for each in results]
    yield Figure(
        f"RTS-79 EENS to 1 %, median of {RTS_SEEDS} seeds: samples", statistics.median(map(samples_of, results))
    )
    yield Figure("  plain samples that one of them is worth", statistics.median(gains))
    yield Figure("  time, with the training", statistics.median(seconds), "s")
