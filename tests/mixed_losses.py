"""Small systems with two or three kinds of loss of very different frequency and size, and their exact indices."""

from functools import cache

from tests.networks import network
from tests.support import generation, result_of


def outage(unavailability, repair_h=10):
    return {"mttf_h": repair_h * (1 - unavailability) / unavailability, "mttr_h": repair_h}


def line(start, end, rating_mva, unavailability=None, id=None):
    failures = outage(unavailability) if unavailability else {"failure_rate_per_yr": 0, "mttr_h": 1}
    return {"id": id or f"{start}-{end}", "from": start, "to": end, "x_pu": 0.1, "rating_mva": rating_mva, **failures}


def circuits(count, start, end, rating_mva, unavailability):
    return [line(start, end, rating_mva, unavailability, f"{start}-{end}-{number}") for number in range(count)]


def plant(bus, count, capacity_mw, unavailability):
    unit = {"bus": bus, "capacity_mw": capacity_mw, **outage(unavailability, 40)}
    return [{"id": f"{bus}-{number}", **unit} for number in range(count)]


def buses(**loads_mw):
    return [{"id": id, "load_mw": load_mw} for id, load_mw in loads_mw.items()]


PEAKY = {
    "levels": [{"factor": 0.5, "duration_h": 8000}, {"factor": 0.8, "duration_h": 750}, {"factor": 1, "duration_h": 10}]
}

NETWORKS = {
    "spur and rare shortage": network(
        buses(city=500, farm=0.5), [line("city", "farm", 10, 1e-3)], plant("city", 8, 110, 0.02)
    ),
    "spur and shortage at the peak": network(
        buses(city=600, farm=0.05), [line("city", "farm", 10, 1e-3)], plant("city", 8, 110, 0.02), load_profile=PEAKY
    ),
    "common shortage and double circuit": network(
        buses(plant=0, city=400.2),
        circuits(2, "plant", "city", 500, 1e-3),
        plant("plant", 1, 400, 1e-9) + [{**unit, "bus": "city"} for unit in plant("small", 1, 1, 5e-3)],
    ),
    "isolated bus with one unit": network(
        buses(city=500, isle=0.2), [], plant("city", 8, 110, 0.02) + plant("isle", 1, 1, 0.01)
    ),
    "three kinds": network(
        buses(city=300, town=80, farm=0.1),
        [*circuits(2, "city", "town", 100, 3e-4), line("city", "farm", 5, 2e-3)],
        plant("city", 7, 100, 0.01),
        load_profile=PEAKY,
    ),
    "triple circuit to a region": network(
        buses(plant=0, north=200, south=150, farm=0.01),
        [*circuits(3, "plant", "north", 400, 2e-3), line("north", "south", 400), line("plant", "farm", 1, 1e-3)],
        plant("plant", 3, 400, 1e-4),
    ),
    "common mode": network(
        buses(plant=0, city=300, farm=0.3),
        [*circuits(2, "plant", "city", 400, 1e-5), line("plant", "farm", 1, 2e-3)],
        plant("plant", 3, 400, 1e-3),
        common_modes=[{"id": "tower", "branches": "plant-city-0, plant-city-1", **outage(1e-6)}],
    ),
    # With both direct circuits out there is capacity enough on paper, but the flows overload the weak way round.
    "congestion": network(
        buses(plant=0, east=0, west=0, city=300, farm=0.02),
        [
            *circuits(2, "plant", "city", 400, 3e-4),
            *(line("plant", "east", 400), line("east", "city", 400)),
            *(line("plant", "west", 80), line("west", "city", 400)),
            line("plant", "farm", 1, 1e-3),
        ],
        plant("plant", 4, 400, 1e-3),
    ),
}


def group(id, count, capacity_mw, unavailability, **keys):
    return {"id": id, "count": count, "capacity_mw": capacity_mw, **outage(unavailability, 40), **keys}


def tie(start, end, capacity_mw, unavailability, id=None):
    return {"id": id or start + end, "from": start, "to": end, "capacity_mw": capacity_mw, **outage(unavailability)}


def areas(loads_mw, units, ties=()):
    loads = {id: {"load": {"series_mw": series}} for id, series in loads_mw.items()}
    return {"type": "generation", "areas": loads, "units": units, **({"ties": list(ties)} if ties else {})}


DERATED = [("full", 110, 0.95), ("part", 60, 0.04), ("out", 0, 0.01)]

ONE_NODE = {
    "small unit and huge unit": generation(
        [group("huge", 1, 1000, 1e-6), group("small", 1, 1, 5e-3)], {"constant_mw": 1000.5}
    ),
    "short peak and long base": generation(
        [group("large", 8, 110, 1e-4), group("small", 4, 1, 0.05)], {"series_mw": [883.5] + [760] * 999}
    ),
    "derated states": generation(
        [{"id": "steam", "count": 8, "capacity_mw": 110}, group("small", 2, 1, 0.05)],
        {"series_mw": [500, 450, 380, 420]},
        unit_states=[{"unit": "steam", "state": name, "capacity_mw": mw, "probability": p} for name, mw, p in DERATED],
    ),
    "tail of a normal load": generation([group("steam", 4, 200, 1e-4)], {"normal": {"mean_mw": 420, "sd_mw": 80}}),
    "maintenance": generation(
        [group("steam", 8, 110, 0.005), group("gas", 3, 40, 0.05)],
        {"series_mw": [560] * 20 + [640] * 4},
        maintenance=[{"unit": "steam", "member": 1, "start_h": 2, "duration_h": 3}],
    ),
    "load factors": generation(
        [group("steam", 8, 110, 0.005), group("gas", 3, 40, 0.05)],
        {"series_mw": [500] * 20 + [600] * 4},
        load_uncertainty=[{"factor": 1, "weight": 0.9}, {"factor": 1.2, "weight": 0.1}],
    ),
}

AREAS = {
    "small area and large area": areas(
        {"A": [500], "B": [0.5]}, [group("a", 8, 110, 0.02, area="A")], [tie("A", "B", 10, 1e-3)]
    ),
    "small area and double tie": areas(
        {"A": [0.1], "B": [300], "C": [0.2]},
        [group("a", 4, 400, 1e-3, area="A"), group("c", 1, 1, 0.01, area="C")],
        [tie("A", "B", 400, 1e-3, "one"), tie("A", "B", 400, 1e-3, "two")],
    ),
    "areas that peak apart": areas(
        {"A": [600] + [300] * 49, "B": [20] * 49 + [95], "C": [0.05] * 50},
        [group("a", 8, 110, 0.01, area="A"), group("b", 3, 50, 0.002, area="B")],
        [tie("A", "B", 10, 0.01), tie("A", "C", 1, 2e-3)],
    ),
}

SYSTEMS = NETWORKS | ONE_NODE | AREAS


@cache
def exact(name):
    """By index and place."""
    system = SYSTEMS[name]
    if name in NETWORKS:
        result = result_of(system, "enumeration", order=20)
    else:
        result = result_of(system, "convolution" if name in ONE_NODE else "area-reduction")
    return {
        (each.index, each.at): each.value for each in result.indices if each.value is not None and not each.basis
    } | {(each.index, each.at): each.value for each in result.indices if each.value is not None and name in NETWORKS}
