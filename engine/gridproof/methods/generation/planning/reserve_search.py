"""The search for the capacity of least cost, and for the sizes that a simulation cannot tell from it."""

import math
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.risk import Risk, RiskCurve
from gridproof.methods.generation.planning.risk_limits import (
    NORMAL_SLACK,
    Answer,
    Candidates,
    Evidence,
    Limits,
    UnseenLoss,
    differences,
)
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Z95

MOST_UNITS = 200
_SCAN_POINTS = 17
"""Spread evenly over all the sizes that could be the cheapest."""
_ZOOM_POINTS = 9


class Trial(NamedTuple):
    added_mw: float
    risk: Risk


class Costs(NamedTuple):
    per_mw: float
    per_mwh: float
    """Of EENS over the period, as a yearly cost. What is no longer lost must be generated."""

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
        return 1.0 if self.unit_mw else self.scale_mw / 1000

    @property
    def within(self) -> float:
        """To which firm capacity is found."""
        return self.scale_mw * (1e-4 if self.is_simulated else 1e-9)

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
        """Without the single observations, which take too much room to keep."""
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


class Optimum(NamedTuple):
    size: float
    scanned: list[float]
    """The sizes tried along the whole curve, in rising order; none where the curve is known to be convex."""
    is_beyond_a_rise: bool = False
    """Whether the cost has a nearer or a farther minimum too, at which following its slope ends."""


def least_cost(curve: CostCurve) -> Optimum:
    """Follows the slope to a minimum, and then looks along the whole curve for a lower one."""
    size = _cheapest_count(curve) if curve.unit_mw else _where_saving_meets_price(curve)
    if curve.is_plain:
        return Optimum(size, [])
    scanned = _grid(curve, 0.0, _largest_worth_trying(curve, size), _SCAN_POINTS)
    cheapest = min(scanned, key=curve.cost)
    if curve.cost(cheapest) >= curve.cost(size) - curve.costs.per_mw * curve.resolution_mw:
        return Optimum(size, scanned)
    points = scanned
    while max(np.diff(points)) > (1 if curve.unit_mw else curve.within):
        points = sorted({cheapest, *_grid(curve, *_neighbours(points, cheapest), _ZOOM_POINTS)})
        cheapest = min(points, key=curve.cost)
    if curve.unit_mw and cheapest == MOST_UNITS:
        raise _too_many_units()
    return Optimum(cheapest, scanned, is_beyond_a_rise=True)


def _where_saving_meets_price(curve: CostCurve) -> float:
    if curve.saving_h(0.0) <= curve.costs.worth_h:
        return 0.0
    size_mw = risk.capacity_for(curve.saving_h, curve.costs.worth_h, curve.scale_mw, curve.within)
    if size_mw is None:
        raise ComputationError("more capacity would pay without end; give the areas at risk more of 'area_shares'")
    return size_mw


def _cheapest_count(curve: CostCurve) -> float:
    """One unit at a time, until three more have not lowered the total."""
    best = 0
    for units in range(MOST_UNITS + 1):
        if curve.cost(units) < curve.cost(best):
            best = units
        if units >= best + 3:
            return float(best)
    raise _too_many_units()


def _too_many_units() -> ComputationError:
    return ComputationError(f"more than {MOST_UNITS} units would pay; choose a larger unit, or add firm capacity")


def _largest_worth_trying(curve: CostCurve, size: float) -> float:
    """Beyond it, the further capacity costs more than all the damage that capacity can still prevent."""
    most = MOST_UNITS if curve.unit_mw else 1000 * curve.scale_mw
    worth_mwh = curve.costs.worth_h * curve.mw_per_size
    left_mwh = curve.trial(size).risk.means["EENS"]
    far = min(size + left_mwh / worth_mwh, most)
    if curve.unit_mw:
        far = math.floor(far)
    return min(size + max(left_mwh - curve.trial(far).risk.means["EENS"], 0.0) / worth_mwh, far)


def _grid(curve: CostCurve, low: float, high: float, points: int) -> list[float]:
    sizes = np.linspace(low, high, points)
    return list(np.unique(np.floor(sizes) if curve.unit_mw else sizes).tolist())


def _neighbours(points: list[float], point: float) -> Limits:
    at = points.index(point)
    return points[max(at - 1, 0)], points[min(at + 1, len(points) - 1)]


