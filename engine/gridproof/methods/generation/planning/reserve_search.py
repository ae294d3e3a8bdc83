"""The search for the capacity of least cost."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.generation.planning.crossing import FARTHEST_SIZES, capacity_for
from gridproof.methods.generation.planning.risk import Risk, RiskCurve
from gridproof.methods.generation.planning.risk_limits import (
    Limits,
    differences,
)
from gridproof.numerics.arrays import Floats

MOST_UNITS = 200
"""Each number of units takes a trial of its own."""
_SCAN_POINTS = 17
"""The trials that are spread evenly over all the sizes that could be the cheapest."""
_ZOOM_POINTS = 9
"""The trials between the neighbours of the cheapest size, in each round that narrows it down."""
_UNITS_BEYOND_BEST = 3
"""Counting up ends after this many more units have not lowered the total cost."""
_STEPS_IN_SYSTEM = 1000
"""A saving is measured over a thousandth of the size of the system."""
_EXACT_TOLERANCE, _SIMULATED_TOLERANCE = 1e-9, 1e-4
"""How closely firm capacity is sought, as a share of the size of the system."""


class Trial(NamedTuple):
    added_mw: float
    risk: Risk


class Costs(NamedTuple):
    per_mw: float
    per_mwh: float
    """The yearly damage of one MWh of EENS over the period, less the cost of generating that energy instead."""

    def of(self, trial: Trial) -> float:
        return self.per_mw * trial.added_mw + self.per_mwh * trial.risk.means["EENS"]

    @property
    def worth_h(self) -> float:
        """The MWh that a MW must save over the period to pay."""
        return self.per_mw / self.per_mwh


@dataclass(frozen=True)
class CostCurve:
    """The yearly cost against the size of what is added: firm MW, or a number of units."""

    risk_at: RiskCurve
    costs: Costs
    unit_mw: float | None
    """The capacity of one unit; None for firm capacity."""
    scale_mw: float
    is_simulated: bool
    is_plain: bool
    """Whether the system is one node without memory. There the cost is convex, and a firm MW saves LOLE MWh."""
    _trials: dict[float, Trial] = field(default_factory=dict)

    @property
    def mw_per_size(self) -> float:
        return self.unit_mw or 1.0

    @property
    def step(self) -> float:
        """The difference in size over which a saving is measured."""
        return 1.0 if self.unit_mw else self.scale_mw / _STEPS_IN_SYSTEM

    @property
    def within(self) -> float:
        """How closely firm capacity is sought, in MW."""
        return self.scale_mw * (_SIMULATED_TOLERANCE if self.is_simulated else _EXACT_TOLERANCE)

    @property
    def resolution_mw(self) -> float:
        """How far from the least cost of a run the search may end."""
        if self.unit_mw:
            return 0.0
        return self.within if self.is_plain else self.step

    @property
    def saves_lole(self) -> bool:
        return self.is_plain and not self.unit_mw

    def trial(self, size: float) -> Trial:
        """The risk at this size. It is remembered, but without the single observations, which take too much room."""
        if size not in self._trials:
            self._trials[size] = Trial(size * self.mw_per_size, self.risk_at(size)._replace(by_case=()))
        return self._trials[size]

    def cost(self, size: float) -> float:
        return self.costs.of(self.trial(size))

    def saving_h(self, size_mw: float) -> float:
        """The MWh that a firm MW saves. With ties or storage, that is the slope of EENS."""
        if self.saves_lole:
            return self.trial(size_mw).risk.means["LOLE"]
        less, more = (self.trial(size_mw + way * self.step / 2).risk.means["EENS"] for way in (-1, 1))
        return (less - more) / self.step

    def savings_h(self, size: float, smaller: float, larger: float) -> list[Floats]:
        """By case and observation, the MWh saved per MW: LOLE at `size`, or the fall in EENS between two sizes."""
        if self.saves_lole:
            return self.risk_at(size).observed("LOLE")
        saved_mwh = differences(self.risk_at(smaller), self.risk_at(larger), "EENS")
        return [each / ((larger - smaller) * self.mw_per_size) for each in saved_mwh]


class ReserveOptimum(NamedTuple):
    size: float
    scanned: list[float]
    """The sizes tried along the whole curve, in rising order; none where the curve is known to be convex."""
    is_beyond_a_rise: bool = False
    """Whether the cost has a nearer or a farther minimum too, at which following its slope ends."""


def least_cost(curve: CostCurve) -> ReserveOptimum:
    """Follows the slope to a minimum, and then looks along the whole curve for a lower one."""
    size = _cheapest_count(curve) if curve.unit_mw else _where_saving_meets_price(curve)
    if curve.is_plain:
        return ReserveOptimum(size, [])
    scanned = sizes_between(curve, 0.0, _largest_worth_trying(curve, size), _SCAN_POINTS)
    cheapest = min(scanned, key=curve.cost)
    if curve.cost(cheapest) >= curve.cost(size) - curve.costs.per_mw * curve.resolution_mw:
        return ReserveOptimum(size, scanned)
    points = scanned
    while max(np.diff(points)) > (1 if curve.unit_mw else curve.within):
        points = sorted({cheapest, *sizes_between(curve, *neighbours(points, cheapest), _ZOOM_POINTS)})
        cheapest = min(points, key=curve.cost)
    if curve.unit_mw and cheapest == MOST_UNITS:
        raise _too_many_units()
    return ReserveOptimum(cheapest, scanned, is_beyond_a_rise=True)


def _where_saving_meets_price(curve: CostCurve) -> float:
    if curve.saving_h(0.0) <= curve.costs.worth_h:
        return 0.0
    size_mw = capacity_for(curve.saving_h, curve.costs.worth_h, curve.scale_mw, curve.within)
    if size_mw is None:
        raise ComputationError("more capacity would pay without end; give the areas at risk more of 'area_shares'")
    return size_mw


def _cheapest_count(curve: CostCurve) -> float:
    """The best number of units, found by adding one at a time."""
    best = 0
    for units in range(MOST_UNITS + 1):
        if curve.cost(units) < curve.cost(best):
            best = units
        if units >= best + _UNITS_BEYOND_BEST:
            return float(best)
    raise _too_many_units()


def _too_many_units() -> ComputationError:
    return ComputationError(f"more than {MOST_UNITS} units would pay; choose a larger unit, or add firm capacity")


def _largest_worth_trying(curve: CostCurve, size: float) -> float:
    """The size beyond which further capacity costs more than all the damage that it can still prevent."""
    most = MOST_UNITS if curve.unit_mw else FARTHEST_SIZES * curve.scale_mw
    worth_mwh = curve.costs.worth_h * curve.mw_per_size
    left_mwh = curve.trial(size).risk.means["EENS"]
    far = min(size + left_mwh / worth_mwh, most)
    if curve.unit_mw:
        far = math.floor(far)
    return min(size + max(left_mwh - curve.trial(far).risk.means["EENS"], 0.0) / worth_mwh, far)


def sizes_between(curve: CostCurve, low: float, high: float, points: int) -> list[float]:
    """Evenly spaced sizes, which are whole numbers where units are added."""
    sizes = np.linspace(low, high, points)
    return list(np.unique(np.floor(sizes) if curve.unit_mw else sizes).tolist())


def neighbours(points: list[float], point: float) -> Limits:
    """The points on either side of one, or the point itself at an end."""
    at = points.index(point)
    return points[max(at - 1, 0)], points[min(at + 1, len(points) - 1)]
