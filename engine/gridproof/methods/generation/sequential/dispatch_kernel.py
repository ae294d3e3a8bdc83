"""Solve: dispatches storage, demand response, interruptible load and peaking units in one step, and sheds the rest.

The devices serve adequacy alone, and see no future. Each offers segments to a merit order, `sharing_kernel` uses these
as far as the areas need them and the ties allow, and each device then settles what was used.

Storage with the longest time to go discharges first, down to a common level. This leaves the least energy unserved
(Evans, Tindemans and Angeli 2019). Storage with the shortest time to go charges first.
"""

import numpy as np

from gridproof.methods.generation.sequential.state.components import NO_SERIES, LiveComponent
from gridproof.methods.generation.sequential.state.devices import (
    DemandResponse,
    Devices,
    InterruptibleLoad,
    PeakingUnit,
    Rated,
    StorageDevice,
)
from gridproof.methods.generation.sequential.state.general import AreaPowers, GeneralModel, Step, YearState
from gridproof.methods.generation.sharing.merit_order import MeritSegment
from gridproof.methods.generation.sharing.sharing_kernel import NEGLIGIBLE_MW, neighbours_cover, set_segment, share
from gridproof.numerics import random_kernel as random
from gridproof.numerics.arrays import Floats
from gridproof.numerics.compilation import called, inlined, merged
from gridproof.numerics.records import RecordArray
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

_STEP_ROUNDING = 1e-6
"""A sum of steps may miss a limit on time by this share of a step, through rounding alone."""


@inlined
def rating(rated: Rated, series: Floats, segment: int) -> float:
    return rated.scale * (1.0 if rated.series == NO_SERIES else float(series[rated.series, segment]))


@called
def reset_devices(devices: Devices, live: RecordArray[LiveComponent]) -> None:
    """Puts every device into the state in which it begins a period."""
    for storage in devices.storage:
        storage.stored_mwh = storage.initial_mwh
    for response in devices.demand_response:
        response.owed_mwh = response.window_left_h = response.beyond_limit_mwh = 0.0
    for load in devices.interruptible:
        load.cut_mwh, load.call_h, load.calls = 0.0, 0.0, 0
    for unit in devices.peaking_units:
        own = live[unit.component]
        own.stream, drawn = random.uniform(own.stream)
        unit.is_running, unit.runs_for_h = False, _draw_h(own, unit.running_h)
        unit.repaired_at_h = _draw_h(own, unit.repair_h) if drawn < unit.out_share else 0.0


@merged
def is_quiet(model: GeneralModel, state: YearState) -> bool:
    """Whether there is nothing to solve: no device is busy, and direct neighbours meet every deficit."""
    step = state.step[0]
    if step.with_flows or not step.at_rest:
        return False
    return neighbours_cover(model.mesh, state.limit_mw, state.areas.margin_mw, state.scratch.areas)


@merged
def solve(model: GeneralModel, state: YearState) -> None:
    """From each area's margin, finds what it sheds and what it has left, and brings the devices up to date."""
    step, areas, devices = state.step[0], state.areas, model.devices
    merit_order = devices.merit_order
    is_before_year = step.offset_h < 0
    time_h = 0.0 if is_before_year else step.start_h
    for area in range(len(areas.load_mw)):
        areas.load_mw[area] = model.load_mw[area, step.segment]
        areas.balance_mw[area] = areas.margin_mw[area]
    _offer_devices(devices, model.series, step, areas.balance_mw)
    while True:  # A peaking unit that fails to start leaves the step to be solved again without it.
        _offer_peaking_units(devices.peaking_units, merit_order, model.series, step.segment, time_h)
        if neighbours_cover(model.mesh, state.limit_mw, areas.balance_mw, state.scratch.areas):
            for segment in merit_order:
                segment.used_mw = 0.0
        else:
            share(model.mesh, model.policy, state.limit_mw, areas.balance_mw, areas.load_mw, merit_order, state.scratch)
        if _start_peaking_units(devices.peaking_units, merit_order, state.live, time_h):
            break
    ends_year = step.segment == model.load_mw.shape[1] - 1 and not is_before_year
    _settle(devices, model.series, state.live, step, time_h, ends_year, areas)


