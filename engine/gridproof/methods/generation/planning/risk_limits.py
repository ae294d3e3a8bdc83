"""95 % intervals for answers that are read off simulated curves of risk.

An error of the risk divided by a slope fails on steps, on plateaus and with few losses. So each candidate answer is
tested on the paired observations themselves, and the interval holds those that the run does not refute (Fieller 1954).
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from gridproof.methods.generation.cases import case_weights, has_random_years
from gridproof.methods.generation.planning.options import RiskOptions
from gridproof.methods.generation.planning.placement import Placement
from gridproof.methods.generation.planning.risk import Risk, RiskCurve, RiskSurface, size_mw
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS
from gridproof.numerics.arrays import Floats
from gridproof.numerics.intervals import VERY_FEW_LOSSES, unseen_share
from gridproof.numerics.moments import Z95, Moments
from gridproof.numerics.strata import Stratified
from gridproof.systems.generation.model import GenerationSystem

Limits = tuple[float, float]
Refutation = Callable[[float], bool]

NORMAL_SLACK = 1.25
"""A normal interval stands if the test refutes what lies this many times as far from the value as its ends do."""
_EDGE_SHARE = 0.03
"""An end of an interval is found to this share of its distance from the value, and rounded outwards."""
_TAIL = 0.025
"""The probability beyond each end of a 95 % interval."""
_TIGHTENING_STEPS, _MOST_TIGHTENING = 200, 100
"""To see more losses, load is added in doubling steps from a 200th of the system's size, up to 100 times that size."""
_PROBE_SHARE = 0.001
"""What a little more capacity saves is measured with this share of the system's size."""
_ROUNDING = 1e-9
"""Two observations that differ by less than this share are equal."""


class SimulatedAnswer(NamedTuple):
    """A simulated value with its 95 % interval."""

    value: float | None
    limits: Limits
    std_error: float
    is_normal: bool
    """Whether the interval is the value plus and minus 1.96 standard errors."""

    @classmethod
    def normal(cls, value: float, std_error: float) -> Self:
        return cls(value, (value - Z95 * std_error, value + Z95 * std_error), std_error, True)

    @classmethod
    def between(cls, value: float, low: float, high: float) -> Self:
        """A value with limits that need not be symmetric. 1.96 standard errors reach the farther one."""
        low, high = min(low, value), max(high, value)
        return cls(value, (low, high), max(value - low, high - value) / Z95, False)


class UnseenLoss(NamedTuple):
    """The loss that one more observation might bring."""

    hours: float
    energy_mwh: float

    def change(self, index: str, capacity_mw: float = math.inf) -> float:
        """The most by which a difference in capacity changes that observation's LOLE or EENS."""
        if capacity_mw <= 0:
            return 0.0
        return self.hours if index == "LOLE" or not self.hours else min(self.hours * capacity_mw, self.energy_mwh)


