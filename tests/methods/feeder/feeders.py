"""Feeders for tests, and the slow, obvious twin of the fast method: every fault against every load point."""

import math
import random
from collections import defaultdict
from itertools import product

INF = math.inf


def small(**keys):
    """S -1- A -2- B -3- C, with a fused lateral A -a- L. Each section fails once a year for 4 h."""
    ends = {"1": "SA", "2": "AB", "3": "BC", "a": "AL"}
    types = {"1": "breaker", "2": "disconnector", "3": "disconnector", "a": "fuse"}
    return {
        "type": "feeder",
        "sources": ["S"],
        "components": [{"id": "line", "failure_rate_per_km_yr": 0.5, "mttr_h": 4}],
        "sections": [
            {"id": id, "from": start, "to": end, "length_km": 2, "component": "line"}
            for id, (start, end) in ends.items()
        ],
        "devices": [
            {"id": f"D{id}", "type": type, "section": id, "end": "from", "switching_h": 1} for id, type in types.items()
        ],
        "load_points": [{"id": node, "node": node, "customers": 10, "average_kw": 100} for node in "BCL"],
        **keys,
    }


def random_feeder(seed):
    """Two sources, backward sections, devices at either end and in pairs, and ties of every kind."""
    pick = random.Random(seed)
    nodes, sections, devices = ["S1", "S2"], [], []
    for number in range(pick.randint(3, 22)):
        above, node = nodes[number] if number < 2 else pick.choice(nodes[-pick.choice([1, 3, 30]) :]), f"N{number}"
        nodes.append(node)
        ends = pick.sample([above, node], 2)
        section = {"id": f"s{number}", "from": ends[0], "to": ends[1], "feeder": pick.choice("FG")}
        section |= {"failure_rate_per_yr": pick.uniform(0, 0.3), "mttr_h": pick.choice([0.04, 0.7, 3, 8])}
        if pick.random() < 0.3:
            section |= {"planned_rate_per_yr": 0.2, "planned_h": pick.choice([0.5, 6])}
        if above.startswith("S"):
            guard = {"type": pick.choice(["breaker", "recloser"]), "end": "from" if ends[0] == above else "to"}
            devices.append({"id": f"c{number}", "section": f"s{number}", "switching_h": 1, **guard})
        if pick.random() < 0.4:
            section["temporary_rate_per_yr"] = pick.uniform(0, 1)
        sections.append(section)
        for copy in range(pick.choice([0, 1, 1, 1, 2])):
            type = pick.choice(["fuse", "fuse", "disconnector", "switch", "switch", "recloser", "breaker"])
            device = {
                "id": f"d{number}-{copy}",
                "type": type,
                "section": f"s{number}",
                "end": pick.choice(["from", "to"]),
            }
            device["switching_h"] = pick.choice([0.02, 0.5, 1, 2, 5])
            if type in ("fuse", "recloser", "breaker"):
                device["clearing_probability"] = pick.choice([1, 0.9, 0.5, 0])
            devices.append(device | ({"fuse_saving": pick.random() < 0.7} if type == "recloser" else {}))
    ties = [
        {"id": f"t{number}", "switching_h": pick.uniform(0.01, 3)}
        | dict(zip(["from", "to"], pick.sample([*nodes, "EXTERNAL", *nodes[-3:]], 2), strict=True))
        | {"transfer_probability": 1 - number / 8 * pick.random(), "capacity_kw": pick.choice([None, 200, 500])}
        for number in range(pick.randint(0, 7))
    ]
    return {
        "type": "feeder",
        "sources": ["S1", "S2"],
        "sections": sections,
        "devices": devices,
        "ties": [tie for tie in ties if tie["from"] != tie["to"]],
        "equipment": [{"id": "bar", "node": pick.choice(nodes[:4]), "failure_rate_per_yr": 0.01, "mttr_h": 2.5}],
        "load_points": [
            {"id": f"L{number}", "node": pick.choice(nodes), "customers": pick.randint(1, 50), "average_kw": 100}
            for number in range(pick.randint(1, 14))
        ],
    }