@called
def _offer_devices(devices: Devices, series: Floats, step: Step, balance_mw: Floats) -> None:
    """Sets the merit-order segments of all but peaking units. The balance takes in full charging and repayment."""
    merit_order = devices.merit_order
    for storage in devices.storage:
        charging, discharging = merit_order[storage.charging], merit_order[storage.discharging]
        balance_mw[charging.area] += _offer_storage(storage, charging, discharging, series, step.segment, step.hours)
    for response in devices.demand_response:
        repaying, deferring = merit_order[response.repaying], merit_order[response.deferring]
        _offer_demand_response(response, repaying, deferring, series, step.segment, step.hours)
        balance_mw[repaying.area] -= repaying.size_mw
    for load in devices.interruptible:
        _offer_interruptible(load, merit_order[load.interrupting], series, step.segment, step.hours)


@called
def _settle(
    devices: Devices,
    series: Floats,
    live: RecordArray[LiveComponent],
    step: Step,
    time_h: float,
    ends_year: bool,
    areas: AreaPowers,
) -> None:
    """Takes what was used of the merit order to the areas and the devices, and notes whether all are now at rest."""
    merit_order, segment, hours = devices.merit_order, step.segment, step.hours
    for area in range(len(areas.shed_mw)):
        areas.left_mw[area], areas.shed_mw[area] = areas.balance_mw[area], merit_order[area].used_mw
    for offered in merit_order:
        areas.left_mw[offered.area] += offered.used_mw
    step.at_rest, step.unrepaid_mwh = True, 0.0
    for storage in devices.storage:
        charging, discharging = merit_order[storage.charging], merit_order[storage.discharging]
        _settle_storage(storage, charging, discharging, series, segment, hours)
        step.at_rest &= _storage_is_at_rest(storage, hours)
    for response in devices.demand_response:
        repaying, deferring = merit_order[response.repaying], merit_order[response.deferring]
        lost_mwh = _settle_demand_response(response, repaying, deferring, series, segment, hours, ends_year)
        areas.shed_mw[repaying.area] += lost_mwh / hours
        step.unrepaid_mwh += lost_mwh
        step.at_rest &= response.owed_mwh == 0
    for load in devices.interruptible:
        _settle_interruptible(load, merit_order[load.interrupting].used_mw, hours)
        step.at_rest &= load.call_h == 0
    for unit in devices.peaking_units:
        starting = merit_order[unit.starting]
        shed_mw = merit_order[starting.area].used_mw
        _settle_peaking_unit(unit, live[unit.component], starting.used_mw, shed_mw, time_h, hours)
        step.at_rest &= not unit.is_running


@inlined
def _offer_storage(
    storage: StorageDevice,
    charging: MeritSegment,
    discharging: MeritSegment,
    series: Floats,
    segment: int,
    hours: float,
) -> float:
    """Sets both segments, and gives what the area gains if the storage charges all it can.

    Inflow goes to the grid first, and only the rest is caught. The level of the merit order is minus the time to go.
    """
    size_mwh = rating(storage.energy_mwh, series, segment)
    into = rating(storage.charge_efficiency, series, segment)
    out_of = rating(storage.discharge_efficiency, series, segment)
    kept = rating(storage.retention_per_h, series, segment)
    storage.stored_before_mwh = storage.stored_mwh
    stored_mwh = min(storage.stored_mwh * (kept**hours if kept < 1 else 1.0), size_mwh)

    inflow_mw = storage.available * rating(storage.inflow_mw, series, segment)
    injection_mw = storage.available * rating(storage.injection_mw, series, segment)
    filling_mw = (size_mwh - stored_mwh) / (into * hours)
    room_mw = storage.available * min(rating(storage.charge_mw, series, segment), filling_mw)
    direct_mw = min(inflow_mw, injection_mw)
    caught_mw = min(inflow_mw - direct_mw, room_mw)
    storage.stored_mwh = stored_mwh + caught_mw * into * hours

    power_mw = rating(storage.discharge_mw, series, segment)
    hours_per_mwh = out_of / max(power_mw, SHORTFALL_TOLERANCE_MW)
    to_go_h = storage.stored_mwh * hours_per_mwh
    charge_mw = min(room_mw - caught_mw, direct_mw + rating(storage.withdrawal_mw, series, segment))
    rise_h = charge_mw * into * hours * hours_per_mwh
    set_segment(charging, -to_go_h - rise_h, rise_h, charge_mw)
    discharge_mw = min(power_mw, storage.stored_mwh * out_of / hours, injection_mw - direct_mw)
    set_segment(discharging, -to_go_h, discharge_mw * hours * hours_per_mwh / out_of, discharge_mw)
    return direct_mw - charging.size_mw


