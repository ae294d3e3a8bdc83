"""Ties, storage, demand response, interruptible load and peaking units, as `dispatch_kernel` works on them.

The record of a device holds its ratings, and then its state, which changes from step to step.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.segments import Timeline
from gridproof.methods.generation.sequential.state.components import NO_SERIES, ComponentSource, SeriesRows
from gridproof.methods.generation.sharing import merit_order
from gridproof.methods.generation.sharing.merit_order import MeritSegment, shedding_merit_order
from gridproof.numerics.records import RecordArray, records_of
from gridproof.systems.generation.chain import NEVER_FAILS
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Interruptible, Rating, Shifting, Storage
from gridproof.systems.generation.units import Peaking


@dataclass
class Rated:
    """A rating that may change with time: `scale`, times the value of a series in the segment at hand."""

    scale: float
    series: int = NO_SERIES


@dataclass
class TieRatings:
    """Of a tie, or of an interface. Its place among the ties is also its place among the components."""

    forward_mw: Rated
    backward_mw: Rated


@dataclass
class StorageDevice:
    """Its ratings are those of `resources.Storage`."""

    component: int
    charging: int
    """The place in the merit order at which its charging can be stopped."""
    discharging: int
    discharge_mw: Rated
    energy_mwh: Rated
    initial_mwh: float
    withdrawal_mw: Rated
    injection_mw: Rated
    charge_mw: Rated
    inflow_mw: Rated
    charge_efficiency: Rated
    discharge_efficiency: Rated
    retention_per_h: Rated
    available: float = 0.0
    """The share of its power that is in service."""
    stored_mwh: float = 0.0
    stored_before_mwh: float = 0.0
    """At the start of the step."""


@dataclass
class DemandResponse:
    """Load that can be deferred. Its ratings are those of `resources.Shifting`."""

    component: int
    repaying: int
    """The place in the merit order at which its repayment can be stopped."""
    deferring: int
    deferral_mw: Rated
    repayment_mw: Rated
    energy_mwh: Rated
    payback_h: Rated
    growth_per_h: Rated
    deferral_efficiency: Rated
    repayment_efficiency: Rated
    available: float = 0.0
    owed_mwh: float = 0.0
    owed_before_mwh: float = 0.0
    """At the start of the step."""
    window_left_h: float = 0.0
    """Until what is owed falls due."""
    beyond_limit_mwh: float = 0.0
    """By how much the debt has outgrown `energy_mwh` in this step."""


@dataclass
class InterruptibleLoad:
    """Its ratings are those of `resources.Interruptible`."""

    component: int
    interrupting: int
    """Its place in the merit order."""
    power_mw: Rated
    max_call_h: float
    max_calls: float
    max_energy_mwh: float
    available: float = 0.0
    cut_mwh: float = 0.0
    """So far in this period."""
    calls: int = 0
    call_h: float = 0.0
    """How long the present call has lasted; 0 between calls."""


@dataclass
class PeakingUnit:
    """Its ratings are those of `units.Peaking`."""

    component: int
    starting: int
    """Its place in the merit order."""
    capacity_mw: Rated
    start_failure_probability: float
    running_h: float
    repair_h: float
    out_share: float
    is_running: bool = False
    runs_for_h: float = 0.0
    """The running time that is left until it fails."""
    repaired_at_h: float = 0.0


class Devices(NamedTuple):
    ties: RecordArray[TieRatings]
    """The ties, and then the interfaces."""
    storage: RecordArray[StorageDevice]
    demand_response: RecordArray[DemandResponse]
    interruptible: RecordArray[InterruptibleLoad]
    peaking_units: RecordArray[PeakingUnit]
    merit_order: RecordArray[MeritSegment]

    def copied(self) -> "Devices":
        """A copy for one block of years to work on, since blocks run side by side."""
        return Devices._make(records.copy() for records in self)

    def without_tie_capacity(self) -> "Devices":
        closed = TieRatings(Rated(0.0), Rated(0.0))
        return self._replace(ties=records_of(TieRatings, [closed] * len(self.ties)))


class _PeakingMember(NamedTuple):
    area: str
    capacity_mw: float
    peaking: Peaking
    source: ComponentSource


def device_sources(system: GenerationSystem) -> list[ComponentSource]:
    """The ties and devices as components, in the order in which `devices_during` numbers them."""
    return [
        *(ComponentSource(("tie", tie.id), tie.chain) for tie in system.ties),
        *(ComponentSource(("interface",), NEVER_FAILS) for _ in system.interfaces),
        # "store" keys the random streams, so another word would change every result with storage outages.
        *(ComponentSource(("store", each.id), each.chain) for each in system.storage),
        *(ComponentSource(("shifting", each.id), each.chain) for each in system.shifting),
        *(ComponentSource(("interruptible", each.id), each.chain) for each in system.interruptible),
        *(member.source for member in _peaking_members(system)),
    ]


def devices_during(system: GenerationSystem, timeline: Timeline, series: SeriesRows) -> Devices:
    make = _DeviceMaker(system, timeline, series)
    ties = [TieRatings(make.rated(tie.forward_mw), make.rated(tie.backward_mw)) for tie in system.ties]
    ties += [TieRatings(make.rated(limit.forward_mw), make.rated(limit.backward_mw)) for limit in system.interfaces]
    return Devices(
        records_of(TieRatings, ties),
        records_of(StorageDevice, map(make.storage, system.storage)),
        records_of(DemandResponse, map(make.demand_response, system.shifting)),
        records_of(InterruptibleLoad, map(make.interruptible, system.interruptible)),
        records_of(PeakingUnit, map(make.peaking_unit, _peaking_members(system))),
        shedding_merit_order(len(system.area_ids), make.merit_segments),
    )


class _DeviceMaker:
    """Gives each device in turn the next component, and the next places in the merit order."""

    def __init__(self, system: GenerationSystem, timeline: Timeline, series: SeriesRows) -> None:
        self._timeline, self._series = timeline, series
        self._areas = {id: place for place, id in enumerate(system.area_ids)}
        self._components = count(len(system.ties) + len(system.interfaces))
        self.merit_segments: list[MeritSegment] = []

    def rated(self, rating: Rating) -> Rated:
        if isinstance(rating, np.ndarray):
            return Rated(1.0, self._series.row_of(rating))
        return Rated(rating)

    def storage(self, storage: Storage) -> StorageDevice:
        return StorageDevice(
            component=next(self._components),
            charging=self._merit_place(storage.area, merit_order.STOP_CHARGING),
            discharging=self._merit_place(storage.area, merit_order.DISCHARGE),
            discharge_mw=self.rated(storage.discharge_mw),
            energy_mwh=self.rated(storage.energy_mwh),
            initial_mwh=storage.initial_mwh,
            withdrawal_mw=self.rated(storage.withdrawal_mw),
            injection_mw=self.rated(storage.injection_mw),
            charge_mw=self.rated(storage.charge_mw),
            inflow_mw=self.rated(storage.inflow_mw),
            charge_efficiency=self.rated(storage.charge_efficiency),
            discharge_efficiency=self.rated(storage.discharge_efficiency),
            retention_per_h=self.rated(storage.retention_per_h),
        )

    def demand_response(self, shifting: Shifting) -> DemandResponse:
        return DemandResponse(
            component=next(self._components),
            repaying=self._merit_place(shifting.area, merit_order.STOP_REPAYING),
            deferring=self._merit_place(shifting.area, merit_order.DEFER),
            deferral_mw=self.rated(shifting.deferral_mw),
            repayment_mw=self.rated(shifting.repayment_mw),
            energy_mwh=self.rated(shifting.energy_mwh),
            payback_h=self.rated(shifting.payback_h),
            growth_per_h=self.rated(shifting.growth_per_h),
            deferral_efficiency=self.rated(shifting.deferral_efficiency),
            repayment_efficiency=self.rated(shifting.repayment_efficiency),
        )

    def interruptible(self, load: Interruptible) -> InterruptibleLoad:
        return InterruptibleLoad(
            component=next(self._components),
            interrupting=self._merit_place(load.area, merit_order.INTERRUPT),
            power_mw=self.rated(load.power_mw),
            max_call_h=load.max_call_h,
            max_calls=load.max_calls,
            max_energy_mwh=load.max_energy_mwh,
        )

    def peaking_unit(self, member: _PeakingMember) -> PeakingUnit:
        capacity_mw, source = Rated(member.capacity_mw), member.source
        if source.maintenance or source.profile is not None:
            shares = self._timeline.of(source.profile)
            for window in source.maintenance:
                shares[slice(*self._timeline.segments_in(window))] = 0.0
            capacity_mw.series = self._series.add(shares)
        return PeakingUnit(
            component=next(self._components),
            starting=self._merit_place(member.area, merit_order.START_PEAKING),
            capacity_mw=capacity_mw,
            start_failure_probability=member.peaking.start_failure_probability,
            running_h=member.peaking.running_h,
            repair_h=member.peaking.repair_h,
            out_share=member.peaking.out_share,
        )

    def _merit_place(self, area: str, stage: int) -> int:
        self.merit_segments.append(MeritSegment(self._areas[area], stage))
        return len(self._areas) + len(self.merit_segments) - 1


def _peaking_members(system: GenerationSystem) -> Iterator[_PeakingMember]:
    """Each peaking unit, in the order of starting. Its failures are drawn in the dispatch, and not from a chain."""
    units = system.units
    groups = [(detail.peaking, row, detail) for row, detail in enumerate(units.details) if detail.peaking]
    for peaking, row, detail in sorted(groups, key=lambda group: group[0].start_order):
        for member in range(units.count[row]):
            names, windows = ("unit", units.ids[row], str(member)), detail.windows_of(member)
            source = ComponentSource(names, NEVER_FAILS, profile=detail.profile, maintenance=windows)
            yield _PeakingMember(detail.area, float(units.capacity_mw[row]), peaking, source)
