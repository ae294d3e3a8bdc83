"""Buses, branches and units. Each kind is held in the order of its ids, so that the order of rows changes nothing."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints, frozen
from gridproof.systems.load import SteppedLoad
from gridproof.systems.network.wind import WindFarm
from gridproof.systems.outages import Outages

CostPoints = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class _Elements:
    ids: tuple[str, ...]

    def __post_init__(self) -> None:
        for array in vars(self).values():
            if isinstance(array, np.ndarray):
                frozen(array)

    def __len__(self) -> int:
        return len(self.ids)

    def named(self, chosen: Flags) -> list[str]:
        return [self.ids[at] for at in np.flatnonzero(chosen)]


@dataclass(frozen=True)
class Buses(_Elements):
    """The buses of a network. NaN stands for a value that is not given."""

    is_slack: Flags
    holds_voltage: Flags
    """Whether its units, if it has any, keep it at `voltage_pu`."""
    load_mw: Floats
    load_mvar: Floats
    load_sd_mw: Floats
    shunt_mw: Floats
    shunt_mvar: Floats
    voltage_pu: Floats
    angle_deg: Floats
    voltage_min_pu: Floats
    voltage_max_pu: Floats
    customers: Floats
    priority: Floats
    shedding_cost_per_mwh: Floats
    x: Floats
    y: Floats


@dataclass(frozen=True)
class Branches(_Elements):
    """Lines and transformers. A limit that is not given is infinite."""

    start: Ints
    end: Ints
    r_pu: Floats
    x_pu: Floats
    b_pu: Floats
    tap: Floats
    shift_deg: Floats
    rating_mva: Floats
    angle_min_deg: Floats
    angle_max_deg: Floats
    outages: Outages

    @property
    def rated(self) -> Flags:
        return np.asarray(np.isfinite(self.rating_mva))


@dataclass(frozen=True)
class NetworkUnits(_Elements):
    bus: Ints
    capacity_mw: Floats
    minimum_mw: Floats
    dispatch_mw: Floats
    """NaN where it is not given."""
    dispatch_mvar: Floats
    q_min_mvar: Floats
    q_max_mvar: Floats
    cost_polynomial: Floats
    """One row per unit: per hour, per MWh and per MW²h."""
    cost_points: tuple[CostPoints, ...]
    """Per unit, the (MW, cost per hour) of a convex curve; none where the polynomial applies."""
    has_cost: Flags
    outages: Outages

    @property
    def least_draw_mw(self) -> Floats:
        """What each unit takes from the network however it is dispatched: a negative capacity, as a positive figure."""
        return np.maximum(-self.capacity_mw, 0.0)

    @property
    def optional_draw_mw(self) -> Floats:
        """What each unit that cannot generate, such as a pump or a dispatchable load, may take beyond its least."""
        most_mw = -np.fmin(self.minimum_mw, self.dispatch_mw)
        return np.where(self.capacity_mw <= 0, np.maximum(most_mw - self.least_draw_mw, 0.0), 0.0)

    @property
    def is_dispatchable_load(self) -> Flags:
        """By MATPOWER's convention, a unit whose output lies between a negative minimum and 0."""
        return np.asarray((self.capacity_mw == 0) & (self.minimum_mw < 0))

    @property
    def held_mvar_per_mw(self) -> Floats:
        """The constant ratio of Q to P of each dispatchable load that has one; NaN for all other units.

        One reactive limit is 0, and the other is the reactive output at `minimum_mw`, as in MATPOWER.
        """
        at_minimum_mvar = np.where(self.q_min_mvar == 0, self.q_max_mvar, self.q_min_mvar)
        is_held = self.is_dispatchable_load & ((self.q_min_mvar == 0) != (self.q_max_mvar == 0))
        is_held &= np.isfinite(at_minimum_mvar)
        ratio = np.full(len(self), np.nan)
        np.divide(at_minimum_mvar, self.minimum_mw, out=ratio, where=is_held)
        return ratio

    def cost_per_h(self, output_mw: Floats) -> Floats:
        """The cost of each unit at the outputs in its row of `output_mw`. A curve is continued beyond its ends."""
        return _cost_per_h(self.cost_polynomial, self.cost_points, output_mw)


def _cost_per_h(polynomials: Floats, curves: tuple[CostPoints, ...], power_mw: Floats) -> Floats:
    constant, linear, square = polynomials.T[:, :, None]
    cost: Floats = constant + (linear + square * power_mw) * power_mw
    for row, points in enumerate(curves):
        if points:
            cost[row] = np.max([slope * power_mw[row] + offset for slope, offset in segments(points)], axis=0)
    return cost


def segments(points: CostPoints) -> list[tuple[float, float]]:
    """The slope and the intercept of the line through each two neighbouring points."""
    x, y = np.transpose(points)
    slopes = np.diff(y) / np.diff(x)
    return list(zip(slopes.tolist(), (y[:-1] - slopes * x[:-1]).tolist(), strict=True))


