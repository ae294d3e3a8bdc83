"""A network, with its rule of shedding, as the arrays that the screen and the curtailment LP work on."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.network.components import FailingComponents
from gridproof.methods.network.composite.options import RULE_FIELDS, SheddingOptions
from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.network.model import NetworkSystem


class NetworkArrays(NamedTuple):
    """The network as plain arrays for the screen. Loads are those at a factor of 1, and flows are DC flows in MW."""

    load_mw: Floats
    infeed_mw: Floats
    """Negative loads, which may be turned down."""
    drawn_mw: Floats
    """What units of negative capacity take at each bus. It does not follow the factor, and comes before the loads."""
    tier: Ints
    """Buses of a lower tier shed first."""
    unit_bus: Ints
    capacity_mw: Floats
    start: Ints
    end: Ints
    rating_mw: Floats
    member_ends: Ints
    members: Ints
    """What each component takes out: the place of a unit, or that of a branch plus the number of units."""
    sensitivity: Floats
    """The flow on each branch (columns) per MW fed in at each bus; empty if no branch is rated."""
    load_flow_mw: Floats
    shift_flow_mw: Floats
    dispatch_mw: Floats
    """At each bus, where the search for a feasible dispatch starts."""


class IntactLoss(NamedTuple):
    """The loss at peak load with nothing out."""

    shed_mw: Floats
    """At each bus with load."""
    deficit_mw: float


@dataclass(frozen=True)
class CompositeModel:
    """All that a composite method knows of a network before it looks at any outage."""

    system: NetworkSystem
    options: SheddingOptions
    components: FailingComponents
    grid: NetworkArrays
    screened: bool
    """Whether the screen can be used."""
    customer_shares: Floats
    """The share of the customers at each bus with load."""
    intact_loss: IntactLoss | None = None

    @property
    def places(self) -> int:
        """The number of places with indices: the system, and each bus with load."""
        return 1 + len(self.customer_shares)


def plain_grid(system: NetworkSystem, options: SheddingOptions, components: FailingComponents) -> NetworkArrays:
    """The arrays of a network, still without the sensitivities of its flows and without a starting dispatch."""
    buses, units, branches = system.buses, system.units, system.branches
    load_mw, capacity_mw = np.maximum(buses.load_mw, 0.0), np.maximum(units.capacity_mw, 0.0)
    if options.analysis == "connectivity":
        # Any unit can then supply the whole load, over any path.
        infeed_mw, drawn_mw = np.zeros(len(buses)), np.zeros(len(buses))
        capacity_mw = np.where(capacity_mw > 0, load_mw.sum() * system.profile.peak_mw, 0.0)
        rating_mw = np.full(len(branches), np.inf)
    else:
        infeed_mw, drawn_mw = np.maximum(-buses.load_mw, 0.0), system.at_buses(units.bus, units.least_draw_mw)
        rating_mw = branches.rating_mva
    tier = np.zeros(len(buses), np.int64)
    if name := RULE_FIELDS.get(options.shedding):
        tier[system.load_buses] = np.unique(getattr(buses, name)[system.load_buses], return_inverse=True)[1]
    members: list[Sequence[int]] = [
        [*own_units, *(len(units) + branch for branch in own_branches)]
        for own_units, own_branches in zip(components.units, components.branches, strict=True)
    ]
    return NetworkArrays(
        load_mw=load_mw,
        infeed_mw=infeed_mw,
        drawn_mw=drawn_mw,
        tier=tier,
        unit_bus=units.bus.copy(),  # The kernel would be compiled again for arrays that are read-only.
        capacity_mw=capacity_mw,
        start=branches.start.copy(),
        end=branches.end.copy(),
        rating_mw=rating_mw.copy(),
        member_ends=np.cumsum([0, *map(len, members)]),
        members=np.array([member for own in members for member in own], dtype=np.int64),
        sensitivity=np.zeros((0, 0)),
        load_flow_mw=np.zeros(len(branches)),
        shift_flow_mw=np.zeros(len(branches)),
        dispatch_mw=np.zeros(len(buses)),
    )


def customers(system: NetworkSystem) -> Floats | None:
    """The number of customers at each bus with load, or None if the scenario gives none."""
    counts = system.buses.customers[system.load_buses]
    return counts if np.nansum(counts) > 0 else None