@dataclass(frozen=True)
class Evidence:
    """What the observations of a run can show."""

    weights: Floats
    is_random: bool
    """Where nothing is random, every observation of a case is the same, and there is no loss left to see."""
    size_mw: float
    largest_outage_mw: float
    has_areas: bool = False

    @classmethod
    def of(cls, system: GenerationSystem, options: RiskOptions) -> Self:
        outages_mw = system.units.failing().capacity_mw.tolist()
        for tie in (tie for tie in system.ties if tie.chain.changes_state):
            outages_mw.append(min(max(np.max(tie.forward_mw), np.max(tie.backward_mw)), system.demand().peak_mw))
        is_random = has_random_years(system) or bool(options.samples) or not system.is_chronological
        largest_outage_mw = float(max(outages_mw, default=0.0))
        return cls(case_weights(system), is_random, size_mw(system), largest_outage_mw, system.has_areas)

    def hours_in_reach(self, curve: RiskCurve, extra_mw: float) -> list[Floats]:
        """By case and observation, the hours of the losses that more capacity would relieve.

        Losses behind a full tie do not move with the capacity, so however many they are, they tell nothing about it.
        """
        if not self.has_areas:
            return curve(extra_mw).observed("LOLE")
        step_mw = self.size_mw * _PROBE_SHARE
        return [each / step_mw for each in differences(curve(extra_mw), curve(extra_mw + step_mw), "EENS")]

    def losses_in_reach(self, curve: RiskCurve, extra_mw: float) -> int:
        """The number of observations with a loss that more capacity would relieve."""
        return _hits(self.hours_in_reach(curve, extra_mw))

    def unseen_loss(self, curve: RiskCurve, extra_mw: float) -> UnseenLoss:
        """The size of a loss that the run may have missed.

        It is judged by the losses at `extra_mw` or, where those are too few, by those of a system that is just tighter.
        It may be as deep as the largest outage, however shallow the losses that were seen.
        """
        if not self.is_random:
            return UnseenLoss(0.0, 0.0)
        at_mw, step_mw = extra_mw, self.size_mw / _TIGHTENING_STEPS
        while not _shows_pattern(self.hours_in_reach(curve, at_mw)) and step_mw < _MOST_TIGHTENING * self.size_mw:
            at_mw, step_mw = extra_mw - step_mw, 2 * step_mw
        seen = curve(at_mw)
        hours = max(_typical_size(seen.observed("LOLE")), _typical_size(self.hours_in_reach(curve, at_mw)))
        return UnseenLoss(hours, max(_typical_size(seen.observed("EENS")), hours * self.largest_outage_mw))

    def limits(
        self,
        by_case: Sequence[Floats],
        unseen_below: float = 0.0,
        unseen_above: float = 0.0,
        enough: float = ENOUGH_HITS,
    ) -> Limits:
        """The 95 % limits of the mean of observations that are mostly 0, and may have either sign.

        The positive and the negative part each get the gamma limits of Fay and Feuer (1997), which allow for one more
        observation of typical size; of at least the `unseen` size where a part was not seen `enough` times. The two
        are combined as by Zou and Donner (2008).
        """
        parts = [np.array([each, np.maximum(each, 0.0), np.maximum(-each, 0.0)]) for each in by_case]
        moments = Stratified.over(self.weights, [Moments.of(("net", "above", "below"), part) for part in parts])
        mean = moments.mean("net")
        if not self.is_random:
            return mean, mean
        weight = max(weight / len(each) for weight, each in zip(self.weights.tolist(), by_case, strict=True))
        reaches = []
        for row, name, unseen in ((1, "above", unseen_above), (2, "below", unseen_below)):
            one_more = _typical_size([part[row] for part in parts])
            if moments.hits(name) < enough:
                one_more = max(one_more, unseen)
            reaches.append(_gamma_reaches(moments.mean(name), moments.std_error(name), weight * one_more))
        (above_down, above_up), (below_down, below_up) = reaches
        net, above, below = (moments.std_error(name) for name in moments.names)
        correlation = min((above**2 + below**2 - net**2) / (2 * above * below), 0.0) if above and below else 0.0

        def combined(first: float, second: float) -> float:
            return math.sqrt(first**2 + second**2 - 2 * correlation * first * second)

        return mean - combined(above_down, below_up), mean + combined(above_up, below_down)

    def risk_limits(self, risk: Risk, index: str, unseen: UnseenLoss) -> Limits:
        """The 95 % limits of LOLE or EENS. However many shallow losses were seen, the next one may be deep."""
        low, high = self.limits(risk.observed(index), unseen_above=unseen.change(index), enough=math.inf)
        return max(low, 0.0), high

    def std_error(self, by_case: Sequence[Floats]) -> float:
        return Stratified.over(self.weights, [Moments.of(("mean",), each[None]) for each in by_case]).std_error("mean")

    def placement(self, system: GenerationSystem, surface: RiskSurface, shares: Floats, added_mw: Floats) -> Placement:
        """What a little more capacity saves in each area, once `added_mw` have been added by area."""
        area_ids, step_mw, here = system.area_ids, self.size_mw * _PROBE_SHARE, surface(added_mw)
        savings_h, std_errors_h = np.zeros((2, len(area_ids)))
        losses = []
        for area, one_mw in enumerate(np.eye(len(area_ids))):
            more = surface(added_mw + step_mw * one_mw)
            savings_h[area] = (here.means["EENS"] - more.means["EENS"]) / step_mw
            saved_mwh = differences(here, more, "EENS")
            std_errors_h[area] = self.std_error(saved_mwh) / step_mw
            losses.append(_hits(saved_mwh))
        hours = here.observed("LOLE")
        unseen_h = unseen_share(sum(len(each) for each in hours)) * system.period_h if self.is_random else 0.0
        return Placement(area_ids, shares, savings_h, std_errors_h, _shows_pattern(hours), losses, unseen_h)