@dataclass(frozen=True)
class DcLines(_Elements):
    """Controllable links. What arrives is the flow, less `loss_mw`, less `loss_share` of the flow."""

    start: Ints
    end: Ints
    flow_mw: Floats
    minimum_mw: Floats
    maximum_mw: Floats
    loss_mw: Floats
    loss_share: Floats
    q_min_mvar: Floats
    q_max_mvar: Floats
    """The reactive limits of the converters: first those at the starts, then those at the ends."""
    cost_polynomial: Floats
    cost_points: tuple[CostPoints, ...]
    """The cost of the flow in an optimal power flow, written as that of a unit's output."""

    @classmethod
    def none(cls) -> "DcLines":
        places, values = np.zeros(0, np.int64), np.zeros(0)
        return cls((), places, places, values, values, values, values, values, values, values, np.zeros((0, 3)), ())

    @property
    def terminals(self) -> Ints:
        return np.concatenate([self.start, self.end])

    def cost_per_h(self, flow_mw: Floats) -> float:
        """The cost of all lines together at these flows."""
        return float(_cost_per_h(self.cost_polynomial, self.cost_points, flow_mw[:, None]).sum())

    def losses_mw(self, flow_mw: Floats) -> Floats:
        """The loss of each line at the given flow, which may be infinite."""
        return self.loss_mw + self.loss_share * np.where(self.loss_share == 0, 0.0, flow_mw)

    @property
    def flow_range_mw(self) -> tuple[Floats, Floats]:
        """The least and the greatest flow at the start. As in MATPOWER, a negative limit holds at the other end."""
        delivered = np.where(self.loss_share < 1, 1 - self.loss_share, 1.0)
        least_mw, most_mw = (
            np.where(limit_mw < 0, (limit_mw + self.loss_mw) / delivered, limit_mw)
            for limit_mw in (self.minimum_mw, self.maximum_mw)
        )
        return np.minimum(least_mw, most_mw), most_mw

    @property
    def injections_mw(self) -> Floats:
        """The power that the lines feed in at each of their `terminals`."""
        return np.concatenate([-self.flow_mw, self.flow_mw * (1 - self.loss_share) - self.loss_mw])


@dataclass(frozen=True)
class CommonModes(_Elements):
    """Causes that each take several units and branches out at once, beside their own outages."""

    units: tuple[tuple[int, ...], ...]
    branches: tuple[tuple[int, ...], ...]
    outages: Outages


@dataclass(frozen=True)
class Flaw:
    """A value of a case file that cannot be used. It counts as not given, and the methods that need it object."""

    table: str
    id: str
    field: str
    description: str
    """Where it stands in the file, what is wrong with it, and how to mend it."""


@dataclass(frozen=True)
class NetworkSystem:
    type: ClassVar[str] = "network"

    base_mva: float
    buses: Buses
    branches: Branches
    units: NetworkUnits
    dc_lines: DcLines
    common_modes: CommonModes
    wind_farms: tuple[WindFarm, ...]
    profile: SteppedLoad
    """Its `load_mw` are the factors on every load; those of `buses` have `load_scale` in them already."""
    correlation: Floats | None
    """The Gaussian copula of the loads at `uncertain_loads`, then the wind speeds; None if all are independent."""
    load_scale: float
    scale_dispatch: bool
    rating_source: str
    """Where the ratings were taken from, in words."""
    notes: tuple[str, ...]
    """What the reading left out or took for granted."""
    switched_off: tuple[tuple[str, float], ...] = ()
    """The id and the capacity in MW of each unit that is out of service in the data, and not by a change to them."""
    flaws: tuple[Flaw, ...] = ()

    @property
    def period_h(self) -> float:
        return self.profile.period_h

    @cached_property
    def load_buses(self) -> Ints:
        return frozen(np.flatnonzero(self.buses.load_mw > 0))

    @cached_property
    def uncertain_loads(self) -> Ints:
        return frozen(np.flatnonzero(self.buses.load_sd_mw > 0))

    @property
    def load_bus_ids(self) -> list[str]:
        return self.buses.named(self.buses.load_mw > 0)

    def at_buses(self, bus: Ints, values: Floats) -> Floats:
        """The sum of `values` at each bus, where `bus` says to which bus each value belongs."""
        return np.bincount(bus, values, len(self.buses)).astype(np.float64)

    def islands(self, branches_in: Flags | None = None) -> Ints:
        """For each bus, the first bus of its island. DC lines join no islands."""
        chosen = slice(None) if branches_in is None else branches_in
        start, end, first = self.branches.start[chosen], self.branches.end[chosen], np.arange(len(self.buses))
        while np.any(first[start] != first[end]):
            one, other = first[start], first[end]
            np.minimum.at(first, np.maximum(one, other), np.minimum(one, other))
            while np.any(first[first] != first):
                first = first[first]
        return first
