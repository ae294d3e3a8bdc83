"""One step of storage, flexible demand and peaking units, which serve adequacy alone and see no future.

Stores discharge longest time to go first, down to a common level, which leaves the least energy unserved (Evans,
Tindemans and Angeli 2019). They charge shortest first.
"""

import numpy as np

from gridproof.methods.generation.sequential import dispatch_model as column
from gridproof.methods.generation.sequential.dispatch_model import (
    CONTRACT,
    PEAKER,
    PROGRAMME,
    STORE,
    USES,
    Devices,
    Step,
)
from gridproof.methods.generation.sharing.merit_order import AREA, SIZE, USED, Scratch
from gridproof.methods.generation.sharing.rules import Mesh, Policy
from gridproof.methods.generation.sharing.sharing_kernel import NEGLIGIBLE_MW, neighbours_cover, set_ramp, share
from gridproof.numerics import random_kernel as random
from gridproof.numerics.arrays import Floats, Ints, Keys
from gridproof.numerics.compilation import called, inlined
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

MARGIN, LOAD, BALANCE, SHED, LEFT = range(5)
"""The rows of `Step.by_area`: supply less load, the load, the margin after the devices' wishes, and the outcome."""
# What each kind of device remembers.
STORED = 0
OWED, WINDOW_LEFT, BEYOND_LIMIT = range(3)
CUT, CALL_H, CALLS = range(3)
IS_RUNNING, RUNS_FOR, REPAIRED_AT = range(3)
_DISCHARGED, _DEFERRED, _UNREPAID, _UNREPAID_HOURS, _INTERRUPTED = range(len(USES))


@inlined
def rating(numbers: Floats, places: Ints, series: Floats, device: int, which: int, segment: int) -> float:
    place = places[device, which]
    return float(numbers[device, which] * (series[place, segment] if place >= 0 else 1.0))


@called
def reset(devices: Devices, memory: Floats, uses: Floats, streams: Keys) -> None:
    """To the start of a period."""
    for use in range(len(uses)):
        uses[use] = 0.0
    first, numbers = devices.first, devices.numbers
    for device in range(first[STORE], first[PEAKER + 1]):
        memory[device, 0] = numbers[device, column.INITIAL] if device < first[STORE + 1] else 0.0
        memory[device, 1] = memory[device, 2] = 0.0
    for peaker in range(first[PEAKER], first[PEAKER + 1]):
        streams[peaker], drawn = random.uniform(streams[peaker])
        memory[peaker, RUNS_FOR] = _draw_h(streams, peaker, numbers[peaker, column.RUNNING])
        if drawn < numbers[peaker, column.OUT_SHARE]:
            memory[peaker, REPAIRED_AT] = _draw_h(streams, peaker, numbers[peaker, column.REPAIR])


