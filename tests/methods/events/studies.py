"""Small systems in which the counts of events and of rises part ways."""

import gridproof
from gridproof.runner.corrections import CORRECTIONS
from gridproof.runner.corrections.correction import StudiedMethod
from tests.networks import network
from tests.support import generation, study

UNIT = {"id": "G", "capacity_mw": 100, "mttf_h": 2910, "mttr_h": 10}
BLACKOUTS = 3.0
"""How often UNIT fails in 8760 h."""
RISES = BLACKOUTS * 100 / 101


def endless_node():
    """1 MW is always lacking."""
    return generation([UNIT], {"constant_mw": 101})


def endless_area():
    """The same in one of two areas, which has too few customers to move the system's SAIFI."""
    return {
        "type": "generation",
        "areas": {
            "short": {"load": {"constant_mw": 101}, "customers": 1},
            "sound": {"load": {"constant_mw": 50}, "customers": 99},
        },
        "units": [{**UNIT, "area": "short"}, {**UNIT, "id": "H", "area": "sound"}],
    }


def endless_bus():
    return network(
        [{"id": "plant"}, {"id": "town", "load_mw": 101}],
        [{"from": "plant", "to": "town", "x_pu": 0.1, "rating_mva": 100, "mttf_h": 2910, "mttr_h": 10}],
        [{"id": "G", "bus": "plant", "capacity_mw": 200}],
    )


def endless_diagram():
    return {
        "type": "markov",
        "demand_mw": 101,
        "states": [{"id": "up", "capacity_mw": 100}, {"id": "down", "capacity_mw": 0}],
        "transitions": [
            {"from": "up", "to": "down", "mean_time_h": 2910},
            {"from": "down", "to": "up", "mean_time_h": 10},
        ],
    }


def checked(system, method, *checks):
    """The results of method `m` with these checks on it."""
    return gridproof.run(study(system, method, checks=[{"method": "m", **check} for check in checks]), workers=1)


def verdicts(results):
    return [check.verdict for check in results.checks]


def concerns(correction, scenario, method="m"):
    loaded = gridproof.load(scenario)
    case = StudiedMethod(loaded, loaded.methods[method], gridproof.run(loaded, workers=1)[method])
    (found,) = (each for each in CORRECTIONS if each.name == correction)
    return found.concerns(case)