@inlined
def _settle_storage(
    storage: StorageDevice,
    charging: MeritSegment,
    discharging: MeritSegment,
    series: Floats,
    segment: int,
    hours: float,
) -> None:
    gained_mwh = (charging.size_mw - charging.used_mw) * rating(storage.charge_efficiency, series, segment) * hours
    spent_mwh = discharging.used_mw / rating(storage.discharge_efficiency, series, segment) * hours
    storage.stored_mwh = max(storage.stored_mwh + gained_mwh - spent_mwh, 0.0)


@inlined
def _storage_is_at_rest(storage: StorageDevice, hours: float) -> bool:
    """Whether it keeps its energy, and is either full or has no way to fill."""
    is_constant = storage.energy_mwh.series == NO_SERIES and storage.retention_per_h.series == NO_SERIES
    is_full = storage.stored_mwh >= storage.energy_mwh.scale - NEGLIGIBLE_MW * hours
    cannot_fill = storage.withdrawal_mw.scale == 0 and storage.inflow_mw.scale == 0
    return is_constant and storage.retention_per_h.scale == 1 and (is_full or cannot_fill)


@inlined
def _offer_demand_response(
    response: DemandResponse,
    repaying: MeritSegment,
    deferring: MeritSegment,
    series: Floats,
    segment: int,
    hours: float,
) -> None:
    """The load with the longest window left defers first and repays last. Further deferrals do not restart a window."""
    largest_mwh = rating(response.energy_mwh, series, segment)
    growth = rating(response.growth_per_h, series, segment)
    response.owed_before_mwh = response.owed_mwh
    grown_mwh = response.owed_mwh * (growth**hours if growth != 1 else 1.0)
    response.owed_mwh = min(grown_mwh, largest_mwh)
    response.beyond_limit_mwh = grown_mwh - response.owed_mwh
    if response.owed_mwh > 0:
        response.window_left_h -= hours
    else:
        response.window_left_h = rating(response.payback_h, series, segment)

    due_mw = response.owed_mwh * rating(response.repayment_efficiency, series, segment) / hours
    repayment_mw = min(rating(response.repayment_mw, series, segment), due_mw)
    room_mw = (largest_mwh - response.owed_mwh) * rating(response.deferral_efficiency, series, segment) / hours
    deferral_mw = min(rating(response.deferral_mw, series, segment), room_mw)
    set_segment(repaying, -response.window_left_h, hours, response.available * repayment_mw)
    set_segment(deferring, -response.window_left_h, hours, response.available * deferral_mw)


