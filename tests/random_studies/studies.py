"""Whole random studies: systems with their methods, and then variants, sweeps, checks and standards."""

import copy
import io
import textwrap
from pathlib import Path

from ruamel.yaml import YAML

import gridproof
from gridproof.results.catalogue import is_year
from gridproof.systems.system import period_of
from tests.random_studies import case_file, feeder, generation, log, markov, network, scheme, supply_chain
from tests.random_studies.dice import ID, Dice
from tests.support import ROOT

BUILDERS = (generation, network, feeder, generation, scheme, markov, generation, network, supply_chain, feeder, log)
"""Seeds take these in turn. The types with more methods and features come more often."""
STANDARDS = sorted(Path(path).stem for path in (ROOT / "standards").glob("*.yaml"))
SUPPLIERS = (generation, network, scheme, markov, supply_chain, feeder, log)


def builder_of(seed):
    return BUILDERS[seed % len(BUILDERS)]


def plain_study(seed):
    """Systems and methods alone. The system `main` may be fed by, or set beside, a second one."""
    dice, builder = Dice(seed), builder_of(seed)
    rounds, place = divmod(seed, len(BUILDERS))
    dice.turn = rounds * BUILDERS.count(builder) + BUILDERS[:place].count(builder)
    study = {"format": 1, "title": f"Random study {seed}", "systems": {}, "methods": {}}
    methods = _add_system(dice, study, "main", builder)
    if builder is feeder and dice.chance(0.3):
        _link(dice, study, methods, "supply", dice.choice(SUPPLIERS))
    if builder is log and dice.chance(0.4):
        _link(dice, study, methods, "predicted", dice.pick(feeder, feeder, scheme))
    return study


def _add_system(dice, study, id, builder):
    study["systems"][id], methods = builder.build(dice)
    named = {f"{id}-{method['type']}-{number}": {**method, "system": id} for number, method in enumerate(methods, 1)}
    study["methods"] |= named
    return named


def _link(dice, study, methods, key, builder):
    """Sets the option `key` of the methods to a result of a new system, if one gives SAIFI and SAIDI."""
    others = _add_system(dice, study, "other", builder)
    try:
        tasks = case_file.load(study).methods
    except gridproof.ScenarioError:
        return
    references = [
        {"from_method": id, "at": place}
        for id in others
        for kind, provided in tasks[id].provides.items()
        if {"SAIFI", "SAIDI"} <= set(provided.indices)
        for place in _places(kind, provided)
    ]
    if references:
        reference = dice.choice(references)
        for method in methods.values():
            method[key] = dict(reference)
            method.pop("statistics", None)  # A supply adds only its means.


def _places(kind, provided):
    return ["system"] if kind == "system" else [f"{kind}/{id}" for id in provided.ids]


def full_study(seed):
    """The plain study of that seed with variants, sweeps and checks. Raises `ScenarioError` if that one is invalid."""
    study, dice = plain_study(seed), Dice(f"full {seed}")
    tasks = case_file.load(study).methods
    system = study["systems"]["main"]
    if dice.chance(0.5):
        study["variants"] = {"changed": _variant(dice, study)}
    if dice.chance(0.15):
        key, values = SWEPT[system["type"]]
        study["sweeps"] = {"swept": {"vary": f"systems.main.{key}", "values": values}}
    study["checks"] = [_check(dice, id, task) for id, task in tasks.items() if dice.chance(0.7)]
    for id, task in tasks.items():
        if "NEUE" in task.provides["system"].indices and is_year(period_of(task.system)):
            follows_years = "LONGEST_EVENT" in task.provides["system"].yearly
            for standard in dice.several([name for name in STANDARDS if follows_years or name != "us-ercot"], 3):
                study["checks"].append({"standard": standard, "method": id, **dice.some(0.4, variant="all")})
    return study


SWEPT = {
    "generation": ("load_scale", [0.8, 1.3]),
    "network": ("load_scale", [0.5, 1.1]),
    "feeder": ("fuse_clearing_probability", [0, 0.5]),
    "scheme": ("switching_h", [0.1, 4]),
    "markov": ("demand_mw", [10, 70]),
    "supply-chain": ("demand_kw", [10, 300]),
    "log": ("customers_served", [3000, 5000]),
}
"""By type of system: a key, and values for it."""
CHANGED = {
    "generation": ("units", "capacity_mw", 70),
    "network": ("branches", "rating_mva", 35),
    "feeder": ("load_points", "customers", 40),
    "scheme": ("components", "switching_h", 3),
}
"""By type of system: a table, one of its fields, and a value for it."""


def _variant(dice, study):
    variant = {"systems": {"main": _overlay(dice, study["systems"]["main"])}}
    seeded = [id for id, method in study["methods"].items() if "seed" in method]
    if seeded and dice.chance(0.3):
        variant["methods"] = {dice.choice(seeded): {"seed": dice.pick(None, 1234)}}
    return variant


def _overlay(dice, system):
    table, field, value = CHANGED.get(system["type"], (None, None, None))
    if table not in system or dice.chance(0.3):
        key, values = SWEPT[system["type"]]
        return {key: dice.choice(values)}
    row = dice.choice(system[table])
    edits = [{"change": {row["id"]: {field: value}}}]
    if not mentions(system, row["id"], outside=table):
        edits.append({"add": [{**row, "id": "V1"}]})
        if len(system[table]) > 1 and table in ("units", "load_points"):
            edits.append({"remove": [row["id"]]})
    if f"{table[:-1]}_states" not in system:
        edits.append({"set": {field: value}})
    return {table: dice.choice(edits)}


def mentions(system, id, outside):
    return id in ID.findall(repr({key: value for key, value in system.items() if key != outside}))


def _check(dice, id, task):
    kind, provided = dice.choice(
        [(kind, provided) for kind, provided in task.provides.items() if _places(kind, provided)]
    )
    index = dice.choice(sorted(provided.indices))
    at = dice.choice(_places(kind, provided)) if kind == "system" or dice.chance(0.4) else f"{kind}/*"
    check = {"method": id, "index": index, "at": at, **dice.some(0.4, variant="all", required=False)}
    if index in provided.yearly and dice.chance(0.4):
        check["statistic"] = dice.pick("sd", "p95", "cvar95", "share_above_1")
    limit = dice.pick(0, 0.5, 1)
    equals = {"equals": limit, **dice.some(0.6, within=0.1, within_std_errors=3)}
    return check | dice.pick({"at_most": limit}, {"at_least": limit}, {"at_least": limit / 2, "at_most": limit}, equals)


def as_yaml(study):
    """A scenario file that can be run as it is. A case file that it needs follows as a comment."""
    scenario, files = case_file.with_case_files(study)
    yaml, text = YAML(typ="safe", pure=True), io.StringIO()
    yaml.width, yaml.representer.sort_base_mapping_type_on_output = 160, False
    yaml.representer.ignore_aliases = lambda data: True
    yaml.dump(copy.deepcopy(scenario), text)
    for name, content in files.items():
        text.write(textwrap.indent(f"{name}:\n{content}", "# "))
    return text.getvalue()