@inlined
def serve(
    mesh: Mesh,
    policy: Policy,
    devices: Devices,
    series: Floats,
    step: Step,
    scratch: Scratch,
    streams: Keys,
    segment: int,
    time_h: float,
    hours: float,
    is_last: bool,
) -> bool:
    """From MARGIN and LOAD to SHED and LEFT. Says whether the devices are at rest: a step without need changes none."""
    first, numbers, places, _ = devices
    by_area, limit_mw, available, memory, ramps, uses = step
    areas = by_area.shape[1]
    origin = areas - 2 * first[STORE]  # The ramps of a device are origin + 2 device, and the next.
    for area in range(areas):
        by_area[BALANCE, area] = by_area[MARGIN, area]
    for device in range(first[STORE], first[PEAKER]):
        ramp, up = origin + 2 * device, available[device, 0]
        if device < first[PROGRAMME]:
            gain_mw = _offer_store(numbers, places, series, memory, ramps, device, ramp, segment, hours, up)
        elif device < first[CONTRACT]:
            gain_mw = _offer_shifting(numbers, places, series, memory, ramps, device, ramp, segment, hours, up)
        else:
            gain_mw = _offer_contract(numbers, places, series, memory, ramps, device, ramp, segment, hours, up)
        by_area[BALANCE, int(ramps[ramp, AREA])] += gain_mw
    started = False
    while not started:
        for peaker in range(first[PEAKER], first[PEAKER + 1]):
            ready = memory[peaker, REPAIRED_AT] <= time_h
            capacity_mw = ready * rating(numbers, places, series, peaker, column.CAPACITY, segment)
            set_ramp(ramps, origin + 2 * peaker, float(peaker), 1.0, capacity_mw)
        if neighbours_cover(mesh, limit_mw, by_area[BALANCE], scratch.by_area):
            for ramp in range(len(ramps)):
                ramps[ramp, USED] = 0.0
        else:
            share(mesh, policy, limit_mw, by_area[BALANCE], by_area[LOAD], ramps, scratch)
        started = _start_peakers(first, numbers, memory, ramps, streams, origin, time_h)
    for area in range(areas):
        by_area[LEFT, area], by_area[SHED, area] = by_area[BALANCE, area], ramps[area, USED]
    for ramp in range(len(ramps)):
        by_area[LEFT, int(ramps[ramp, AREA])] += ramps[ramp, USED]
    at_rest, unrepaid_mwh = True, 0.0
    for device in range(first[STORE], first[PEAKER + 1]):
        ramp = origin + 2 * device
        area = int(ramps[ramp, AREA])
        if device < first[PROGRAMME]:
            at_rest &= _settle_store(numbers, places, series, memory, ramps, device, ramp, segment, hours)
            uses[_DISCHARGED] += ramps[ramp + 1, USED] * hours
        elif device < first[CONTRACT]:
            overdue_mwh = _settle_shifting(
                numbers, places, series, memory, ramps, device, ramp, segment, hours, is_last
            )
            by_area[SHED, area] += overdue_mwh / hours
            uses[_DEFERRED] += ramps[ramp + 1, USED] * hours
            unrepaid_mwh += overdue_mwh
            at_rest &= memory[device, OWED] == 0
        elif device < first[PEAKER]:
            at_rest &= _settle_contract(memory, device, ramps[ramp, USED], hours)
            uses[_INTERRUPTED] += ramps[ramp, USED] * hours
        else:
            _settle_peaker(numbers, memory, streams, device, ramps[ramp, USED], ramps[area, USED], time_h, hours)
            at_rest &= memory[device, IS_RUNNING] == 0
    uses[_UNREPAID] += unrepaid_mwh
    uses[_UNREPAID_HOURS] += hours * (unrepaid_mwh > SHORTFALL_TOLERANCE_MW * hours)
    return at_rest


@inlined
def _offer_store(
    numbers: Floats,
    places: Ints,
    series: Floats,
    memory: Floats,
    ramps: Floats,
    store: int,
    ramp: int,
    segment: int,
    hours: float,
    up: float,
) -> float:
    """Sets the ramps, and gives what the area gains if the store charges all it can. Inflow goes to the grid first."""
    size_mwh = rating(numbers, places, series, store, column.ENERGY, segment)
    into = rating(numbers, places, series, store, column.CHARGE_EFFICIENCY, segment)
    out_of = rating(numbers, places, series, store, column.DISCHARGE_EFFICIENCY, segment)
    kept = rating(numbers, places, series, store, column.RETENTION, segment)
    stored_mwh = min(memory[store, STORED] * (kept**hours if kept < 1 else 1.0), size_mwh)
    inflow_mw = up * rating(numbers, places, series, store, column.INFLOW, segment)
    injection_mw = up * rating(numbers, places, series, store, column.INJECTION, segment)
    room_mw = up * min(
        rating(numbers, places, series, store, column.CHARGE, segment), (size_mwh - stored_mwh) / (into * hours)
    )
    direct_mw = min(inflow_mw, injection_mw)
    caught_mw = min(inflow_mw - direct_mw, room_mw)
    memory[store, STORED] = stored_mwh + caught_mw * into * hours
    power_mw = rating(numbers, places, series, store, column.DISCHARGE, segment)
    hours_per_mwh = out_of / max(power_mw, SHORTFALL_TOLERANCE_MW)
    to_go_h = memory[store, STORED] * hours_per_mwh
    charge_mw = min(room_mw - caught_mw, direct_mw + rating(numbers, places, series, store, column.WITHDRAWAL, segment))
    rise_h = charge_mw * into * hours * hours_per_mwh
    set_ramp(ramps, ramp, -to_go_h - rise_h, rise_h, charge_mw)
    discharge_mw = min(power_mw, memory[store, STORED] * out_of / hours, injection_mw - direct_mw)
    set_ramp(ramps, ramp + 1, -to_go_h, discharge_mw * hours * hours_per_mwh / out_of, discharge_mw)
    return float(direct_mw - ramps[ramp, SIZE])


