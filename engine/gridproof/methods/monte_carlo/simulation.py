"""Running a Monte Carlo simulation block by block, the stopping rule, and estimates from its moments."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Protocol, TypeVar

from gridproof.methods.contract import Context, Shared
from gridproof.methods.monte_carlo import notes
from gridproof.methods.monte_carlo.options import Simulation
from gridproof.numerics import intervals
from gridproof.numerics.moments import Moments
from gridproof.numerics.samples import Estimated, normal_estimate
from gridproof.results.result import SYSTEM, Estimate, exact, sampled, undefined

ENOUGH_HITS = intervals.ENOUGH_LOSSES
"""With fewer losses than this, a standard error is itself too uncertain to stop on or to trust."""
_GROWTH_BETWEEN_POINTS = 1.05
"""The plot of convergence has a logarithmic axis, so its points are kept at this ratio."""
_FIRST_BLOCKS_IN_LARGEST = 20
"""A run begins with blocks this many times smaller than its largest."""


class Block(NamedTuple):
    number: int
    first: int
    size: int


class _Observed(Protocol):
    @property
    def moments(self) -> Moments: ...


_BlockSums = TypeVar("_BlockSums", bound=_Observed)


@dataclass(frozen=True)
class SimulationRun:
    """A finished simulation: its moments, and how it converged."""

    options: Simulation
    moments: Moments
    trace: list[tuple[int, float, float]]
    """Observations, mean and standard error of `precision_of`, as the run went on."""
    is_random: bool = True
    """Where nothing is left to chance, the means are exact, and there is no loss left to see."""
    lacking: Mapping[str, float] = field(default_factory=dict)
    """By quantity, what its mean is known to lack. That adds to its standard error and to its interval's upper end."""

    def mean(self, index: str, largest: float, name: str | None = None, at: str = SYSTEM) -> Estimate:
        """The mean of a quantity between 0 and `largest`; the 3/N bound in place of an error of 0."""
        name = name or index
        value, std_error = self.moments.mean(name), self.moments.std_error(name)
        if not self.is_random:
            return exact(index, value, at)
        estimate = sampled(index, normal_estimate(value, std_error), at)
        if std_error > 0:
            losses = self.moments.hits(name)
            interval = intervals.mean_interval(value, std_error, losses, self.moments.count, largest)
            if (lacking := self.lacking.get(name, 0.0)) > 0:
                interval = interval[0], max(min(interval[1] + lacking, largest), interval[1])
                estimate = replace(estimate, std_error=math.hypot(std_error, lacking))
            return replace(estimate, interval=interval, note=notes.note_on_losses(losses))
        unseen = intervals.unseen_share(self.moments.count)
        note = notes.never_varied(value, self.moments.count, self.options.observation)
        bound = (value * (1 - unseen), value + unseen * max(largest - value, 0.0))
        return replace(estimate, std_error=None, interval=bound, note=note)

    def ratio(
        self, index: str, numerator: str, denominator: str, reason: str, at: str = SYSTEM, *, largest: float
    ) -> Estimate:
        """A mean per event, of which one event can give at most `largest`.

        It is undefined for the given `reason` where no event was seen.
        """
        moments = self.moments
        if moments.mean(denominator) <= 0:
            return undefined(index, reason, at)
        value, std_error = moments.ratio(numerator, denominator)
        if not self.is_random:
            return exact(index, value, at)
        losses = max(moments.hits(denominator), 1)
        effective = min(
            intervals.effective_losses(moments.mean(name), moments.std_error(name), moments.count)
            for name in (numerator, denominator)
        )
        interval = intervals.ratio_interval(value, std_error, losses, effective, largest)
        above, below = (self.share_lacking(name) for name in (numerator, denominator))
        if above or below:
            interval = interval[0] / (1 + below), max(min(interval[1] * (1 + above), largest), interval[1])
            std_error = std_error and math.hypot(std_error, value * above, value * below / (1 + below))
        estimate = sampled(index, Estimated(value, std_error, interval), at)
        if std_error == 0 and interval[0] < interval[1]:
            note = notes.events_alike(losses, self.options.observation)
            return replace(estimate, std_error=None, note=note)
        return replace(estimate, note=notes.note_on_losses(losses))

    def share_lacking(self, name: str) -> float:
        lacking = self.lacking.get(name, 0.0)
        return lacking / self.moments.mean(name) if lacking > 0 and self.moments.mean(name) > 0 else 0.0


def simulate(
    function: Callable[[Shared, Block], _BlockSums],
    shared: Shared,
    options: Simulation,
    context: Context,
    largest_block: int,
    collect: Callable[[_BlockSums], Any] = lambda outcome: None,
    review: Callable[[Moments], Moments] = lambda moments: moments,
) -> SimulationRun:
    """Run `function` block by block until the size or the precision is reached, passing each outcome to `collect`.

    The moments must hold a quantity named as `options.precision_of`. Whenever the run could end, `review` may widen
    their errors by what else is known; the run then goes on unless it is still precise enough.
    """
    index, moments = options.precision_of, None
    trace: list[tuple[int, float, float]] = []
    with closing(context.map(function, shared, _blocks(options.most, largest_block))) as outcomes:
        for outcome in outcomes:
            collect(outcome)
            moments = outcome.moments if moments is None else moments + outcome.moments
            done = moments.count == options.most or is_precise(moments, options)
            judged = review(moments) if done else moments
            done = done and (moments.count == options.most or is_precise(judged, options))
            if done or not trace or moments.count > _GROWTH_BETWEEN_POINTS * trace[-1][0]:
                trace.append((judged.count, judged.mean(index), judged.std_error(index)))
            if done:
                break
            context.progress(_share_done(judged, options))
    return SimulationRun(options, judged, trace)


def _blocks(total: int, largest: int) -> Iterator[Block]:
    """Cuts a run into blocks. They are small at first, so that a loose precision stops early.

    The cuts never depend on the number of workers.
    """
    number = first = 0
    while first < total:
        size = min(max(first // 2, largest // _FIRST_BLOCKS_IN_LARGEST, 1), largest, total - first)
        yield Block(number, first, size)
        number, first = number + 1, first + size


def relative_error(moments: Moments, index: str) -> float:
    mean = moments.mean(index)
    return moments.std_error(index) / mean if mean > 0 and moments.count > 1 else math.inf


def is_precise(moments: Moments, options: Simulation) -> bool:
    if options.precision is None or moments.hits(options.precision_of) < ENOUGH_HITS:
        return False
    variation = relative_error(moments, options.precision_of)
    # Where nothing has varied yet, the 3/N bound takes the place of the error.
    return (variation or 3 / moments.count) <= options.precision


def _share_done(moments: Moments, options: Simulation) -> float:
    share = moments.count / options.most
    variation = relative_error(moments, options.precision_of)
    if options.precision is not None and variation > 0:
        share = max(share, min((options.precision / variation) ** 2, 0.99))
    return share
