"""The keys that a system is given and that none of its methods uses, so that the report can name them.

One description of a system serves many methods, so such a key is no fault and draws no warning. A key is written as
`table.field`, or alone where it stands directly under the system. Only what can move no index is listed here: a limit
that the study happens not to reach is still used.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from gridproof.results.result import BASE
from gridproof.scenario.model import Task, Variant
from gridproof.scenario.outages import OUTAGE_FIELDS
from gridproof.wording import listed


def _of(table: str, *fields: str) -> list[str]:
    return [f"{table}.{field}" for field in fields]


def _outage_data(table: str) -> list[str]:
    return _of(table, *(field.name for field in OUTAGE_FIELDS))


_COSTS = _of("units", "cost_per_h", "cost_per_mwh", "cost_per_mw2h", "cost_points")
_ANGLE_LIMITS = _of("branches", "angle_min_deg", "angle_max_deg")
_REACTIVE_LIMITS = _of("units", "q_min_mvar", "q_max_mvar")
_VOLTAGE_LIMITS = _of("buses", "voltage_min_pu", "voltage_max_pu")
_AC_DATA = [
    *_of("buses", "load_mvar", "shunt_mvar", "voltage_pu"),
    *_of("branches", "r_pu", "b_pu"),
    "units.dispatch_mvar",
    *_REACTIVE_LIMITS,
    *_VOLTAGE_LIMITS,
]
_SHEDDING_RULES = {"priority": "buses.priority", "cost": "buses.shedding_cost_per_mwh"}
_UNCERTAINTY = ["buses.load_sd_mw", "correlations"]


def _of_network(type: str, system: Any, options: Any) -> Iterator[str]:
    if type in ("enumeration", "state-sampling", "sequential"):
        yield from _of_composite_study(options)
        return
    yield from ("buses.customers", *_SHEDDING_RULES.values())
    solver = getattr(options, "solver", "ac")
    if solver.startswith("dc"):
        yield from _AC_DATA
    if not solver.endswith("opf"):
        yield from _ANGLE_LIMITS
    if type == "power-flow":
        yield from (*_UNCERTAINTY, "period_h", "levels.duration_h")
    elif solver == "ac":
        yield from (*_COSTS, "units.minimum_mw")
        if not getattr(options, "reactive_limits", False):
            yield from _REACTIVE_LIMITS
    if type == "continuity":
        yield from _VOLTAGE_LIMITS
    outages = getattr(options, "outages", "none")
    for table in ("units", "branches"):
        if outages not in (table, "both"):
            yield from _outage_data(table)
    if outages == "none" or type == "continuity":
        yield "common_modes"


def _of_composite_study(options: Any) -> Iterator[str]:
    yield from (*_AC_DATA, *_COSTS, *_ANGLE_LIMITS, *_UNCERTAINTY, "buses.angle_deg", "wind_farms", "wind_speeds_m_s")
    yield from (key for rule, key in _SHEDDING_RULES.items() if rule != options.shedding)
    if options.analysis == "connectivity":
        yield from ("base_mva", *_of("branches", "x_pu", "tap", "shift_deg", "rating_mva"))


def _of_generation(type: str, system: Any, options: Any) -> Iterator[str]:
    if system.merged_area_ids or getattr(options, "sharing", None) == "isolated":
        yield from ("ties", "tie_states", "tie_transitions", "interfaces")
    if type in ("convolution", "area-reduction", "state-sampling"):
        # The long-run probabilities and frequencies depend on the mean times alone.
        yield from _of("units", "start_order", "failure_distribution", "failure_sd_h")
        yield from _of("units", "repair_distribution", "repair_sd_h")
        for table in ("unit_states", "tie_states"):
            yield from _of(table, "distribution", "sd_h")


def _of_feeder(type: str, system: Any, options: Any) -> Iterator[str]:
    bases = {"tie_load": system.tie_load, "damage_load": system.damage_load}
    if system.restoration != "replacement":
        yield from (f"{table}.replacement_h" for table in ("components", "sections", "equipment"))
    if not system.damage:
        yield from ("load_points.customer_type", "damage_load")
        del bases["damage_load"]
    if not any(math.isfinite(tie.capacity_kw) for tie in system.ties):
        yield "tie_load"
        del bases["tie_load"]
    if "peak" not in bases.values():
        yield "load_points.peak_kw"


_UNUSED: Mapping[str, Callable[[str, Any, Any], Iterator[str]]] = {
    "network": _of_network,
    "generation": _of_generation,
    "feeder": _of_feeder,
}
"""By type of system: the keys that a type of method leaves unused with that system and those options."""


def _left_by(task: Task) -> set[str]:
    unused = _UNUSED.get(task.system.type)
    return set(unused(task.method.type, task.system, task.options)) if unused else set()


def left_by_all(system_id: str, variants: Mapping[str, Variant]) -> set[str]:
    """The keys, given or not, that no method uses in any variant."""
    tasks = [task for variant in variants.values() for task in variant.tasks.values() if task.system_id == system_id]
    return set.intersection(*map(_left_by, tasks)) if tasks else set()


def unused_keys(system_id: str, variants: Mapping[str, Variant]) -> list[str]:
    """Those of the base's keys that no method uses in any variant."""
    left = left_by_all(system_id, variants)
    return [key for key in variants[BASE].systems[system_id].keys if key in left]


def in_words(keys: list[str]) -> str:
    by_table: dict[str, list[str]] = {}
    for key in keys:
        table, _, field = key.rpartition(".")
        by_table.setdefault(table, []).append(f"'{field}'")
    parts = [
        f"{listed(fields, len(fields))} in '{table}'" if table else listed(fields, len(fields))
        for table, fields in by_table.items()
    ]
    return f"No method of this study uses these data, so they move no index: {'; '.join(parts)}."
