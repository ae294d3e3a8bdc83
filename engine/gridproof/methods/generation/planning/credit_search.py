"""The search for ELCC and EFC along the curves of risk without and with an addition."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from gridproof.methods.generation.planning.crossing import LEAST_RISK, crossing
from gridproof.methods.generation.planning.risk import Risk, RiskCurve
from gridproof.methods.generation.planning.risk_limits import (
    Candidates,
    Evidence,
    Limits,
    SimulatedAnswer,
    UnseenLoss,
    differences,
)

CreditName = Literal["ELCC", "EFC"]
NAMES: tuple[CreditName, ...] = ("ELCC", "EFC")
SAME = 1e-11
"""Risks that differ by less than this share are equal but for rounding."""
_SIGNS = {"ELCC": -1, "EFC": 1}
"""The firm capacity that one MW of credit stands for. ELCC is load, which is negative capacity."""
_FARTHEST_NAMEPLATES = 300
"""A credit is not sought beyond this many times the nameplate power of the addition."""


@dataclass(frozen=True)
class CurvesAtLoad:
    """The risk against added firm capacity, without and with the addition, at one level of load."""

    without: RiskCurve
    added: RiskCurve
    evidence: Evidence

    @cached_property
    def before(self) -> Risk:
        return self.without(0.0)

    @cached_property
    def after(self) -> Risk:
        return self.added(0.0)

    @cached_property
    def unseen_before(self) -> UnseenLoss:
        return self.evidence.unseen_loss(self.without, 0.0)

    @cached_property
    def unseen_after(self) -> UnseenLoss:
        return self.evidence.unseen_loss(self.added, 0.0)

    def compared(self, name: CreditName, credit_mw: float) -> tuple[Risk, Risk]:
        """The risks without and with the addition, which are equal at the true credit. Below it the first is larger."""
        if name == "ELCC":
            return self.before, self.added(-credit_mw)
        return self.without(credit_mw), self.after

    def target(self, name: CreditName) -> Risk:
        """The risk that the credit is to match."""
        return self.before if name == "ELCC" else self.after

    def losses_behind(self, name: CreditName) -> int:
        """The number of observations with a loss on which that risk, and so the credit, rests."""
        return self.evidence.losses_in_reach(self.without if name == "ELCC" else self.added, 0.0)


class Credit(NamedTuple):
    name: CreditName
    value_mw: float | None
    fault: Literal["no risk", "no risk left", "out of reach"] | None = None
    """Why there is no value."""
    riskless_from_mw: float = 0.0
    """Where no risk is left: the least firm capacity that also leaves none."""
    is_free_margin_cut: bool = False
    """Whether the risk rests at its target beyond what the addition can give, and the credit was kept from that."""
    is_on_plateau: bool = False
    """Whether the simulated risk has no slope at the credit."""
    bounds_mw: Limits | None = None
    """The range of an exact credit by LOLE."""
    answer: SimulatedAnswer | None = None
    """A simulated credit with its interval."""


@dataclass(frozen=True)
class CreditSearch:
    index: str
    curves: CurvesAtLoad
    at_other_loads: Sequence[CurvesAtLoad]
    """Where the level of load was found by simulation: the curves at the ends of its own interval."""
    nameplate_mw: float
    range_mw: Limits
    """The credits that the addition can have."""
    within_mw: float
    reach_mw: float
    """The slope of the risk is taken over this much on each side."""
    has_areas: bool

    def credit(self, name: CreditName) -> Credit:
        """ELCC or EFC, with its 95 % interval where the risk is simulated."""
        found, bracket_mw = self._located(name)
        if self.curves.before.run is None or (found.fault and not self.curves.evidence.is_random):
            return found
        candidates = self._candidates(name, found.value_mw)
        if found.value_mw is not None and found.is_free_margin_cut:
            return found._replace(answer=candidates.answer(found.value_mw, None))
        if found.value_mw is not None:
            fall = self._fall(name, found.value_mw)
            std_error_mw = self._std_error_mw(name, found.value_mw, fall, bracket_mw) if fall > 0 else None
            return found._replace(answer=candidates.answer(found.value_mw, std_error_mw), is_on_plateau=fall <= 0)
        if found.fault == "out of reach":
            return found
        start_mw = min(max(found.riskless_from_mw, candidates.least), candidates.most)
        low, high = candidates.edges(start_mw, self.reach_mw)
        return found._replace(answer=SimulatedAnswer(None, (low.outer, high.outer), 0.0, False))

    def risks(self, index: str) -> tuple[SimulatedAnswer, SimulatedAnswer]:
        """The simulated LOLE or EENS without and with the addition, with limits that hold at every level of load."""
        every_load, limits = [self.curves, *self.at_other_loads], self.curves.evidence.risk_limits
        before = np.array([limits(each.before, index, each.unseen_before) for each in every_load])
        after = np.array([limits(each.after, index, each.unseen_after) for each in every_load])
        return (
            SimulatedAnswer.between(self.curves.before.means[index], float(before.min()), float(before.max())),
            SimulatedAnswer.between(self.curves.after.means[index], float(after.min()), float(after.max())),
        )

    def _located(self, name: CreditName) -> tuple[Credit, float]:
        """The credit at which the two risks meet, and the width of the last bracket around it."""
        if self.curves.before.means[self.index] <= 0:
            return Credit(name, None, "no risk"), 0.0
        target, value = self.curves.target(name).means[self.index], self._risk_along(name)
        low, high = self._around(value, target * (1 + SAME))
        if high == np.inf:
            return Credit(name, None, "out of reach"), 0.0
        if target == 0:
            return Credit(name, None, "no risk left", riskless_from_mw=high), 0.0
        is_straight = self.index == "EENS" and low > -np.inf
        credit_mw = _SIGNS[name] * (_between(value, target, low, high) if is_straight else high) + 0.0
        bounds_mw = None
        if self.index == "LOLE" and self.curves.before.run is None:
            bounds_mw = self._step_bounds_mw(name, low, high)
        if (cut := self._without_free_margin(name, credit_mw, bounds_mw)) is not None:
            return cut, 0.0
        if low == -np.inf:
            return Credit(name, None, "out of reach"), 0.0
        return Credit(name, credit_mw, bounds_mw=bounds_mw), high - low

    def _risk_along(self, name: CreditName) -> Callable[[float], float]:
        """The risk against firm capacity, in the system that is changed until it meets the target."""
        curve = self.curves.added if name == "ELCC" else self.curves.without
        return lambda extra_mw: curve(extra_mw).means[self.index]

    def _step_bounds_mw(self, name: CreditName, low: float, high: float) -> Limits:
        """The credits at which an exact LOLE meets its target. It moves in steps, and may rest there over a range."""
        target, sign = self.curves.target(name).means[self.index], _SIGNS[name]
        falls_below = self._around(self._risk_along(name), target * (1 - SAME))[1]
        end = min(falls_below, max(high, self.nameplate_mw if name == "EFC" else 0.0))
        return min(sign * low, sign * end) + 0.0, max(sign * low, sign * end) + 0.0

    def _without_free_margin(self, name: CreditName, credit_mw: float, bounds_mw: Limits | None) -> Credit | None:
        """The credit less any margin that the system has anyway, or None if it holds no such margin.

        Margin up to the next step of LOLE, or behind a full tie, is not the work of the addition.
        """
        target, value = self.curves.target(name).means[self.index], self._risk_along(name)

        def meets_target(at_mw: float) -> bool:
            return abs(value(_SIGNS[name] * at_mw) - target) <= SAME * target

        if self.has_areas and self.index == "EENS" and abs(credit_mw) > self.within_mw and meets_target(0.0):
            return Credit(name, 0.0, is_free_margin_cut=True)
        floor_mw, ceiling_mw = self.range_mw
        kept_mw = min(max(credit_mw, floor_mw), ceiling_mw)
        if -self.within_mw <= credit_mw <= ceiling_mw + self.within_mw or not meets_target(kept_mw):
            return None
        if bounds_mw is not None:
            bounds_mw = max(bounds_mw[0], min(floor_mw, kept_mw)), min(max(bounds_mw[1], kept_mw), ceiling_mw)
        return Credit(name, kept_mw, is_free_margin_cut=True, bounds_mw=bounds_mw)

    def _around(self, value: Callable[[float], float], level: float) -> tuple[float, float]:
        """A bracket around the capacity at which the risk comes down to the level. It is open if there is none.

        The search goes beyond the nameplate power, as an addition in the right area can be worth more than its size.
        """
        way = 1 if value(0.0) > level else -1
        near, far = 0.0, self.nameplate_mw + self.within_mw
        while (value(way * far) > level) == (way > 0):
            near, far = far, 4 * far
            if far > _FARTHEST_NAMEPLATES * self.nameplate_mw:
                return (near, np.inf) if way > 0 else (-np.inf, -near)
        return crossing(
            value, max(level, LEAST_RISK), min(way * near, way * far), max(way * near, way * far), self.within_mw
        )

    def _fall(self, name: CreditName, credit_mw: float) -> float:
        """By how much the difference in risk falls from `reach_mw` below the credit to as much above it."""

        def gap(at_mw: float) -> float:
            without, added = self.curves.compared(name, at_mw)
            return without.means[self.index] - added.means[self.index]

        return gap(credit_mw - self.reach_mw) - gap(credit_mw + self.reach_mw)

    def _std_error_mw(self, name: CreditName, credit_mw: float, fall: float, bracket_mw: float) -> float | None:
        """The error of the difference in risk, over the slope of the risk; and what the search leaves open."""
        error = self.curves.evidence.std_error(differences(*self.curves.compared(name, credit_mw), self.index))
        std_error_mw = float(np.hypot(error * 2 * self.reach_mw / fall, bracket_mw / 12**0.5))
        # A step of LOLE may lie anywhere in the bracket, whose far end so small an error would not reach.
        return None if self.index == "LOLE" and std_error_mw < bracket_mw else std_error_mw

    def _candidates(self, name: CreditName, credit_mw: float | None) -> Candidates:
        """The possible credits and their tests. A credit is refuted only if it fails at every level of load.

        A loss that the run did not see may find the addition either out or whole.
        """
        floor_mw, ceiling_mw = self.range_mw
        if credit_mw is not None and credit_mw < -self.within_mw:  # Shifted load can lengthen a loss.
            floor_mw = credit_mw - self.nameplate_mw
        if credit_mw is not None and credit_mw > ceiling_mw + self.within_mw:
            ceiling_mw = credit_mw + self.nameplate_mw
        every_load = [self.curves, *self.at_other_loads]

        def limits(curves: CurvesAtLoad, at_mw: float) -> Limits:
            unseen = curves.unseen_before if name == "ELCC" else curves.unseen_after
            below = unseen.change(self.index, at_mw - floor_mw)
            if name == "ELCC" and self.index == "EENS":  # All of the added load may be lost, however much that is.
                below = unseen.hours * max(at_mw - floor_mw, 0.0)
            gaps = differences(*curves.compared(name, at_mw), self.index)
            return curves.evidence.limits(gaps, below, unseen.change(self.index, ceiling_mw - at_mw))

        return Candidates(
            too_low=lambda at_mw: all(limits(curves, at_mw)[0] > 0 for curves in every_load),
            too_high=lambda at_mw: all(limits(curves, at_mw)[1] < 0 for curves in every_load),
            least=floor_mw,
            most=ceiling_mw,
            within=self.within_mw,
        )


def _between(value: Callable[[float], float], level: float, low: float, high: float) -> float:
    """Where the risk meets the level, by linear interpolation. EENS is all but straight over so short a stretch."""
    above, below = value(low), value(high)
    return low + (high - low) * min(max((above - level) / (above - below), 0.0), 1.0)


def capacity_limits_mw(
    curve: RiskCurve, evidence: Evidence, lole_h: float, found_mw: float, within_mw: float
) -> Limits:
    """The 95 % interval of the least firm capacity that brings LOLE down to `lole_h`.

    Where LOLE moves in steps, each end lies just past a step, as the true capacity does.
    """
    unseen = evidence.unseen_loss(curve, found_mw)
    candidates = Candidates(
        too_low=lambda extra_mw: evidence.risk_limits(curve(extra_mw), "LOLE", unseen)[0] > lole_h,
        too_high=lambda extra_mw: evidence.risk_limits(curve(extra_mw), "LOLE", unseen)[1] <= lole_h,
        least=found_mw - evidence.size_mw,
        most=found_mw + evidence.size_mw,
        within=within_mw,
    )
    low, high = candidates.edges(found_mw, within_mw, share=0.0)
    return low.inner, high.outer