@inlined
def _settle_store(
    numbers: Floats,
    places: Ints,
    series: Floats,
    memory: Floats,
    ramps: Floats,
    store: int,
    ramp: int,
    segment: int,
    hours: float,
) -> bool:
    into = rating(numbers, places, series, store, column.CHARGE_EFFICIENCY, segment)
    out_of = rating(numbers, places, series, store, column.DISCHARGE_EFFICIENCY, segment)
    gained_mwh = (ramps[ramp, SIZE] - ramps[ramp, USED]) * into * hours
    spent_mwh = ramps[ramp + 1, USED] / out_of * hours
    memory[store, STORED] = max(memory[store, STORED] + gained_mwh - spent_mwh, 0.0)
    is_still = (
        numbers[store, column.RETENTION] == 1 and max(places[store, column.ENERGY], places[store, column.RETENTION]) < 0
    )
    is_full = memory[store, STORED] >= numbers[store, column.ENERGY] - NEGLIGIBLE_MW * hours
    return bool(is_still and (is_full or numbers[store, column.WITHDRAWAL] == numbers[store, column.INFLOW] == 0))


@inlined
def _offer_shifting(
    numbers: Floats,
    places: Ints,
    series: Floats,
    memory: Floats,
    ramps: Floats,
    programme: int,
    ramp: int,
    segment: int,
    hours: float,
    up: float,
) -> float:
    """The longest window that is left defers first and repays last. Further deferrals do not restart it."""
    largest_mwh = rating(numbers, places, series, programme, column.LARGEST_DEBT, segment)
    growth = rating(numbers, places, series, programme, column.GROWTH, segment)
    grown_mwh = memory[programme, OWED] * (growth**hours if growth != 1 else 1.0)
    owed_mwh = memory[programme, OWED] = min(grown_mwh, largest_mwh)
    memory[programme, BEYOND_LIMIT] = grown_mwh - owed_mwh
    window_h = rating(numbers, places, series, programme, column.PAYBACK, segment)
    left_h = memory[programme, WINDOW_LEFT] = memory[programme, WINDOW_LEFT] - hours if owed_mwh > 0 else window_h
    due_mw = owed_mwh * rating(numbers, places, series, programme, column.REPAYMENT_EFFICIENCY, segment) / hours
    repayment_mw = min(rating(numbers, places, series, programme, column.REPAYMENT, segment), due_mw)
    room_mw = (
        (largest_mwh - owed_mwh)
        * rating(numbers, places, series, programme, column.DEFERRAL_EFFICIENCY, segment)
        / hours
    )
    deferral_mw = min(rating(numbers, places, series, programme, column.DEFERRAL, segment), room_mw)
    set_ramp(ramps, ramp, -left_h, hours, up * repayment_mw)
    set_ramp(ramps, ramp + 1, -left_h, hours, up * deferral_mw)
    return float(-ramps[ramp, SIZE])


