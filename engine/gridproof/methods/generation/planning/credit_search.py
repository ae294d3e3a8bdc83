"""The search for ELCC and EFC along the curves of risk without and with an addition."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.risk import Risk, RiskCurve
from gridproof.methods.generation.planning.risk_limits import (
    Answer,
    Candidates,
    Evidence,
    Limits,
    UnseenLoss,
    differences,
)

Name = Literal["ELCC", "EFC"]
NAMES: tuple[Name, ...] = ("ELCC", "EFC")
SAME = 1e-11
"""Risks that differ by less than this share are equal but for rounding."""


@dataclass(frozen=True)
class Footing:
    """The system at one level of load, against the firm capacity that is added to that."""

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

    def compared(self, name: Name, credit_mw: float) -> tuple[Risk, Risk]:
        """The risks without and with the addition, which are equal at the true credit. Below it the first is larger."""
        if name == "ELCC":
            return self.before, self.added(-credit_mw)
        return self.without(credit_mw), self.after

    def target(self, name: Name) -> Risk:
        """The risk that the credit is to match."""
        return self.before if name == "ELCC" else self.after

    def losses_behind(self, name: Name) -> int:
        """The number of observations with a loss on which that risk, and so the credit, rests."""
        return self.evidence.losses_in_reach(self.without if name == "ELCC" else self.added, 0.0)


class Credit(NamedTuple):
    name: Name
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
    """Of an exact credit by LOLE."""
    answer: Answer | None = None
    """Of a simulated one."""


@dataclass(frozen=True)
class CreditSearch:
    index: str
    footing: Footing
    other_footings: Sequence[Footing]
    """Where the level of load was found by simulation: the ends of its own interval."""
    nameplate_mw: float
    range_mw: Limits
    """The credits that the addition can have."""
    within_mw: float
    reach_mw: float
    """The slope of the risk is taken over this much on each side."""
    has_areas: bool

    def credit(self, name: Name) -> Credit:
        found, bracket_mw = self._located(name)
        if self.footing.before.run is None or (found.fault and not self.footing.evidence.is_random):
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
        return found._replace(answer=Answer(None, (low.outer, high.outer), 0.0, False))

    def risks(self, index: str) -> tuple[Answer, Answer]:
        """The simulated LOLE or EENS without and with the addition, with limits that hold on every footing."""
        footings, limits = [self.footing, *self.other_footings], self.footing.evidence.risk_limits
        before = np.array([limits(each.before, index, each.unseen_before) for each in footings])
        after = np.array([limits(each.after, index, each.unseen_after) for each in footings])
        return (
            Answer.between(self.footing.before.means[index], float(before.min()), float(before.max())),
            Answer.between(self.footing.after.means[index], float(after.min()), float(after.max())),
        )

    def _located(self, name: Name) -> tuple[Credit, float]:
        """The credit at which the two risks meet, and the width of the last bracket around it."""
        footing = self.footing
        if footing.before.means[self.index] <= 0:
            return Credit(name, None, "no risk"), 0.0
        curve, sign = (footing.added, -1) if name == "ELCC" else (footing.without, 1)
        level = footing.target(name).means[self.index]

        def value(extra_mw: float) -> float:
            return curve(extra_mw).means[self.index]

        def is_at_level(credit_mw: float) -> bool:
            return abs(value(sign * credit_mw) - level) <= SAME * level

        low, high = self._around(value, level * (1 + SAME))
        if high == np.inf:
            return Credit(name, None, "out of reach"), 0.0
        if level == 0:
            return Credit(name, None, "no risk left", riskless_from_mw=high), 0.0
        is_straight = self.index == "EENS" and low > -np.inf
        credit_mw = sign * (_between(value, level, low, high) if is_straight else high) + 0.0
        bounds_mw = None
        if self.index == "LOLE" and footing.before.run is None:
            # LOLE moves in steps, and may rest at the target over a whole range.
            end = min(self._around(value, level * (1 - SAME))[1], max(high, self.nameplate_mw * (sign > 0)))
            bounds_mw = min(sign * low, sign * end) + 0.0, max(sign * low, sign * end) + 0.0
        # Margin that the system has anyway, up to the next step of LOLE or behind a full tie, is not the addition's.
        floor_mw, ceiling_mw = self.range_mw
        is_in_range = -self.within_mw <= credit_mw <= ceiling_mw + self.within_mw
        if self.has_areas and self.index == "EENS" and abs(credit_mw) > self.within_mw and is_at_level(0.0):
            return Credit(name, 0.0, is_free_margin_cut=True), 0.0
        if not is_in_range and is_at_level(kept_mw := min(max(credit_mw, floor_mw), ceiling_mw)):
            if bounds_mw is not None:
                bounds_mw = max(bounds_mw[0], min(floor_mw, kept_mw)), min(max(bounds_mw[1], kept_mw), ceiling_mw)
            return Credit(name, kept_mw, is_free_margin_cut=True, bounds_mw=bounds_mw), 0.0
        if low == -np.inf:
            return Credit(name, None, "out of reach"), 0.0
        return Credit(name, credit_mw, bounds_mw=bounds_mw), high - low

    def _around(self, value: Callable[[float], float], level: float) -> tuple[float, float]:
        """Where the risk comes down to the level. An addition in the right area can be worth more than its size."""
        way = 1 if value(0.0) > level else -1
        near, far = 0.0, self.nameplate_mw + self.within_mw
        while (value(way * far) > level) == (way > 0):
            near, far = far, 4 * far
            if far > 300 * self.nameplate_mw:
                return (near, np.inf) if way > 0 else (-np.inf, -near)
        return risk.crossing(
            value, max(level, 1e-300), min(way * near, way * far), max(way * near, way * far), self.within_mw
        )

    def _fall(self, name: Name, credit_mw: float) -> float:
        """By how much the difference in risk falls from `reach_mw` below the credit to as much above it."""

        def gap(at_mw: float) -> float:
            without, added = self.footing.compared(name, at_mw)
            return without.means[self.index] - added.means[self.index]

        return gap(credit_mw - self.reach_mw) - gap(credit_mw + self.reach_mw)

    def _std_error_mw(self, name: Name, credit_mw: float, fall: float, bracket_mw: float) -> float | None:
        """The error of the difference in risk, over the slope of the risk; and what the search leaves open."""
        error = self.footing.evidence.std_error(differences(*self.footing.compared(name, credit_mw), self.index))
        std_error_mw = float(np.hypot(error * 2 * self.reach_mw / fall, bracket_mw / 12**0.5))
        # A step of LOLE may lie anywhere in the bracket, whose far end so small an error would not reach.
        return None if self.index == "LOLE" and std_error_mw < bracket_mw else std_error_mw

    def _candidates(self, name: Name, credit_mw: float | None) -> Candidates:
        """A credit is refuted only if it is on every footing. An unseen loss may find the addition out, or whole."""
        floor_mw, ceiling_mw = self.range_mw
        if credit_mw is not None and credit_mw < -self.within_mw:  # Shifted load can lengthen a loss.
            floor_mw = credit_mw - self.nameplate_mw
        if credit_mw is not None and credit_mw > ceiling_mw + self.within_mw:
            ceiling_mw = credit_mw + self.nameplate_mw
        footings = [self.footing, *self.other_footings]

        def limits(footing: Footing, at_mw: float) -> Limits:
            unseen = footing.unseen_before if name == "ELCC" else footing.unseen_after
            below = unseen.change(self.index, at_mw - floor_mw)
            if name == "ELCC" and self.index == "EENS":  # All of the added load may be lost, however much that is.
                below = unseen.hours * max(at_mw - floor_mw, 0.0)
            gaps = differences(*footing.compared(name, at_mw), self.index)
            return footing.evidence.limits(gaps, below, unseen.change(self.index, ceiling_mw - at_mw))

        return Candidates(
            too_low=lambda at_mw: all(limits(footing, at_mw)[0] > 0 for footing in footings),
            too_high=lambda at_mw: all(limits(footing, at_mw)[1] < 0 for footing in footings),
            least=floor_mw,
            most=ceiling_mw,
            within=self.within_mw,
        )


def _between(value: Callable[[float], float], level: float, low: float, high: float) -> float:
    """EENS is all but straight over so short a stretch."""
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