def differences(first: Risk, second: Risk, index: str) -> list[Floats]:
    """The first risk less the second, by case and observation. The two share their random numbers."""
    return [
        np.where(abs(own - other) > _ROUNDING * own, own - other, 0.0)
        for own, other in zip(first.observed(index), second.observed(index), strict=True)
    ]


def _hits(by_case: Sequence[Floats]) -> int:
    return sum(int(np.count_nonzero(each > 0)) for each in by_case)


def _shows_pattern(hours: Sequence[Floats]) -> bool:
    """Whether there are enough losses to show how large a loss is, and where it falls."""
    return _hits(hours) >= min(VERY_FEW_LOSSES, sum(len(each) for each in hours) / 2)


def _typical_size(by_case: Sequence[Floats]) -> float:
    """E[x^2] / E[x], the size of the observation in which a unit of the total most likely lies."""
    total = sum(float(each.sum()) for each in by_case)
    return sum(float(np.square(each).sum()) for each in by_case) / total if total else 0.0


def _gamma_reaches(mean: float, std_error: float, one_more: float) -> Limits:
    """How far the limits of a mean of observations of one sign lie below and above it."""
    from scipy.special import gammaincinv

    def quantile(centre: float, spread: float, level: float) -> float:
        return float(gammaincinv((centre / spread) ** 2, level)) * spread**2 / centre if spread else centre

    low = quantile(mean, std_error, _TAIL)
    high = quantile(mean + one_more, math.hypot(std_error, one_more), 1 - _TAIL)
    return mean - low, high - mean


class IntervalEnd(NamedTuple):
    """An end of an interval lies between these two."""

    inner: float
    outer: float


@dataclass(frozen=True)
class Candidates:
    """The values that an answer can have, and the tests by which a run refutes them."""

    too_low: Refutation
    too_high: Refutation
    least: float
    most: float
    within: float
    """An end of the interval is not sought more closely than this."""

    def answer(self, value: float, std_error: float | None) -> SimulatedAnswer:
        """The normal interval of `std_error` if the tests bear it out, and otherwise all that they do not refute."""
        if std_error:
            reach = NORMAL_SLACK * Z95 * std_error
            low_stands = value - Z95 * std_error <= self.least or self.too_low(max(value - reach, self.least))
            if low_stands and (value + Z95 * std_error >= self.most or self.too_high(min(value + reach, self.most))):
                return SimulatedAnswer.normal(value, std_error)
        low, high = self.edges(value, std_error or 0.0)
        return SimulatedAnswer.between(value, low.outer, high.outer)

    def edges(self, value: float, first_step: float, share: float = _EDGE_SHARE) -> tuple[IntervalEnd, IntervalEnd]:
        high = self._edge(self.too_high, value, max(self.most, value), first_step, share)
        return self.low_edge(value, first_step, share), high

    def low_edge(self, value: float, first_step: float, share: float = _EDGE_SHARE) -> IntervalEnd:
        return self._edge(self.too_low, value, min(self.least, value), first_step, share)

    def _edge(self, refutes: Refutation, value: float, limit: float, step: float, share: float) -> IntervalEnd:
        """Steps away from the value until a candidate is refuted, and then bisects."""
        inner, outer, step = value, value, max(step, self.within)
        while outer != limit:
            outer = limit if step >= abs(limit - value) else value + math.copysign(step, limit - value)
            if refutes(outer):
                break
            inner, step = outer, 4 * step
        while abs(outer - inner) > max(self.within * (1 + _ROUNDING), share * abs(outer - value)):
            middle = (inner + outer) / 2
            if refutes(middle):
                outer = middle
            else:
                inner = middle
        return IntervalEnd(inner, outer)