@inlined
def _settle_demand_response(
    response: DemandResponse,
    repaying: MeritSegment,
    deferring: MeritSegment,
    series: Floats,
    segment: int,
    hours: float,
    ends_year: bool,
) -> float:
    """Gives the energy that is lost: the debt that falls due unpaid, or has outgrown its limit."""
    deferred_mw = deferring.used_mw * rating(response.deferral_efficiency, series, segment)
    repaid_mw = (repaying.size_mw - repaying.used_mw) / rating(response.repayment_efficiency, series, segment)
    owed_mwh = response.owed_mwh + (deferred_mw - repaid_mw) * hours
    owed_mwh = owed_mwh if owed_mwh > SHORTFALL_TOLERANCE_MW * hours else 0.0
    if ends_year or response.window_left_h < _STEP_ROUNDING * hours:
        response.owed_mwh = 0.0
        return response.beyond_limit_mwh + owed_mwh
    response.owed_mwh = owed_mwh
    return response.beyond_limit_mwh


@inlined
def _offer_interruptible(
    load: InterruptibleLoad, interrupting: MeritSegment, series: Floats, segment: int, hours: float
) -> None:
    """Loads that are called together are cut by equal shares of what each can give."""
    may_begin = load.call_h > 0 or load.calls < load.max_calls
    may_last = load.call_h + hours <= load.max_call_h + _STEP_ROUNDING * hours
    power_mw = min(rating(load.power_mw, series, segment), (load.max_energy_mwh - load.cut_mwh) / hours)
    set_segment(interrupting, 0.0, 1.0, load.available * power_mw if may_begin and may_last else 0.0)


@inlined
def _settle_interruptible(load: InterruptibleLoad, cut_mw: float, hours: float) -> None:
    is_called = cut_mw > SHORTFALL_TOLERANCE_MW
    load.cut_mwh += cut_mw * hours
    if is_called and load.call_h == 0:
        load.calls += 1
    load.call_h = load.call_h + hours if is_called else 0.0


@inlined
def _draw_h(own: LiveComponent, mean_h: float) -> float:
    """Draws an exponential time from a peaking unit's own stream."""
    own.stream, drawn = random.uniform(own.stream)
    return float(-mean_h * np.log(drawn))


@inlined
def _offer_peaking_units(
    units: RecordArray[PeakingUnit], merit_order: RecordArray[MeritSegment], series: Floats, segment: int, time_h: float
) -> None:
    """Each unit has a range of levels to itself, so that it is used in full before the next one starts."""
    for unit in units:
        capacity_mw = rating(unit.capacity_mw, series, segment) if unit.repaired_at_h <= time_h else 0.0
        set_segment(merit_order[unit.starting], float(unit.component), 1.0, capacity_mw)


@inlined
def _start_peaking_units(
    units: RecordArray[PeakingUnit],
    merit_order: RecordArray[MeritSegment],
    live: RecordArray[LiveComponent],
    time_h: float,
) -> bool:
    """Says whether all that are needed run. One that fails to start goes into repair (Coroiu 2011, 3.4.2 c)."""
    all_run = True
    for unit in units:
        if merit_order[unit.starting].used_mw > SHORTFALL_TOLERANCE_MW and not unit.is_running:
            own = live[unit.component]
            own.stream, drawn = random.uniform(own.stream)
            unit.is_running = True
            if drawn < unit.start_failure_probability:
                unit.repaired_at_h = time_h + _draw_h(own, unit.repair_h)
                all_run = False
    return all_run


@inlined
def _settle_peaking_unit(
    unit: PeakingUnit, own: LiveComponent, output_mw: float, shed_mw: float, time_h: float, hours: float
) -> None:
    """A unit wears only while it gives power. One that is repaired while its area is short needs no new start."""
    gives_power = output_mw > SHORTFALL_TOLERANCE_MW
    unit.is_running = gives_power or (unit.repaired_at_h > time_h and shed_mw > SHORTFALL_TOLERANCE_MW)
    if gives_power:
        unit.runs_for_h -= hours
        if unit.runs_for_h <= 0:
            failed_at_h = time_h + hours + unit.runs_for_h
            unit.repaired_at_h = failed_at_h + _draw_h(own, unit.repair_h)
            unit.runs_for_h = _draw_h(own, unit.running_h)
