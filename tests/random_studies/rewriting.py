"""The same study written in another way, and a study of a better system."""

import copy

from tests.random_studies import feeder
from tests.random_studies.dice import ID
from tests.random_studies.studies import mentions

ORDERED = {"levels", "daily_steps", "duration_curve", "weather_years", "correlations"}
"""The tables in which the place of a row has a meaning."""
ODD_NAMES = ("010", "NO", "1e3", "Área norte", "null", "a<b>&c", "=1+1", "x.y", "7")
"""Ids that YAML, a page or a spreadsheet could take for something else."""
SWITCHES_TRIED = 2


def new_names(dice, study):
    """By id: another, such that their alphabetical order changes."""
    ids = sorted(set(ID.findall(repr([study["systems"], study["methods"], study.get("variants")]))))
    names = [*ODD_NAMES, *(f"z{number}" for number in range(len(ids)))][: max(len(ids), len(ODD_NAMES))]
    return dict(zip(ids, dice.sample(names, len(ids)), strict=True))


def reordered(dice, node, key=None):
    """With the rows of all tables and the keys of all mappings shuffled."""
    if isinstance(node, dict):
        return {key: reordered(dice, node[key], key) for key in dice.sample(list(node), len(node))}
    if isinstance(node, list) and key not in ORDERED and all(isinstance(row, dict) for row in node):
        return [reordered(dice, row) for row in dice.sample(node, len(node))]
    return node


def written_out(study, overlay):
    """The study that a variant stands for, without the product's help."""
    return _overlaid({key: study[key] for key in ("format", "title", "systems", "methods")}, overlay)


def overlays_of(study):
    """By the name of each variant and each point of a sweep."""
    overlays = dict(study.get("variants", {}))
    for name, sweep in study.get("sweeps", {}).items():
        section, id, key = sweep["vary"].split(".")
        overlays |= {f"{name}={value}": {section: {id: {key: value}}} for value in sweep["values"]}
    return overlays


def _overlaid(node, overlay):
    if isinstance(node, list):
        rows = [row for row in node if row["id"] not in overlay.get("remove", ())]
        rows = [row | overlay.get("set", {}) | overlay.get("change", {}).get(row["id"], {}) for row in rows]
        return rows + overlay.get("add", [])
    if not isinstance(overlay, dict):
        return overlay
    merged = node | {key: _overlaid(node.get(key), value) for key, value in overlay.items()}
    return {key: value for key, value in merged.items() if value is not None}


def _with_table(study, name, rows):
    return {**study, "systems": {"main": {**study["systems"]["main"], name: rows}}}


def with_more_capacity(dice, study):
    """With one more unit, or with a larger one."""
    system = study["systems"]["main"]
    units = system.get("units", [])
    plain = [unit for unit in units if not mentions(system, unit["id"], outside="units") and "cost_points" not in unit]
    if plain and dice.chance(0.4):
        grown = dice.choice(plain)
        larger = {**grown, "capacity_mw": grown["capacity_mw"] + dice.randint(1, 40)}
        return _with_table(study, "units", [larger if unit is grown else unit for unit in units])
    added = {"id": "X1", "capacity_mw": dice.randint(1, 40), **dice.outage_data(300, 20)}
    if system["type"] == "network":
        added["bus"] = dice.choice(system["buses"])["id"]
    elif "areas" in system:
        added["area"] = dice.choice(list(system["areas"]))
    return _with_table(study, "units", [*units, added])


def with_another_tie(dice, study):
    system = study["systems"]["main"]
    start, end = dice.sample(list(system["areas"]), 2)
    tie = {"id": "X1", "from": start, "to": end, "capacity_mw": dice.randint(1, 40), **dice.outage_data(300, 20)}
    return _with_table(study, "ties", [*system.get("ties", []), tie])


def with_another_switch(dice, study):
    """Feeders with one more switch, each at another end of a section that has no device."""
    system = study["systems"]["main"]
    sections = [row for row in system["sections"] if row["id"] != feeder.TWIN]
    taken = {(device["section"], device["end"]) for device in system["devices"]}
    free = [(row["id"], end) for row in sections for end in ("from", "to") if (row["id"], end) not in taken]
    for section, end in dice.sample(free, min(len(free), SWITCHES_TRIED)):
        switch = {"id": "X1", "type": "switch", "section": section, "end": end, "switching_h": feeder.switching_h(dice)}
        yield _with_table(study, "devices", [*system["devices"], switch])


def with_one_failing_section(dice, study):
    """A feeder whose SAIDI follows one failure, so that no shorter interruption can hide a longer one."""
    system = copy.deepcopy(study["systems"]["main"])
    kept = ("id", "from", "to", "parallel", "node", "customers", "average_kw", "peak_kw", "customer_type")
    for table in ("sections", "load_points"):
        system[table] = [{key: row[key] for key in kept if key in row} for row in system[table]]
    for key in ("components", "equipment", "restoration"):
        system.pop(key, None)
    dice.choice(system["sections"]).update(failure_rate_per_yr=0.1, mttr_h=dice.pick(2, 8, 40))
    return {**study, "systems": {"main": system}}


def with_another_switch_in_a_scheme(dice, study):
    """Each at another end of a branch. It is no slower than the switches that are not drawn, which it replaces."""
    components = study["systems"]["main"]["components"]
    ends = [(row, end) for row in components for end in ("from", "to") if end in row]
    for branch, end in dice.sample(ends, min(len(ends), SWITCHES_TRIED)):
        switch = {"id": "X1", "type": "switch", "from": branch[end], "to": "X2", "switching_h": dice.pick(0.1, 0.25)}
        others = [row for row in components if row is not branch]
        yield _with_table(study, "components", [*others, {**branch, end: "X2"}, switch])
