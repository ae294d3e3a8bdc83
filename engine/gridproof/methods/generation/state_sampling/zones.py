"""The parts of a generation system whose want of capacity is known exactly: the whole, areas and regions."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.convolution.capacity_table import (
    CapacityLevels,
    CapacityTable,
    convolved,
    outcomes_of,
)
from gridproof.methods.generation.convolution.exposure import NodeExposure, fleets
from gridproof.methods.generation.segments import Timeline
from gridproof.methods.generation.state_sampling.known_losses import Zone, ample_table
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.weak_cuts import weakly_tied
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.model import QUANTA_PER_MW, GenerationSystem, Units
from gridproof.systems.generation.random_load import Levels
from gridproof.systems.generation.resources import Tie

_MOST_LEVELS = 50_000
"""A longer table is rounded up to a grid, so that the check stays quick beside the sampling."""
_MOST_FLEETS = 120
"""Enough for maintenance by the week. With more, the units that change with time are taken never to fail."""
_MOST_CONTINUOUS_TERMS = 5_000_000
"""Levels x segments x cases against a continuous load, which cannot be looked up in the table."""


@dataclass(frozen=True)
class Borders:
    """Which areas each zone holds, and which ties lead into it. The first zone is the whole system."""

    inside: Flags
    """By zone and area."""
    inward: Flags
    """By zone, tie and direction."""
    needed_mw: Floats
    """By zone, no less than its largest load. No tie need be taken as larger, though it may be unlimited."""

    @classmethod
    def of(cls, system: GenerationSystem, timelines: list[Timeline]) -> "Borders":
        ids = system.area_ids
        start = np.array([ids.index(tie.start) for tie in system.ties], dtype=np.int64)
        end = np.array([ids.index(tie.end) for tie in system.ties], dtype=np.int64)
        peaks_mw = np.max([_largest_loads_mw(timeline) for timeline in timelines], axis=0)
        sets = [tuple(range(len(ids))), *((area,) for area in range(len(ids)))]
        if system.ties:
            spare_mw = np.array([system.units.in_area(id).installed_mw for id in ids]) - peaks_mw
            sets += [tuple(areas.tolist()) for areas in weakly_tied(start, end, spare_mw)]
        inside = np.array([np.isin(np.arange(len(ids)), areas) for areas in dict.fromkeys(sets)])
        inward = np.stack([inside[:, end] & ~inside[:, start], inside[:, start] & ~inside[:, end]], axis=-1)
        return cls(inside, inward, (inside * peaks_mw).sum(axis=1))

    def imports_mw(self, zone: int, row: int, tie: Tie, timeline: Timeline) -> Floats:
        """What a tie can bring into a zone, by its state and by segment."""
        if not self.inward[zone, row].any():
            return np.zeros((len(tie.chain.share), 1))
        way = int(self.inward[zone, row, 1])
        rating_mw = timeline.of((tie.forward_mw, tie.backward_mw)[way])
        return np.asarray(np.minimum(tie.chain.shares[way, :, None] * rating_mw, self.needed_mw[zone]))

    def deficits_mw(self, lacking_mw: Floats, limits_mw: Floats) -> Floats:
        """Each zone's deficit in each sample. `lacking_mw` is the load less the supply, by area and sample."""
        imports_mw = np.einsum("stw,ztw->sz", limits_mw[:, : self.inward.shape[1]], self.inward.astype(np.float64))
        return np.asarray(np.einsum("as,za->sz", lacking_mw, self.inside.astype(np.float64)) - imports_mw)


def zones_of(
    system: GenerationSystem, timelines: list[Timeline], borders: Borders, extra_mw: Floats | None = None
) -> list[Zone]:
    """The zones, each with its exact deficit in every case.

    `timelines` has one entry for each case, and `extra_mw` is further firm capacity in each zone.
    """
    extra_mw = np.zeros(len(borders.inside)) if extra_mw is None else extra_mw
    places = adequacy.area_places(system)
    peaks_mw = [system.demand(area).peak_mw for area in range(len(places))]
    zones = []
    for zone, inside in enumerate(borders.inside):
        areas = np.flatnonzero(inside).tolist()
        ids = [system.area_ids[area] for area in areas]
        exact = np.array(list(_deficits(system, timelines, borders, zone, float(extra_mw[zone]))))
        own_peaks_mw = {places[area]: peaks_mw[area] for area in areas if places}
        if zone == 0:
            zones.append(Zone("the system", exact, own_peaks_mw))
        else:
            zones.append(Zone("area" if len(ids) == 1 else "the region of areas", exact, own_peaks_mw, ids))
    return zones


