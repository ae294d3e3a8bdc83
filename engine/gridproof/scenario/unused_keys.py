"""The keys that a system is given and that none of its methods uses, so that the report can name them.

One description of a system serves many methods, so such a key is no fault and draws no warning. A key is written as
`table.field`, or alone where it stands directly under the system; a row that nothing refers to is `table.id`.
Only what can move no index is listed here: a limit that the study happens not to reach is still used.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from gridproof.results.result import BASE
from gridproof.scenario.model import DeclaredSystem, Task, Variant
from gridproof.scenario.outages import OUTAGE_FIELDS
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed


def _of(table: str, *fields: str) -> list[str]:
    return [f"{table}.{field}" for field in fields]


def _outage_data(table: str) -> list[str]:
    return _of(table, *(field.name for field in OUTAGE_FIELDS))


_COST_FIELDS = ("cost_per_h", "cost_per_mwh", "cost_per_mw2h", "cost_points")
_COSTS = _of("units", *_COST_FIELDS)
_ANGLE_LIMITS = _of("branches", "angle_min_deg", "angle_max_deg")
_REACTIVE_LIMITS = [
    *_of("units", "q_min_mvar", "q_max_mvar"),
    *_of("dc_lines", "from_q_min_mvar", "from_q_max_mvar", "to_q_min_mvar", "to_q_max_mvar"),
]
_VOLTAGE_LIMITS = _of("buses", "voltage_min_pu", "voltage_max_pu")
_LINK_LIMITS = _of("dc_lines", "minimum_mw", "maximum_mw")
_LINK_COSTS = _of("dc_lines", *_COST_FIELDS)
_SET_POINTS = ["buses.voltage_pu", *_of("dc_lines", "from_voltage_pu", "to_voltage_pu")]
_LOSSES = ["buses.shunt_mw", *_of("dc_lines", "loss_mw", "loss_share")]
_AC_DATA = [
    *_of("buses", "load_mvar", "shunt_mvar"),
    *_SET_POINTS,
    *_of("branches", "r_pu", "b_pu"),
    "units.dispatch_mvar",
    *_REACTIVE_LIMITS,
    *_VOLTAGE_LIMITS,
]
_SHEDDING_RULES = {"priority": "buses.priority", "cost": "buses.shedding_cost_per_mwh"}
_UNCERTAINTY = ["buses.load_sd_mw", "correlations"]
_WIND_MODEL = _of("wind_farms", "weibull_shape", "weibull_scale_m_s", "cut_in_m_s", "rated_m_s", "cut_out_m_s", "curve")


def _of_network(type: str, declared: DeclaredSystem, options: Any) -> Iterator[str]:
    system: Any = declared.system
    if type in ("enumeration", "state-sampling", "sequential"):
        yield from _of_composite_study(system, options)
        return
    yield from ("buses.customers", *_SHEDDING_RULES.values(), *declared.timing_keys)
    if len(system.units) == 1:  # It balances the network.
        yield "units.dispatch_mw"
    solver = getattr(options, "solver", "ac")
    yield from _of_solver(solver)
    if type == "power-flow":
        yield from _of_single_power_flow(options)
    elif solver == "ac":
        yield from (*_COSTS, "units.minimum_mw")
        if not getattr(options, "reactive_limits", False):
            yield from _REACTIVE_LIMITS
    if type == "continuity":
        yield from (*_VOLTAGE_LIMITS, "common_modes")
    yield from _of_sampled_outages(getattr(options, "outages", "none"), solver)


def _of_solver(solver: str) -> Iterator[str]:
    if solver.startswith("dc"):
        yield from _AC_DATA
    if solver == "opf":
        yield from _SET_POINTS
    if not solver.endswith("opf"):
        yield from (*_ANGLE_LIMITS, *_LINK_LIMITS, *_LINK_COSTS)


def _of_single_power_flow(options: Any) -> Iterator[str]:
    yield from (*_UNCERTAINTY, "period_h", "levels.duration_h", "load_profile.step_h")
    if options.load_factor is not None:
        yield "load_profile"
    if options.wind_share is not None:
        yield from (*_WIND_MODEL, "wind_speeds_m_s")


def _of_sampled_outages(outages: str, solver: str) -> Iterator[str]:
    """The keys that go unused where only these `outages` are studied: `none`, `units`, `branches` or `both`."""
    if solver.endswith("opf") and outages not in ("units", "both"):
        yield from ("scale_dispatch", *_of("units", "dispatch_mw", "dispatch_mvar"))
    for table in ("units", "branches"):
        if outages not in (table, "both"):
            yield from _outage_data(table)
    if outages == "none":
        yield "common_modes"


def _of_composite_study(system: NetworkSystem, options: Any) -> Iterator[str]:
    yield from (*_AC_DATA, *_COSTS, *_ANGLE_LIMITS, *_UNCERTAINTY, "buses.angle_deg", "wind_farms", "wind_speeds_m_s")
    yield from ("scale_dispatch", "dc_lines.flow_mw", *_LINK_COSTS, *_LOSSES)
    yield from (key for rule, key in _SHEDDING_RULES.items() if rule != options.shedding)
    if options.analysis == "connectivity":
        yield from ("branches.rating_mva", *_LINK_LIMITS)
    if options.analysis == "connectivity" or not system.branches.rated.any():  # How the flows split cannot matter.
        yield from ("base_mva", *_of("branches", "x_pu", "tap", "shift_deg"))


def _gives_no_frequency(system: GenerationSystem) -> bool:
    from gridproof.methods.generation.objections import why_no_frequency  # Only such a study needs to load it.

    return why_no_frequency(system) is not None


def _of_generation(type: str, declared: DeclaredSystem, options: Any) -> Iterator[str]:
    system: Any = declared.system
    if system.merged_area_ids or getattr(options, "sharing", None) == "isolated":
        yield from ("ties", "tie_states", "tie_transitions", "interfaces")
    if type == "area-reduction" or (type == "state-sampling" and system.demand().energy_mwh is None):
        yield "areas.customers"  # These give no SAIDI.
    if len(system.areas) == 1:
        yield "areas.customers"  # On one node, all customers lose the same share.
    if type in ("convolution", "area-reduction", "state-sampling") and _gives_no_frequency(system):
        # The times of a peaking unit still decide how likely it is to be out when needed.
        has_peakers = system.units.is_peaking.any()
        yield from (key for key in declared.timing_keys if not (has_peakers and key.startswith("units.")))
    if type in ("convolution", "area-reduction", "state-sampling"):
        # The long-run probabilities and frequencies depend on the mean times alone.
        yield from _of("units", "start_order", "failure_distribution", "failure_sd_h")
        yield from _of("units", "repair_distribution", "repair_sd_h")
        for table in ("unit_states", "tie_states"):
            yield from _of(table, "distribution", "sd_h")


def _of_feeder(type: str, declared: DeclaredSystem, options: Any) -> Iterator[str]:
    system: Any = declared.system
    bases = {"tie_load": system.tie_load, "damage_load": system.damage_load}
    for table in ("components", "sections", "equipment"):
        if system.restoration != "replacement":
            yield f"{table}.replacement_h"
        if type == "failure-effects":  # It takes each repair to last its mean time.
            yield from _of(table, "repair_distribution", "repair_sd_h")
    counts = system.component_counts()
    yield from (f"components.{each.id}" for each in system.components if not counts[each.id])
    own_rates_per_km = [key for key in declared.keys if key.startswith("sections.") and "_per_km_" in key]
    if not own_rates_per_km and not any(any(each.per_km) for each in system.components if counts[each.id]):
        yield "sections.length_km"
    if "damage.customer_type" not in declared.keys:
        yield "load_points.customer_type"
    if not system.damage:
        yield "damage_load"
        del bases["damage_load"]
    if not any(math.isfinite(tie.capacity_kw) for tie in system.ties):
        yield "tie_load"
        del bases["tie_load"]
    if "peak" not in bases.values():
        yield "load_points.peak_kw"


def _of_scheme(type: str, declared: DeclaredSystem, options: Any) -> Iterator[str]:
    system: Any = declared.system
    has_short_circuits = any(each.active_rate_per_yr for each in system.components)
    if not has_short_circuits:
        yield "components.stuck_probability"
        if not any(each.normally_open for each in system.components):
            yield from ("components.switching_h", "switching_h")
    if not any(
        each.normally_open or each.active_rate_per_yr or (has_short_circuits and each.can_be_opened)
        for each in system.components
        if each.automatic
    ):
        yield "components.switching"


def _of_supply_chain(type: str, declared: DeclaredSystem, options: Any) -> Iterator[str]:
    if not any(key.endswith((".rating_kva", ".resistance_ohm")) for key in declared.keys):
        yield "power_factor"


def _of_log(type: str, declared: DeclaredSystem, options: Any) -> Iterator[str]:
    system: Any = declared.system
    if system.records.energy_mwh is None:
        yield "demand_mwh"
    if system.kva_served is None:
        yield "records.kva"


_UNUSED: Mapping[str, Callable[[str, DeclaredSystem, Any], Iterator[str]]] = {
    "network": _of_network,
    "generation": _of_generation,
    "feeder": _of_feeder,
    "scheme": _of_scheme,
    "supply-chain": _of_supply_chain,
    "log": _of_log,
}
"""By type of system: the keys that a type of method leaves unused with that system and those options."""


def _left_by(task: Task, declared: DeclaredSystem) -> set[str]:
    unused = _UNUSED.get(task.system.type)
    return {*declared.overruled_keys, *(unused(task.method.type, declared, task.options) if unused else ())}


def left_by_all(system_id: str, variants: Mapping[str, Variant]) -> set[str]:
    """The keys, given or not, that no method uses in any variant."""
    left = [
        _left_by(task, variant.systems[system_id])
        for variant in variants.values()
        for task in variant.tasks.values()
        if task.system_id == system_id
    ]
    return set.intersection(*left) if left else set()


def unused_keys(system_id: str, variants: Mapping[str, Variant]) -> list[str]:
    """Those of the base's keys that no method uses in any variant."""
    left = left_by_all(system_id, variants)
    return [key for key in _given(variants[BASE].systems[system_id]) if key in left]


def _given(declared: DeclaredSystem) -> Iterator[str]:
    system = declared.system
    yield from declared.keys
    if isinstance(system, FeederSystem):
        yield from (f"components.{each.id}" for each in system.components)


def in_words(keys: list[str]) -> str:
    by_table: dict[str, list[str]] = {}
    for key in keys:
        table, field = key.split(".", 1) if "." in key else ("", key)
        by_table.setdefault(table, []).append(f"'{field}'")
    parts = [
        f"{listed(fields, len(fields))} in '{table}'" if table else listed(fields, len(fields))
        for table, fields in by_table.items()
    ]
    return f"No method of this study uses these data, so they move no index: {'; '.join(parts)}."
