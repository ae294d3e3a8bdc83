"""Generating units and the loads they serve, on one node or in areas joined by ties."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from operator import attrgetter
from typing import ClassVar, NamedTuple, Self

import numpy as np

from gridproof.systems.generation.chain import StepProbabilities
from gridproof.systems.generation.random_load import Load
from gridproof.systems.generation.resources import Interface, Interruptible, Rating, Resources, Shifting, Storage, Tie
from gridproof.systems.generation.units import QUANTA_PER_MW, Units
from gridproof.systems.load import SteppedLoad

__all__ = ["QUANTA_PER_MW", "Area", "Demand", "GenerationSystem", "LoadFactor", "Units", "WeatherCase", "WeatherYear"]


@dataclass(frozen=True)
class Area:
    id: str
    """Empty for the only node of a system without areas."""
    load: Load
    customers: float | None = None
    sharing_weight_mw: float | None = None
    """What stands for the load under proportional sharing, where only the imbalance is known."""


class WeatherYear(NamedTuple):
    """A part of every series, which is a period of its own."""

    id: str
    weight: float
    start_h: float
    length_h: float


class LoadFactor(NamedTuple):
    factor: float
    weight: float


class WeatherCase(NamedTuple):
    """One weather year under one load factor."""

    year: WeatherYear
    factor: float
    weight: float
    loads: tuple[Load, ...]
    """The load of each area."""


class Demand(NamedTuple):
    """What the indices of a place are measured against. Period and energy are means over the cases."""

    period_h: float
    energy_mwh: float | None
    """None where only an imbalance is known."""
    peak_mw: float
    """No less than the largest load."""


@dataclass(frozen=True)
class GenerationSystem:
    """Areas and resources are in the order of their ids."""

    type: ClassVar[str] = "generation"

    units: Units
    areas: tuple[Area, ...]
    step_h: float = 1.0
    ties: tuple[Tie, ...] = ()
    interfaces: tuple[Interface, ...] = ()
    storage: tuple[Storage, ...] = ()
    shifting: tuple[Shifting, ...] = ()
    interruptible: tuple[Interruptible, ...] = ()
    weather_years: tuple[WeatherYear, ...] = ()
    load_factors: tuple[LoadFactor, ...] = ()
    load_scale: float = 1.0
    load_add_mw: float = 0.0
    """The loads of the areas already include `load_scale` and `load_add_mw`."""
    notes: tuple[str, ...] = ()
    """What was assumed in reading it."""
    merged_area_ids: tuple[str, ...] = ()
    """The areas that were put on one node."""
    out_of_service: tuple[str, ...] = ()
    """The ids of the units, ties and other resources that were left out as not in service."""

    @property
    def load(self) -> Load:
        """The load of a system on one node."""
        (area,) = self.areas
        return area.load

    @property
    def has_areas(self) -> bool:
        return len(self.areas) > 1

    @property
    def area_ids(self) -> list[str]:
        return [area.id for area in self.areas]

    @property
    def start(self) -> datetime | None:
        return next((area.load.start for area in self.areas if isinstance(area.load, SteppedLoad)), None)

    @property
    def is_chronological(self) -> bool:
        """Whether every load is known instant by instant."""
        return all(isinstance(area.load, SteppedLoad) for area in self.areas)

    @property
    def limits(self) -> tuple[Tie | Interface, ...]:
        return (*self.ties, *self.interfaces)

    @property
    def devices(self) -> tuple[Storage | Shifting | Interruptible, ...]:
        """Storage, demand response and interruptible load: the resources whose use depends on their past use."""
        return (*self.storage, *self.shifting, *self.interruptible)

    @property
    def has_memory(self) -> bool:
        """Whether a simulated instant depends on those before it, beyond the states of the components."""
        return bool(self.devices) or bool(self.units.is_peaking.any())

    @cached_property
    def with_varying_rates(self) -> list[str]:
        """The ids of the components whose rates of failure and repair change with time."""
        units = [id for id, detail in zip(self.units.ids, self.units.details, strict=True) if detail.rate_profiles]
        others = [each.id for each in (*self.ties, *self.devices) if each.chain.rate_profiles]
        return list(dict.fromkeys([*units, *others]))  # A unit and a line of a PRAS file may share a name.

    @cached_property
    def step_probabilities(self) -> list[tuple[str, StepProbabilities]]:
        """The id and the probabilities of each component whose outages are given as probabilities per step."""
        units = zip(self.units.ids, (detail.step_probabilities for detail in self.units.details), strict=True)
        others = ((each.id, each.chain.step_probabilities) for each in (*self.ties, *self.devices))
        return [(id, own) for id, own in (*units, *others) if own is not None]

    @property
    def changing_by_steps(self) -> list[str]:
        """The ids of the components that sequential Monte Carlo moves by their probabilities, and not by rates."""
        return [id for id, own in self.step_probabilities if own.defy_rates]

    @cached_property
    def has_series(self) -> bool:
        return bool(self.with_varying_rates) or any(isinstance(rating, np.ndarray) for rating in self.ratings())

    @cached_property
    def cases(self) -> list[WeatherCase]:
        return list(self._cases())

    @property
    def period_h(self) -> float:
        lengths_h = {case.year.length_h for case in self.cases}
        return lengths_h.pop() if len(lengths_h) == 1 else sum(case.weight * case.year.length_h for case in self.cases)

    def demand(self, area: int | None = None) -> Demand:
        """The period, energy and peak load of one area, or with None of the whole system."""
        chosen = slice(None) if area is None else slice(area, area + 1)
        energy_mwh: float | None = 0.0
        for case in self.cases:
            for load in case.loads[chosen]:
                own_mwh = load.energy_mwh
                energy_mwh = None if own_mwh is None or energy_mwh is None else energy_mwh + case.weight * own_mwh
        peak_mw = max(sum(max(load.peak_mw, 0.0) for load in case.loads[chosen]) for case in self.cases)
        return Demand(self.period_h, energy_mwh, peak_mw)

    def ratings(self) -> Iterator[Rating]:
        """Every figure that may be a series, apart from the loads."""
        yield from (detail.profile for detail in self.units.details if detail.profile is not None)
        for limit in self.limits:
            yield from (limit.forward_mw, limit.backward_mw)
        for device in self.devices:
            yield from (value for value in vars(device).values() if isinstance(value, float | np.ndarray))

    def with_resources(self, added: Resources) -> Self:
        by_id = attrgetter("id")
        return replace(
            self,
            units=Units.joined([self.units, added.units]),
            storage=tuple(sorted([*self.storage, *added.storage], key=by_id)),
            shifting=tuple(sorted([*self.shifting, *added.shifting], key=by_id)),
            interruptible=tuple(sorted([*self.interruptible, *added.interruptible], key=by_id)),
        )

    def repeated_ids(self) -> list[str]:
        """The ids that two resources of one kind share."""
        others = (self.ties, self.storage, self.shifting, self.interruptible)
        kinds = [self.units.ids, *([each.id for each in kind] for kind in others)]
        return [id for ids in kinds for id, count in Counter(ids).items() if count > 1]

    def on_one_node(self) -> Self:
        """The system as a copper plate, as if its ties had no limits. Every load must be chronological."""
        loads = [area.load for area in self.areas if isinstance(area.load, SteppedLoad)]
        moved = Resources(self.units, self.storage, self.shifting, self.interruptible).moved_to("")
        node = replace(self, areas=(Area("", SteppedLoad.total(loads)),), ties=(), interfaces=(), units=moved.units)
        node = replace(node, merged_area_ids=tuple(self.area_ids) if self.has_areas else self.merged_area_ids)
        return replace(node, storage=moved.storage, shifting=moved.shifting, interruptible=moved.interruptible)

    def _cases(self) -> Iterator[WeatherCase]:
        whole = WeatherYear("", 1.0, 0.0, self.areas[0].load.period_h)
        for year in self.weather_years or (whole,):
            loads = [
                area.load if year is whole else area.load.during(year.start_h, year.length_h) for area in self.areas
            ]
            for factor, weight in self.load_factors or (LoadFactor(1.0, 1.0),):
                scaled = tuple(load if factor == 1 else load.scaled(factor) for load in loads)
                yield WeatherCase(year, factor, year.weight * weight, scaled)