def _deficits(
    system: GenerationSystem, timelines: list[Timeline], borders: Borders, zone: int, extra_mw: float
) -> Iterator[tuple[float, float]]:
    """The hours and the energy of a zone's deficit in each case. A sum of random loads is not convolved: it gives 0."""
    areas = np.flatnonzero(borders.inside[zone]).tolist()
    random = [area for area in areas if timelines[0].distributions[area]]
    if len(random) > 1:
        yield from [(0.0, 0.0)] * len(timelines)
        return
    main, most_levels = (random or areas)[0], _MOST_LEVELS
    if random and not isinstance(timelines[0].distributions[main][0], Levels):
        most_levels = min(most_levels, _MOST_CONTINUOUS_TERMS // sum(len(each.ends_h) for each in timelines) + 1)
    ids = {system.area_ids[area] for area in areas}
    units = system.units.take([row for row, detail in enumerate(system.units.details) if detail.area in ids])
    ties = [(row, tie) for row, tie in enumerate(system.ties) if borders.inward[zone, row].any()]
    supply, year = _Supply(units, most_levels), None
    for case, timeline in zip(system.cases, timelines, strict=True):
        if case.year != year:
            imports = [(tie.chain, borders.imports_mw(zone, row, tie, timeline)) for row, tie in ties]
            year, (firm_mw, tables) = case.year, supply.during(timeline, imports)
        others_mw = timeline.load_mw[[area for area in areas if area != main]].sum(axis=0)
        yield NodeExposure(_of_area(timeline, main), firm_mw - others_mw, convolved([]), tables).totals(extra_mw)


@dataclass
class _Supply:
    """The units of a zone, and the tables that have been built for them."""

    units: Units
    most_levels: int
    _tables: dict[object, CapacityTable] = field(default_factory=dict)

    def during(
        self, timeline: Timeline, imports: list[tuple[Chain, Floats]]
    ) -> tuple[Floats, list[tuple[Ints, CapacityTable]]]:
        """The firm capacity by segment, and sets of segments with the table of the rest.

        `imports` are the ties, each with its limit by state and segment. One that fails is taken at its largest.
        """
        units, (changing, by_fleet) = self.units, _fleets(self.units, timeline)
        firm_mw, ties = timeline.capacity_mw(units.take(~(changing | (units.fails & ~units.varies)))), []
        for chain, limit_mw in imports:
            if chain.changes_state:
                quanta = np.rint(limit_mw.max(axis=1) * QUANTA_PER_MW).astype(np.int64)
                ties.append(CapacityLevels(quanta, chain.probability, None))
            else:
                firm_mw = firm_mw + limit_mw[0]
        return firm_mw, [(segments, self._table([*fleet, *ties], len(by_fleet))) for segments, fleet in by_fleet]

    def _table(self, further: list[CapacityLevels], tables: int) -> CapacityTable:
        key = tuple((group.quanta.tobytes(), group.probability.tobytes(), group.members) for group in further)
        if key not in self._tables:
            self._tables[key] = ample_table([*self._steady, *further], self.most_levels, tables)
        return self._tables[key]

    @cached_property
    def _steady(self) -> list[CapacityLevels]:
        """The units that do not change with time, which every table has."""
        return outcomes_of(self.units.take(~self.units.varies))


def _fleets(units: Units, timeline: Timeline) -> tuple[Flags, list[tuple[Ints, list[CapacityLevels]]]]:
    """Which of the units that fail and change with time can be convolved, and the distinct fleets that they form."""
    changing = units.fails & units.varies
    for row in np.flatnonzero(changing).tolist():
        changing[row] = len(np.unique(timeline.of(units.details[row].profile))) <= _MOST_FLEETS
    found = list(islice(fleets(units.take(changing), timeline), _MOST_FLEETS + 1))
    if len(found) > _MOST_FLEETS:
        return np.zeros_like(changing), [(np.arange(len(timeline.ends_h)), [])]
    return changing, found


def _of_area(timeline: Timeline, area: int) -> Timeline:
    own = slice(area, area + 1)
    return replace(
        timeline,
        load_mw=timeline.load_mw[own],
        distributions=timeline.distributions[own],
        distribution_of_segment=timeline.distribution_of_segment[own],
    )


def _largest_loads_mw(timeline: Timeline) -> Floats:
    """The largest load of each area, or 0 if its load is always negative."""
    random_mw = [max((each.range_mw[1] for each in of_area), default=0.0) for of_area in timeline.distributions]
    return np.asarray(np.maximum(timeline.load_mw.max(axis=1) + random_mw, 0.0))
