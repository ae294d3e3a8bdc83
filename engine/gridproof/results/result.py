"""What one method says about one system."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from gridproof.numerics.intervals import VERY_FEW_LOSSES
from gridproof.numerics.samples import Estimated
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.counted import Counted
from gridproof.results.exhibits import Exhibits

SYSTEM = "system"
BASE = "base"

Side = Literal["upper", "lower"]
OTHER_SIDE: dict[Side | None, Side | None] = {"upper": "lower", "lower": "upper", None: None}

FEW_LOSSES = f"Fewer than {VERY_FEW_LOSSES} losses were observed here, so the 95 % interval allows for larger ones."
"""The note on an estimate that rests on very few losses."""
_MOST_ERRORS_IN_REACH = 4.0
"""An interval that reaches twice as far as the normal one is not described by the standard error."""


@dataclass(slots=True, unsafe_hash=True)
class Estimate:
    """One statistic of one index at one place. It is never changed; freezing it would slow large feeders."""

    index: str
    at: str
    statistic: str
    value: float | None
    std_error: float | None
    unit: str
    interval: tuple[float, float] | None = None
    """The 95 % confidence interval of a sampled value. Without a standard error it is the 3/N bound."""
    note: str | None = None
    """Why there is no value or no standard error, or why the interval is wide."""
    basis: str | None = None
    """Set where the method defines the index in its own way. Only estimates of one basis are compared."""
    certain: bool = False
    """Whether `interval` holds bounds that are proven, not sampled."""
    bound: Side | None = None
    """Set where the value is only a bound on the index, which may lie anywhere in `interval`."""
    by_rises: "Estimate | None" = None
    """The same with every rise in the share shed counted, where a count of events hides too many of those rises.

    For the system's LOLF it may instead be the LOLF of a place that has more events, and where a shortfall never ends
    it has no value. A check is met only if both meet it.
    """

    @property
    def is_bound(self) -> bool:
        """Whether there is an interval but no standard error: proven bounds, or sampling that saw no variation."""
        return self.interval is not None and self.std_error is None

    @property
    def outreaches_its_error(self) -> bool:
        """Whether the standard error alone would claim more precision than the interval does."""
        if self.value is None or self.std_error is None or self.interval is None:
            return False
        reach = max(self.value - self.interval[0], self.interval[1] - self.value)
        return reach > _MOST_ERRORS_IN_REACH * self.std_error + 1e-12 * abs(self.value)


def exact(index: str, value: float, at: str = SYSTEM, statistic: str = "mean") -> Estimate:
    return Estimate(index, at, statistic, float(value), None, CATALOGUE[index].unit)


def undefined(index: str, reason: str, at: str = SYSTEM, statistic: str = "mean") -> Estimate:
    return Estimate(index, at, statistic, None, None, CATALOGUE[index].unit, note=reason)


def bounded(index: str, value: float, low: float, high: float, note: str | None = None, at: str = SYSTEM) -> Estimate:
    """A value that is known to lie between two bounds. A check with its limit between them is undecided."""
    interval = float(low), float(high)
    return Estimate(index, at, "mean", float(value), None, CATALOGUE[index].unit, interval, note, certain=True)


def upper_bound(index: str, value: float, note: str) -> Estimate:
    """An index of which it is known only that it lies between 0 and `value`."""
    if value == 0:
        return exact(index, 0.0)
    return replace(bounded(index, value, 0.0, value, note), bound="upper")


def exact_ratio(index: str, numerator: float, denominator: float, reason: str, at: str = SYSTEM) -> Estimate:
    """A ratio, undefined for the given `reason` where its denominator is 0."""
    return exact(index, numerator / denominator, at) if denominator > 0 else undefined(index, reason, at)


def sampled(index: str, estimated: Estimated, at: str = SYSTEM, statistic: str = "mean") -> Estimate:
    unit = "" if statistic.startswith("share_") else CATALOGUE[index].unit
    return Estimate(index, at, statistic, estimated.value, estimated.std_error, unit, estimated.interval)


def rescaled(source: Estimate, index: str, factor: float, offset: float = 0.0) -> Estimate:
    """The index `offset + factor x source`, with the error that follows."""
    if source.value is None:
        return undefined(index, source.note or "", source.at)
    interval = None
    if source.interval is not None:
        low, high = sorted(offset + factor * end for end in source.interval)
        interval = (max(low, 0.0), min(high, 1.0) if CATALOGUE[index].near_one else high)
    std_error = None if source.std_error is None else abs(factor) * source.std_error
    value = max(offset + factor * source.value, 0.0)
    if value == offset and source.value > 0 > factor:
        value = math.nextafter(offset, 0.0)  # However small the loss, C is not 1.
    bound = source.bound if factor >= 0 else OTHER_SIDE[source.bound]
    by_rises = rescaled(source.by_rises, index, factor, offset) if source.by_rises else None
    remarks = source.note, source.basis, source.certain, bound, by_rises
    return Estimate(index, source.at, source.statistic, value, std_error, CATALOGUE[index].unit, interval, *remarks)


@dataclass(frozen=True, kw_only=True)
class _Label:
    """Filled in by the runner; a method leaves these alone."""

    method: str = ""
    variant: str = BASE
    type: str = ""
    system: str = ""
    title: str = ""
    description: str = ""


@dataclass(frozen=True, kw_only=True)
class _Indices:
    period_h: float | None
    seed: int | None = None
    approximate: bool = False
    """Whether this is a screening result: the report says so, and shows its error beside other methods."""
    nearly_exact: bool = False
    """Whether an approximate result errs only by rounding to a grid, and so can judge the rougher ones."""
    exclusions: list[str] = field(default_factory=list)
    """The interruptions that the scenario's rules keep out of the indices. The first page names them."""
    counted: Counted | None = None
    indices: list[Estimate] = field(default_factory=list)


@dataclass(frozen=True, kw_only=True)
class Result(Exhibits, _Indices, _Label):
    @property
    def is_rough(self) -> bool:
        return self.approximate and not self.nearly_exact

    def find(self, index: str, at: str = SYSTEM, statistic: str = "mean") -> Estimate | None:
        return self._by_key.get((index, at, statistic))

    def estimate(self, index: str, at: str = SYSTEM, statistic: str = "mean") -> Estimate:
        found = self.find(index, at, statistic)
        if found is None:
            raise KeyError(f"method {self.method!r} gives no {statistic} of {index} at {at}")
        return found

    def value(self, index: str, at: str = SYSTEM, statistic: str = "mean") -> float | None:
        return self.estimate(index, at, statistic).value

    @cached_property
    def _by_key(self) -> dict[tuple[str, str, str], Estimate]:
        return {(estimate.index, estimate.at, estimate.statistic): estimate for estimate in self.indices}


@dataclass(frozen=True, kw_only=True)
class _SystemLabel:
    system: str = ""
    variant: str = BASE
    type: str = ""
    description: str = ""


@dataclass(frozen=True, kw_only=True)
class SystemSummary(Exhibits, _SystemLabel):
    """A system in brief, in the same terms as a result."""


@dataclass(frozen=True, kw_only=True)
class Comparison(Exhibits):
    """What a family of methods shows of several results on one system."""

    system: str
    variant: str
