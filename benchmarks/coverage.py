"""How often the 95 % intervals of simulated statistics hold the true value, at a place that has few losses.

Each system has a busy part, so that the system as a whole sees many losses, and a quiet place. The true values come
from one run that is far longer than the others.
"""

from collections import Counter

import gridproof
from benchmarks.measuring import Figure
from gridproof.runner.workers import LocalContext

SEEDS = 400
TRUE_LOSSES = 20_000
STATISTICS = {"EENS": ["sd", "cvar95"], "SAIFI": ["sd", "cvar95"]}
INDICES = ("EENS", "SAIFI", "SAIDI", "CAIDI", "CAIFI", "ACCI", "EVENT_DURATION", "EVENT_DEPTH")

# Each quiet place loses its supply about 0.04 times a year.
LOSSES_PER_YEAR = 0.04
FEEDER = {
    "type": "feeder",
    "sources": ["S"],
    "sections": [
        {"id": 1, "from": "S", "to": "A", "failure_rate_per_yr": 1, "mttr_h": 4},
        {"id": 2, "from": "S", "to": "B", "failure_rate_per_yr": 0.03, "mttr_h": 3},
        {"id": 3, "from": "B", "to": "C", "failure_rate_per_yr": 0.01, "mttr_h": 12},
    ],
    "devices": [{"id": f"cb{at}", "type": "breaker", "section": at, "end": "from", "switching_h": 1} for at in (1, 2)],
    "load_points": [
        {"id": "a", "node": "A", "customers": 100, "average_kw": 100},
        {"id": "c", "node": "C", "customers": 1, "average_kw": 1000},
    ],
}
PLANT = {
    "type": "generation",
    "units": [{"id": "G", "count": 3, "capacity_mw": 50, "mttf_h": 8000, "mttr_h": 50}],
    "load": {"constant_mw": 90},
}
AREAS = {
    "type": "generation",
    "areas": {"busy": {"load": {"constant_mw": 40}}, "quiet": {"load": PLANT["load"]}},
    "units": [
        {**PLANT["units"][0], "area": "quiet"},
        {"id": "B", "area": "busy", "capacity_mw": 50, "mttf_h": 4000, "mttr_h": 20},
    ],
    "ties": [{"id": "t", "from": "quiet", "to": "busy", "capacity_mw": 5}],
}
NETWORK = {
    "type": "network",
    "base_mva": 100,
    "buses": [
        {"id": "plant"},
        {"id": "busy", "load_mw": 10, "customers": 10},
        {"id": "quiet", "load_mw": 20, "customers": 5},
    ],
    "branches": [
        {"from": "plant", "to": "busy", "x_pu": 0.1, "rating_mva": 50, "failure_rate_per_yr": 0.3, "mttr_h": 5},
        {"from": "plant", "to": "quiet", "x_pu": 0.1, "rating_mva": 50, "failure_rate_per_yr": 0.04, "mttr_h": 10},
    ],
    "units": [{"id": "g", "bus": "plant", "capacity_mw": 100}],
}
PLACES = {
    "a load point": (FEEDER, {}, "load_point/c"),
    "a generation system": (PLANT, {"clock": "continuous"}, "system"),
    "an area": (AREAS, {}, "area/quiet"),
    "a bus": (NETWORK, {}, "bus/quiet"),
}


def simulation(system, options, years):
    """A function from a seed to the result of so many years."""
    method = {"type": "sequential", "system": "s", "years": years, "statistics": STATISTICS, **options}
    scenario = {"format": 1, "title": "Coverage", "systems": {"s": system}, "methods": {"m": method}}
    task = gridproof.load(scenario).methods["m"]
    return lambda seed: task.method.run(task.system, task.options.model_copy(update={"seed": seed}), LocalContext())


def true_values(place, losses=TRUE_LOSSES):
    system, options, at = PLACES[place]
    result = simulation(system, options, round(losses / LOSSES_PER_YEAR))(10**6)
    return {
        (each.index, each.statistic): each.value
        for each in result.indices
        if each.at == at and each.index in INDICES and each.statistic in ("mean", "sd", "cvar95")
    }


def coverage(place, truth, losses, seeds=SEEDS):
    """By index and statistic, the share of the seeds whose interval holds the truth. No value counts as a miss."""
    system, options, at = PLACES[place]
    run, held = simulation(system, options, round(losses / LOSSES_PER_YEAR)), Counter()
    for seed in range(seeds):
        result = run(seed)
        for (index, statistic), value in truth.items():
            interval = result.estimate(index, at, statistic).interval
            held[index, statistic] += interval is not None and interval[0] <= value <= interval[1]
    return {key: count / seeds for key, count in held.items()}


def measure():
    for place in PLACES:
        truth = true_values(place, losses=TRUE_LOSSES // 10 if place == "a bus" else TRUE_LOSSES)
        for losses in (4, 20) if place == "a bus" else (4, 20, 100):
            shares = coverage(place, truth, losses)
            index, statistic = min(shares, key=shares.get)
            name = f"{place}, {losses} losses: lowest coverage ({statistic} of {index})"
            yield Figure(name, 100 * shares[index, statistic], "%", at_least=90)
