"""The parts of a network whose want of capacity is known exactly: the whole, islands, buses and weakly tied regions.

Loads are taken at a factor of 1. An element is a unit or a branch, and they are numbered as in `NetworkArrays.members`.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import CapacityLevels
from gridproof.methods.generation.state_sampling.known_losses import Zone, ample_table
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.numerics.arrays import Flags, Floats, Ints, weighted_sum
from gridproof.numerics.tilting import Balance
from gridproof.numerics.weak_cuts import weakly_tied
from gridproof.systems.generation.model import QUANTA_PER_MW
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW
from gridproof.systems.network.model import NetworkSystem

_MOST_REGION_BUSES = 20_000
"""In all regions together. The smallest regions are taken first."""
_LEVELS_OF_WHOLE = 50_000
_LEVELS_OF_PART = 2000
"""The levels of capacity in an outage table. There are many parts, so theirs are coarser than that of the whole."""
_MOST_COMMON_MODES = 8
"""Each common mode needs an outage table of its own, so only the likeliest are counted."""


class _ZoneBuses(NamedTuple):
    buses: Ints
    most_levels: int = _LEVELS_OF_PART


@dataclass(frozen=True)
class Supplies:
    """What each zone can get from its own units and over the branches into it, whatever the flows elsewhere."""

    elements_of: Any
    """Sparse, by component and element: whether the component takes the element out."""
    capacity_mw: Any
    """Sparse, by element and zone."""
    intact_mw: Floats
    load_mw: Floats
    drawn_mw: Floats
    """All by zone. What units draw is left out of the deficits, since a zone may cut it and shed no load."""

    def deficits_mw(self, down: Flags, factors: Floats) -> Floats:
        """The load less the supply, by state and zone."""
        from scipy.sparse import csr_array

        out = (csr_array(down).astype(np.float64) @ self.elements_of) > 0
        return np.asarray(factors[:, None] * self.load_mw - self.intact_mw + (out @ self.capacity_mw).toarray())

    def yearly_deficits(self, down: Flags, state: Ints, factors: Floats, hours: Floats) -> Floats:
        """The hours and the energy by zone, over stretches of time that each have one of the states and a factor."""
        out = (self._components_of @ down.T.astype(np.float64)) > 0
        supply_mw = self.intact_mw - (self._capacity_by_zone_mw @ out.astype(np.float64)).T
        at_risk = np.flatnonzero((factors.max() * self.load_mw > supply_mw).any(axis=0))
        totals = np.zeros((2, len(self.load_mw)))
        if len(at_risk):
            deficit_mw = factors[:, None] * self.load_mw[at_risk] - supply_mw[:, at_risk][state]
            short_h = (deficit_mw > SHORTFALL_TOLERANCE_MW) * hours[:, None]
            totals[:, at_risk] = short_h.sum(axis=0), (short_h * deficit_mw).sum(axis=0)
        return totals

    @cached_property
    def _components_of(self) -> Any:
        return self.elements_of.T

    @cached_property
    def _capacity_by_zone_mw(self) -> Any:
        return self.capacity_mw.T

    def balances(self, factors: Floats) -> Iterator[Balance]:
        """The balance of supply and load of each zone, with the load at each of the `factors`."""
        for zone, lost_mw in enumerate((self.elements_of @ self.capacity_mw).T.tocsr()):
            margin_mw = self.intact_mw[zone] - self.drawn_mw[zone] - factors * self.load_mw[zone]
            yield Balance(lost_mw.toarray().ravel(), margin_mw)


def zones_of(model: CompositeModel, name_of: Callable[[NetworkSystem, Ints], str]) -> tuple[list[Zone], Supplies]:
    """The zones, each with its exact deficit, and the means to find their deficits in sampled states."""
    from scipy.sparse import csc_array, csr_array

    system, grid, convolution = model.system, model.grid, _ZoneConvolution.of(model)
    parts, zones, elements, capacities_mw, intact_mw, loads_mw = list(_parts(model)), [], [], [], [], []
    for part in parts:
        load_mw, capacity_mw, linked_mw = _supply(model, part.buses)
        exact = convolution.deficit(capacity_mw, convolution.factors * load_mw - linked_mw, part.most_levels)
        served = part.buses[grid.load_mw[part.buses] > 0].tolist()
        peaks_mw = {f"bus/{system.buses.ids[bus]}": grid.load_mw[bus] * system.profile.peak_mw for bus in served}
        zones.append(Zone(name_of(system, part.buses), exact[None, :], peaks_mw))
        elements.append(np.flatnonzero(capacity_mw))
        capacities_mw.append(capacity_mw[elements[-1]])
        intact_mw.append(capacity_mw.sum() + linked_mw)
        loads_mw.append(load_mw)

    count = len(grid.unit_bus) + len(grid.start)
    of_components = np.ones(len(grid.members)), grid.members, grid.member_ends
    of_zones = np.concatenate(capacities_mw), np.concatenate(elements), np.cumsum([0, *map(len, elements)])
    return zones, Supplies(
        csr_array(of_components, (len(model.components), count), copy=True),
        csc_array(of_zones, (count, len(zones))),
        np.array(intact_mw),
        np.array(loads_mw),
        np.array([grid.drawn_mw[part.buses].sum() for part in parts]),
    )


def _supply(model: CompositeModel, buses: Ints) -> tuple[float, Floats, float]:
    """The load of a zone less its infeeds, what each element can give it, and what DC lines can."""
    grid, links = model.grid, model.system.dc_lines
    inside = np.zeros(len(grid.load_mw), bool)
    inside[buses] = True
    load_mw = float(np.sum((grid.load_mw - grid.infeed_mw)[buses]))
    crossing = inside[grid.start] != inside[grid.end]
    capacity_mw = np.append(inside[grid.unit_bus] * grid.capacity_mw, np.where(crossing, grid.rating_mw, 0.0))
    forward, backward = inside[links.end] & ~inside[links.start], inside[links.start] & ~inside[links.end]
    linked_mw = np.maximum(np.append(links.maximum_mw[forward], -links.minimum_mw[backward]), 0.0).sum()
    if model.options.analysis == "connectivity" and (forward | backward).any():
        linked_mw = np.inf
    # More than the peak load is never needed, and a branch may be unlimited.
    needed_mw = max(load_mw, 0.0) * model.system.profile.peak_mw + float(grid.drawn_mw[buses].sum())
    return load_mw, np.minimum(capacity_mw, needed_mw), min(float(linked_mw), needed_mw)


@dataclass(frozen=True)
class _ZoneConvolution:
    """Finds the exact deficit of a zone from its capacity outage probability table."""

    factors: Floats
    hours: Floats
    """The distinct factors of the load, and the time at each."""
    unavailability: Floats
    """By element, from its own outages."""
    common_modes: list[tuple[float, Ints]]
    """The unavailability and the elements of each, the likeliest first."""

    @classmethod
    def of(cls, model: CompositeModel) -> "_ZoneConvolution":
        grid, profile, components = model.grid, model.system.profile, model.components
        factors, of_step = np.unique(profile.load_mw, return_inverse=True)
        own, common_modes = np.zeros(len(grid.unit_bus) + len(grid.start)), []
        for component, unavailability in enumerate(components.outages.unavailability.tolist()):
            elements = grid.members[grid.member_ends[component] : grid.member_ends[component + 1]]
            if len(elements) == 1:
                own[elements] += unavailability * (1 - own[elements])
            else:
                common_modes.append((unavailability, elements))
        common_modes.sort(key=lambda mode: -mode[0])
        return cls(factors, np.bincount(of_step, profile.durations_h).astype(np.float64), own, common_modes)

    def deficit(self, capacity_mw: Floats, load_mw: Floats, most_levels: int) -> Floats:
        """The hours and the energy of a zone's deficit.

        Where several common modes are down only the likeliest counts, which understates the deficit.
        """
        total, none_yet = np.zeros(2), 1.0
        modes = [mode for mode in self.common_modes if capacity_mw[mode[1]].any()][:_MOST_COMMON_MODES]
        for unavailability, elements in modes:
            left_mw = capacity_mw.copy()
            left_mw[elements] = 0.0
            total += none_yet * unavailability * self._of_own_outages(left_mw, load_mw, most_levels)
            none_yet *= 1 - unavailability
        return total + none_yet * self._of_own_outages(capacity_mw, load_mw, most_levels)

    def _of_own_outages(self, capacity_mw: Floats, load_mw: Floats, most_levels: int) -> Floats:
        fails = (capacity_mw > 0) & (self.unavailability > 0)
        quanta = np.rint(capacity_mw[fails] * QUANTA_PER_MW).astype(np.int64).tolist()
        groups = [
            CapacityLevels(np.array([size, 0]), np.array([1 - unavailability, unavailability]), None)
            for size, unavailability in zip(quanta, self.unavailability[fails].tolist(), strict=True)
        ]
        table, net_mw = ample_table(groups, most_levels), load_mw - capacity_mw[~fails].sum()
        risks = table.probability_short(net_mw), table.expected_shortfall_mw(net_mw)
        return np.array([weighted_sum(self.hours, risk) for risk in risks])


def _parts(model: CompositeModel) -> Iterator[_ZoneBuses]:
    """The whole network, then each bus, then the weakly tied regions. Each set of buses has load, and comes once."""
    system, grid, has_load = model.system, model.grid, model.grid.load_mw > 0
    spare_mw = system.at_buses(grid.unit_bus, grid.capacity_mw) - system.profile.peak_mw * grid.load_mw
    everything = np.arange(len(has_load))
    yield _ZoneBuses(everything, _LEVELS_OF_WHOLE)
    seen, room = {everything.tobytes()}, _MOST_REGION_BUSES
    for buses in [*np.flatnonzero(has_load)[:, None], *sorted(weakly_tied(grid.start, grid.end, spare_mw), key=len)]:
        if buses.tobytes() in seen or not has_load[buses].any():
            continue
        seen.add(buses.tobytes())
        if len(buses) > 1:
            room -= len(buses)
        if len(buses) == 1 or room >= 0:
            yield _ZoneBuses(buses)
