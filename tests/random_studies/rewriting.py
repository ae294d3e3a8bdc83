"""The same study written in another way, and a study of a better system."""

import copy

from tests.random_studies import feeder
from tests.random_studies.dice import ID

ORDERED = {"levels", "daily_steps", "duration_curve", "weather_years", "correlations"}
"""The tables in which the place of a row has a meaning."""
ODD_NAMES = ("010", "NO", "1e3", "Área norte", "null", "a<b>&c", "=1+1", "x.y", "7")
"""Ids that YAML, a page or a spreadsheet could take for something else."""
SWITCHES_TRIED = 2


def new_names(dice, study):
    """By id: another, such that their alphabetical order changes."""
    ids = sorted(set(ID.findall(repr({key: study[key] for key in ("systems", "methods")}))))
    names = [*ODD_NAMES, *(f"z{number}" for number in range(len(ids)))][: max(len(ids), len(ODD_NAMES))]
    return dict(zip(ids, dice.sample(names, len(ids)), strict=True))


def renamed(node, names):
    if isinstance(node, dict):
        return {renamed(key, names): renamed(value, names) for key, value in node.items()}
    if isinstance(node, list):
        return [renamed(item, names) for item in node]
    if isinstance(node, str):
        return ID.sub(lambda id: names.get(id[0], id[0]), node)
    return node


def reordered(dice, node, key=None):
    """With the rows of all tables and the keys of all mappings shuffled."""
    if isinstance(node, dict):
        return {key: reordered(dice, node[key], key) for key in dice.sample(list(node), len(node))}
    if isinstance(node, list) and key not in ORDERED and all(isinstance(row, dict) for row in node):
        return [reordered(dice, row) for row in dice.sample(node, len(node))]
    return node


def with_more_capacity(dice, study):
    """With one more unit, or one more tie between areas."""
    study = copy.deepcopy(study)
    system = study["systems"]["main"]
    areas = list(system.get("areas", ()))
    added = {"id": "X1", "capacity_mw": dice.randint(1, 40), **dice.outage_data(300, 20)}
    if len(areas) > 1 and dice.chance(0.5):
        start, end = dice.sample(areas, 2)
        system.setdefault("ties", []).append({**added, "from": start, "to": end})
    elif system["type"] == "network":
        system["units"].append({**added, "bus": dice.choice(system["buses"])["id"]})
    else:
        system.setdefault("units", []).append({**added, "area": dice.choice(areas)} if areas else added)
    return study


def with_another_switch(dice, study):
    """Studies with one more switch, each at another end of a section that has no device."""
    system = study["systems"]["main"]
    taken = {(device["section"], device["end"]) for device in system["devices"]}
    free = [(row["id"], end) for row in system["sections"] for end in ("from", "to") if (row["id"], end) not in taken]
    for section, end in dice.sample(free, min(len(free), SWITCHES_TRIED)):
        switch = {"id": "X1", "type": "switch", "section": section, "end": end, "switching_h": feeder.switching_h(dice)}
        yield {**study, "systems": {"main": {**system, "devices": [*system["devices"], switch]}}}