@dataclass(frozen=True)
class Uncertainty:
    """The 95 % intervals of a simulated optimum."""

    curve: CostCurve
    optimum: Optimum
    evidence: Evidence
    unseen: UnseenLoss

    @cached_property
    def size(self) -> Answer:
        best = self.optimum.size
        if self.curve.unit_mw:
            found = self._count()
        elif best == 0 and self._too_large(0.0):
            found = Answer.between(0.0, 0.0, 0.0)
        else:
            found = self._firm_sizes.answer(best, self._std_error_mw)
        if found.limits[0] < 0:  # No capacity is taken away.
            found = Answer.between(best, 0.0, found.limits[1])
        low, high = found.limits
        ends = [end for rival in self._rivals if not low <= rival[1] <= high for end in rival]
        return Answer.between(best, min(low, *ends), max(high, *ends)) if ends else found

    def cost(self) -> Answer:
        """The least cost is no higher than that of the size found, and no lower than that of any in the interval."""
        costs, best = self.curve.costs, self.curve.trial(self.optimum.size)
        assert best.risk.run is not None

        def limits(size: float) -> list[float]:
            energies_mwh = self.evidence.risk_limits(self.curve.risk_at(size), "EENS", self.unseen)
            return [costs.per_mw * size * self.curve.mw_per_size + costs.per_mwh * mwh for mwh in energies_mwh]

        value, std_error = costs.of(best), costs.per_mwh * best.risk.run.moments.std_error("EENS")
        low, high = limits(self.optimum.size)
        low = min(low, *(limits(size)[0] for size in _grid(self.curve, *self._inner_sizes, 5)))
        low = max(low - costs.per_mw * self.curve.resolution_mw, 0.0)
        if best.risk.losses >= ENOUGH_HITS and max(value - low, high - value) <= NORMAL_SLACK * Z95 * std_error:
            return Answer.normal(value, std_error)
        return Answer.between(value, low, high)

    def risk(self, index: str) -> Answer:
        """At the true optimum, wherever in the interval that lies."""
        smallest, largest = self._inner_sizes
        low = self.evidence.risk_limits(self.curve.risk_at(largest), index, self.unseen)[0]
        high = self.evidence.risk_limits(self.curve.risk_at(smallest), index, self.unseen)[1]
        return Answer.between(self.curve.trial(self.optimum.size).risk.means[index], low, high)

    @cached_property
    def _firm_sizes(self) -> Candidates:
        most_mw = self.optimum.size + self.curve.scale_mw
        return Candidates(cache(self._too_small), cache(self._too_large), 0.0, most_mw, self.curve.within)

    @cached_property
    def _inner_sizes(self) -> Limits:
        """The interval of the size without its outward rounding, which may reach back over a step of the risk."""
        (low, high), best = self.size.limits, self.optimum.size
        if self.curve.unit_mw or any(rival < best for _, rival, _ in self._rivals):
            return low, high
        inner_mw = self._firm_sizes.low_edge(best, self._std_error_mw or 0.0).inner
        if inner_mw > 0 and not self.curve.is_plain:  # The saving was that of the next step.
            inner_mw = min(inner_mw + self.curve.step, best)
        return inner_mw, high

    def _too_small(self, size: float) -> bool:
        """Whether a little more is shown to save more than its price."""
        savings_h = self.curve.savings_h(size, size, size + self.curve.step)
        return self.evidence.limits(savings_h)[0] > self.curve.costs.worth_h

    def _too_large(self, size: float) -> bool:
        """Whether the last of it is shown to save less than its price, or the whole to cost more than the best."""
        savings_h = self.curve.savings_h(size, size - self.curve.step, size)
        if self.evidence.limits(savings_h, unseen_above=self.unseen.hours)[1] < self.curve.costs.worth_h:
            return True
        return self._is_dearer(size)

    def _is_dearer(self, size: float) -> bool:
        more_mw = (size - self.optimum.size) * self.curve.mw_per_size
        saved_mwh = differences(self.curve.risk_at(self.optimum.size), self.curve.risk_at(size), "EENS")
        most_mwh = self.evidence.limits(saved_mwh, unseen_above=self.unseen.change("EENS", more_mw))[1]
        return most_mwh < more_mw * self.curve.costs.worth_h

    def _count(self) -> Answer:
        """Between two whole numbers, the tests are those of the unit that leads from one to the other."""
        candidates = Candidates(
            too_low=lambda size: self._too_small(math.floor(size)),
            too_high=lambda size: self._too_large(math.ceil(size)),
            least=0,
            most=MOST_UNITS,
            within=1.0,
        )
        low, high = candidates.edges(self.optimum.size, 1.0, share=0.0)
        fewest = low.outer if low.inner == low.outer else math.floor(low.outer) + 1
        most = high.outer if high.inner == high.outer else math.ceil(high.outer) - 1
        return Answer.between(self.optimum.size, float(fewest), float(most))

    @cached_property
    def _std_error_mw(self) -> float | None:
        """The error of the saving over its slope, and what the search leaves open; where the saving meets the price."""
        if self.optimum.size == 0 or self.optimum.is_beyond_a_rise:
            return None
        curve, best_mw, reach_mw = self.curve, self.optimum.size, 5 * self.curve.step
        error_h = self.evidence.std_error(curve.savings_h(best_mw, best_mw - curve.step / 2, best_mw + curve.step / 2))
        fall_h = curve.saving_h(best_mw - reach_mw) - curve.saving_h(best_mw + reach_mw)
        return math.hypot(error_h * 2 * reach_mw / fall_h if fall_h > 0 else 0.0, curve.within)

    @cached_property
    def _rivals(self) -> list[tuple[float, float, float]]:
        """The other minima of the curve that may be as cheap, each between the sizes scanned beside it."""
        rivals = []
        for size in self.optimum.scanned:
            before, after = _neighbours(self.optimum.scanned, size)
            is_minimum = self.curve.cost(size) <= min(self.curve.cost(before), self.curve.cost(after))
            is_apart = not before <= self.optimum.size <= after
            if is_minimum and is_apart and not self._is_dearer(size):
                rivals.append((before, size, after))
        return rivals
