"""Ties, stores, flexible demand and peaking units as the arrays that `dispatch_kernel` works on."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.segments import Timeline
from gridproof.methods.generation.sequential.history_model import Component, SeriesRows
from gridproof.methods.generation.sharing import merit_order as sharing
from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.generation.chain import NEVER_FAILS
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Rating

TIE, STORE, PROGRAMME, CONTRACT, PEAKER = range(5)
"""The kinds of device, in the order of their rows. Interfaces count as ties, and follow them."""

# The columns of each kind.
FORWARD, BACKWARD = range(2)
(
    DISCHARGE,
    ENERGY,
    INITIAL,
    WITHDRAWAL,
    INJECTION,
    CHARGE,
    INFLOW,
    CHARGE_EFFICIENCY,
    DISCHARGE_EFFICIENCY,
    RETENTION,
) = range(10)
DEFERRAL, REPAYMENT, LARGEST_DEBT, PAYBACK, GROWTH, DEFERRAL_EFFICIENCY, REPAYMENT_EFFICIENCY = range(7)
POWER, LONGEST_CALL, MOST_CALLS, MOST_ENERGY = range(4)
CAPACITY, FAILS_TO_START, RUNNING, REPAIR, OUT_SHARE = range(5)

USES = ("DISCHARGED_ENERGY", "DEFERRED_ENERGY", "UNREPAID_ENERGY", "UNREPAID_HOURS", "INTERRUPTED_ENERGY")
"""The yearly totals of the devices."""

_STAGES = {
    STORE: (sharing.STOP_CHARGING, sharing.DISCHARGE),
    PROGRAMME: (sharing.STOP_REPAYING, sharing.DEFER),
    CONTRACT: (sharing.INTERRUPT, sharing.INTERRUPT),
    PEAKER: (sharing.START_PEAKING, sharing.START_PEAKING),
}


class Devices(NamedTuple):
    """Device d is component d. After the ties, each has two ramps, which follow those of the areas."""

    first: Ints
    """The first row of each kind, and then the number of rows."""
    numbers: Floats
    series: Ints
    """The series by which each number is multiplied, or -1."""
    ramps: Floats


class Step(NamedTuple):
    """How things stand in the step at hand."""

    by_area: Floats
    limit_mw: Floats
    available: Floats
    """By device, the share that is in service, each way."""
    memory: Floats
    ramps: Floats
    uses: Floats


class _Device(NamedTuple):
    kind: int
    area: str
    numbers: tuple[Rating, ...]
    component: Component


def offered_uses(system: GenerationSystem) -> list[str]:
    kinds = (system.storage, system.shifting, system.shifting, system.shifting, system.interruptible)
    return [index for index, devices in zip(USES, kinds, strict=True) if devices]


def device_components(system: GenerationSystem) -> list[Component]:
    return [device.component for device in _devices(system)]


def devices_during(system: GenerationSystem, timeline: Timeline, series: SeriesRows) -> Devices:
    devices, areas = list(_devices(system)), {id: place for place, id in enumerate(system.area_ids)}
    numbers, places = np.zeros((len(devices), RETENTION + 1)), np.full((len(devices), RETENTION + 1), -1)
    for row, device in enumerate(devices):
        for column, rating in enumerate(device.numbers):
            numbers[row, column] = 1.0 if isinstance(rating, np.ndarray) else rating
            places[row, column] = series.place(rating)
        if device.kind == PEAKER and (device.component.maintenance or device.component.profile is not None):
            shares = timeline.of(device.component.profile)
            for window in device.component.maintenance:
                shares[slice(*timeline.segments_in(window))] = 0.0
            places[row, CAPACITY] = series.add(shares)
    slots = [(areas[device.area], stage) for device in devices for stage in _STAGES.get(device.kind, ())]
    ramps = sharing.shedding_merit_order(len(areas), len(slots))
    ramps[len(areas) :, [sharing.AREA, sharing.STAGE]] = np.reshape(slots, (-1, 2))
    first = np.searchsorted([device.kind for device in devices], np.arange(PEAKER + 2))
    return Devices(first, numbers, places, ramps)


def _devices(system: GenerationSystem) -> Iterator[_Device]:
    for tie in system.ties:
        yield _Device(TIE, "", (tie.forward_mw, tie.backward_mw), Component(("tie", tie.id), tie.chain))
    for limit in system.interfaces:
        yield _Device(TIE, "", (limit.forward_mw, limit.backward_mw), Component(("interface",), NEVER_FAILS))
    for store in system.storage:
        powers = (store.withdrawal_mw, store.injection_mw, store.charge_mw, store.inflow_mw)
        losses = (store.charge_efficiency, store.discharge_efficiency, store.retention_per_h)
        numbers = (store.discharge_mw, store.energy_mwh, store.initial_mwh, *powers, *losses)
        yield _Device(STORE, store.area, numbers, Component(("store", store.id), store.chain))
    for each in system.shifting:
        limits = (each.deferral_mw, each.repayment_mw, each.energy_mwh, each.payback_h)
        factors = (each.growth_per_h, each.deferral_efficiency, each.repayment_efficiency)
        yield _Device(PROGRAMME, each.area, (*limits, *factors), Component(("shifting", each.id), each.chain))
    for cut in system.interruptible:
        limits = (cut.power_mw, cut.max_call_h, cut.max_calls, cut.max_energy_mwh)
        yield _Device(CONTRACT, cut.area, limits, Component(("interruptible", cut.id), cut.chain))
    units = system.units
    peakers = [(detail.peaking, row, detail) for row, detail in enumerate(units.details) if detail.peaking]
    for peaking, row, detail in sorted(peakers, key=lambda peaker: peaker[0].start_order):
        for member in range(units.count[row]):
            names, windows = ("unit", units.ids[row], str(member)), detail.windows_of(member)
            component = Component(names, NEVER_FAILS, profile=detail.profile, maintenance=windows)
            yield _Device(PEAKER, detail.area, (float(units.capacity_mw[row]), *peaking[:4]), component)