@inlined
def _settle_shifting(
    numbers: Floats,
    places: Ints,
    series: Floats,
    memory: Floats,
    ramps: Floats,
    programme: int,
    ramp: int,
    segment: int,
    hours: float,
    is_last: bool,
) -> float:
    """The debt that falls due unpaid, or has outgrown its limit."""
    deferred_mw = ramps[ramp + 1, USED] * rating(
        numbers, places, series, programme, column.DEFERRAL_EFFICIENCY, segment
    )
    repaid_mw = (ramps[ramp, SIZE] - ramps[ramp, USED]) / rating(
        numbers, places, series, programme, column.REPAYMENT_EFFICIENCY, segment
    )
    owed_mwh = memory[programme, OWED] + (deferred_mw - repaid_mw) * hours
    owed_mwh = owed_mwh if owed_mwh > SHORTFALL_TOLERANCE_MW * hours else 0.0
    is_due = is_last or memory[programme, WINDOW_LEFT] < 1e-6 * hours
    memory[programme, OWED] = 0.0 if is_due else owed_mwh
    return float(memory[programme, BEYOND_LIMIT] + is_due * owed_mwh)


@inlined
def _offer_contract(
    numbers: Floats,
    places: Ints,
    series: Floats,
    memory: Floats,
    ramps: Floats,
    contract: int,
    ramp: int,
    segment: int,
    hours: float,
    up: float,
) -> float:
    """Contracts that are called together cut equal shares of what they can."""
    may_begin = memory[contract, CALL_H] > 0 or memory[contract, CALLS] < numbers[contract, column.MOST_CALLS]
    may_last = memory[contract, CALL_H] + hours <= numbers[contract, column.LONGEST_CALL] + 1e-6 * hours
    budget_mw = (numbers[contract, column.MOST_ENERGY] - memory[contract, CUT]) / hours
    power_mw = min(rating(numbers, places, series, contract, column.POWER, segment), budget_mw)
    set_ramp(ramps, ramp, 0.0, 1.0, up * power_mw if may_begin and may_last else 0.0)
    return 0.0


@inlined
def _settle_contract(memory: Floats, contract: int, cut_mw: float, hours: float) -> bool:
    is_called = cut_mw > SHORTFALL_TOLERANCE_MW
    memory[contract, CUT] += cut_mw * hours
    memory[contract, CALLS] += is_called and memory[contract, CALL_H] == 0
    memory[contract, CALL_H] = memory[contract, CALL_H] + hours if is_called else 0.0
    return not is_called


@inlined
def _draw_h(streams: Keys, peaker: int, mean_h: float) -> float:
    streams[peaker], drawn = random.uniform(streams[peaker])
    return float(-mean_h * np.log(drawn))


@inlined
def _start_peakers(
    first: Ints, numbers: Floats, memory: Floats, ramps: Floats, streams: Keys, origin: int, time_h: float
) -> bool:
    """Whether all that are needed run. One that fails to start goes into repair (Coroiu 2011, 3.4.2 c)."""
    all_run = True
    for peaker in range(first[PEAKER], first[PEAKER + 1]):
        if ramps[origin + 2 * peaker, USED] > SHORTFALL_TOLERANCE_MW and not memory[peaker, IS_RUNNING]:
            streams[peaker], drawn = random.uniform(streams[peaker])
            memory[peaker, IS_RUNNING] = 1.0
            if drawn < numbers[peaker, column.FAILS_TO_START]:
                memory[peaker, REPAIRED_AT] = time_h + _draw_h(streams, peaker, numbers[peaker, column.REPAIR])
                all_run = False
    return all_run


@inlined
def _settle_peaker(
    numbers: Floats,
    memory: Floats,
    streams: Keys,
    peaker: int,
    output_mw: float,
    shed_mw: float,
    time_h: float,
    hours: float,
) -> None:
    """It wears only while it runs. One that is repaired while its area is short needs no new start."""
    memory[peaker, IS_RUNNING] = (
        max(output_mw, shed_mw * (memory[peaker, REPAIRED_AT] > time_h)) > SHORTFALL_TOLERANCE_MW
    )
    if output_mw > SHORTFALL_TOLERANCE_MW:
        memory[peaker, RUNS_FOR] -= hours
        if memory[peaker, RUNS_FOR] <= 0:
            failed_at_h = time_h + hours + memory[peaker, RUNS_FOR]
            memory[peaker, REPAIRED_AT] = failed_at_h + _draw_h(streams, peaker, numbers[peaker, column.REPAIR])
            memory[peaker, RUNS_FOR] = _draw_h(streams, peaker, numbers[peaker, column.RUNNING])