def _paths(system):
    """For each node and section: all that lies from the source down to it. Devices stand there as their rows."""
    paths, left = {source: [source] for source in system["sources"]}, list(system["sections"])
    while left:
        section = next(each for each in left if each["from"] in paths or each["to"] in paths)
        left.remove(section)
        near, far = ("from", "to") if section["from"] in paths else ("to", "from")
        at = {
            end: [each for each in system["devices"] if (each["section"], each["end"]) == (section["id"], end)]
            for end in (near, far)
        }
        at = {end: sorted(devices, key=_nearness_to_the_fault) for end, devices in at.items()}
        paths[section["id"]] = [*paths[section[near]], *at[near], section["id"]]
        paths[section[far]] = [*paths[section["id"]], *at[far], section[far]]
    return {key: [path[0], *(each for each in path if isinstance(each, dict))] for key, path in paths.items()}


def _nearness_to_the_fault(device):
    rank = {"fuse": 1, "recloser": 2}.get(device["type"], 0)
    return rank, device.get("fuse_saving", False), -device["switching_h"], _clearing(device)


def _under(path, head):
    return path[: len(head)] == head


def _clearing(device):
    return device.get("clearing_probability", float(device["type"] in ("breaker", "recloser", "fuse")))


def _protections(fault):
    """For each way in which the devices above a fault work or fail: its chance, who clears, and who saves a fuse."""
    places = [at for at in range(len(fault) - 1, 0, -1) if _clearing(fault[at]) > 0]
    guard = next((at for at in places if fault[at]["type"] != "fuse"), None)
    for states in product(*([True] if _clearing(fault[at]) == 1 else [True, False] for at in places)):
        works = dict(zip(places, states, strict=True))
        chance = math.prod(_clearing(fault[at]) if works[at] else 1 - _clearing(fault[at]) for at in places)
        saves = guard and fault[guard].get("fuse_saving") and works[guard]
        yield chance, fault[: 1 + next((at for at in places if works[at]), 0)], fault[: guard + 1] if saves else None


def _isolated_h(fault, path):
    return min(
        (device["switching_h"] for at, device in enumerate(fault) if not _under(path, fault[: at + 1])), default=INF
    )


def _transfers(system, paths, fault, load, tripped):
    """Any device above the load may be opened, unless it has the fault below it."""
    for moved in (load[:cut] for cut in range(2, len(load) + 1) if not _under(fault, load[:cut])):
        load_kw = sum(each["average_kw"] for each in system["load_points"] if _under(paths[each["node"]], moved))
        for tie in system["ties"]:
            for near, far in ((tie["from"], tie["to"]), (tie["to"], tie["from"])):
                near, far = paths.get(near, []), paths.get(far, [])
                if _under(near, moved) and not _under(far, fault) and load_kw <= (tie["capacity_kw"] or INF):
                    far_h = _isolated_h(fault, far) if tripped and _under(far, tripped) else 0
                    time_h = max(moved[-1]["switching_h"], tie["switching_h"], far_h) if tripped else 0
                    yield tie["transfer_probability"], time_h


def _restorations(system, paths, fault, load, tripped, repair_h):
    """(chance, hours) for a load that has lost supply."""
    without_tie_h = min(repair_h, _isolated_h(fault, load))
    options = [(0, without_tie_h), *_transfers(system, paths, fault, load, tripped)]
    chance, time_h = max(options, key=lambda option: option[0] * (without_tie_h - option[1]))
    return [(chance, time_h), (1 - chance, without_tie_h)]


def enumerated(system):
    """By load point, every (element, planned, rate, hours) that it suffers. A reclosing lasts 0 h."""
    paths, found = _paths(system), defaultdict(list)
    elements = [(f"section {each['id']}", each, paths[each["id"]]) for each in system["sections"]]
    elements += [(f"equipment {each['id']}", each, paths[each["node"]]) for each in system["equipment"]]
    for (name, element, fault), point in product(elements, system["load_points"]):
        load, suffered = paths[point["node"]], found[point["id"]]
        if "planned_h" in element and _under(load, fault):
            for chance, hours in _restorations(system, paths, fault, load, None, element["planned_h"]):
                suffered += [(name, True, element["planned_rate_per_yr"] * chance, hours)] * (hours > 0)
        for chance, tripped, saver in _protections(fault):
            rate, temporary = chance * element["failure_rate_per_yr"], chance * element.get("temporary_rate_per_yr", 0)
            if _under(load, tripped):
                ways = _restorations(system, paths, fault, load, tripped, element["mttr_h"])
                suffered += [(name, False, rate * share, hours) for share, hours in ways]
            elif saver and _under(load, saver):
                suffered.append((name, False, rate, 0))
            if temporary and _under(load, saver or tripped):
                device = (saver or tripped)[-1]
                suffered.append((name, False, temporary, 0 if device["type"] == "recloser" else device["switching_h"]))
    return found
