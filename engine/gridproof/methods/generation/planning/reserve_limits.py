"""The sizes that a simulation cannot tell from the cheapest, and the intervals of cost and risk that follow."""

import math
from dataclasses import dataclass
from functools import cache, cached_property

from gridproof.methods.generation.planning.reserve_search import (
    MOST_UNITS,
    CostCurve,
    ReserveOptimum,
    neighbours,
    sizes_between,
)
from gridproof.methods.generation.planning.risk_limits import (
    NORMAL_SLACK,
    Candidates,
    Evidence,
    Limits,
    SimulatedAnswer,
    UnseenLoss,
    differences,
)
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS
from gridproof.numerics.moments import Z95

_COST_POINTS = 5
"""The sizes within the interval at which the lower limit of the cost is sought."""
_SLOPE_STEPS = 5
"""The slope of the saving is taken over this many steps of the curve on each side."""


@dataclass(frozen=True)
class OptimumIntervals:
    """The 95 % intervals of a simulated optimum."""

    curve: CostCurve
    optimum: ReserveOptimum
    evidence: Evidence
    unseen: UnseenLoss

    @cached_property
    def size(self) -> SimulatedAnswer:
        """The best size, with an interval that also holds any other minimum that may be as cheap."""
        best = self.optimum.size
        if self.curve.unit_mw:
            found = self._count()
        elif best == 0 and self._too_large(0.0):
            found = SimulatedAnswer.between(0.0, 0.0, 0.0)
        else:
            found = self._firm_sizes.answer(best, self._std_error_mw)
        if found.limits[0] < 0:  # No capacity is taken away.
            found = SimulatedAnswer.between(best, 0.0, found.limits[1])
        low, high = found.limits
        ends: list[float] = []
        for before, rival, after in self._rivals:
            if not low <= rival <= high:
                ends += [before, rival, after]
        return SimulatedAnswer.between(best, min(low, *ends), max(high, *ends)) if ends else found

    def cost(self) -> SimulatedAnswer:
        """The least cost is no higher than that of the size found, and no lower than that of any in the interval."""
        costs, best = self.curve.costs, self.curve.trial(self.optimum.size)
        assert best.risk.run is not None

        def limits(size: float) -> list[float]:
            energies_mwh = self.evidence.risk_limits(self.curve.risk_at(size), "EENS", self.unseen)
            return [costs.per_mw * size * self.curve.mw_per_size + costs.per_mwh * mwh for mwh in energies_mwh]

        value, std_error = costs.of(best), costs.per_mwh * best.risk.run.moments.std_error("EENS")
        low, high = limits(self.optimum.size)
        low = min(low, *(limits(size)[0] for size in sizes_between(self.curve, *self._inner_sizes, _COST_POINTS)))
        low = max(low - costs.per_mw * self.curve.resolution_mw, 0.0)
        if best.risk.losses >= ENOUGH_HITS and max(value - low, high - value) <= NORMAL_SLACK * Z95 * std_error:
            return SimulatedAnswer.normal(value, std_error)
        return SimulatedAnswer.between(value, low, high)

    def risk(self, index: str) -> SimulatedAnswer:
        """LOLE or EENS at the true optimum, wherever in the interval that lies."""
        smallest, largest = self._inner_sizes
        low = self.evidence.risk_limits(self.curve.risk_at(largest), index, self.unseen)[0]
        high = self.evidence.risk_limits(self.curve.risk_at(smallest), index, self.unseen)[1]
        return SimulatedAnswer.between(self.curve.trial(self.optimum.size).risk.means[index], low, high)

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
        """Whether this size is shown to cost more in total than the optimum."""
        more_mw = (size - self.optimum.size) * self.curve.mw_per_size
        saved_mwh = differences(self.curve.risk_at(self.optimum.size), self.curve.risk_at(size), "EENS")
        most_mwh = self.evidence.limits(saved_mwh, unseen_above=self.unseen.change("EENS", more_mw))[1]
        return most_mwh < more_mw * self.curve.costs.worth_h

    def _count(self) -> SimulatedAnswer:
        """The best number of units. A size between two whole numbers is tested by the unit that leads across it."""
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
        return SimulatedAnswer.between(self.optimum.size, float(fewest), float(most))

    @cached_property
    def _std_error_mw(self) -> float | None:
        """The standard error of a size at which the saving meets the price, with what the search leaves open."""
        if self.optimum.size == 0 or self.optimum.is_beyond_a_rise:
            return None
        curve, best_mw, reach_mw = self.curve, self.optimum.size, _SLOPE_STEPS * self.curve.step
        error_h = self.evidence.std_error(curve.savings_h(best_mw, best_mw - curve.step / 2, best_mw + curve.step / 2))
        fall_h = curve.saving_h(best_mw - reach_mw) - curve.saving_h(best_mw + reach_mw)
        return math.hypot(error_h * 2 * reach_mw / fall_h if fall_h > 0 else 0.0, curve.within)

    @cached_property
    def _rivals(self) -> list[tuple[float, float, float]]:
        """The other minima of the curve that may be as cheap, each between the sizes scanned beside it."""
        rivals = []
        for size in self.optimum.scanned:
            before, after = neighbours(self.optimum.scanned, size)
            is_minimum = self.curve.cost(size) <= min(self.curve.cost(before), self.curve.cost(after))
            is_apart = not before <= self.optimum.size <= after
            if is_minimum and is_apart and not self._is_dearer(size):
                rivals.append((before, size, after))
        return rivals
