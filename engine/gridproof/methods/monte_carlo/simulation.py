"""What all simulations share: their size, the cutting into blocks, the stopping rule and its account."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, ClassVar, NamedTuple, Protocol, Self, TypeVar

from pydantic import AfterValidator, Field, model_validator

from gridproof.methods.contract import Context, Objection, Shared
from gridproof.methods.options import OptionError, Options, Whole
from gridproof.numerics import intervals
from gridproof.numerics.moments import Z95, Moments
from gridproof.numerics.samples import Estimated, normal_estimate
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.exhibits import Axis, Curve, Fact, Series
from gridproof.results.result import FEW_LOSSES, SYSTEM, Estimate, exact, sampled, undefined
from gridproof.results.statistics import Statistic
from gridproof.wording import counted, grouped, suggestion

ENOUGH_HITS = intervals.ENOUGH_LOSSES
"""With fewer losses than this, a standard error is itself too uncertain to stop on or to trust."""


class Simulation(Options):
    observation: ClassVar[str]

    seed: Annotated[Whole, Field(ge=0)] = 0
    """The same seed gives the same numbers."""
    precision: Annotated[float, Field(gt=0, lt=1)] | None = None
    """Stop when the standard error falls to this share of the estimate: 0.01 is 1 %."""
    precision_of: str = "EENS"
    """The system index that `precision` applies to."""

    @property
    def most(self) -> int:
        """The number of observations at which the simulation ends, if it has not reached its precision."""
        return int(getattr(self, f"{self.observation}s") or getattr(self, f"max_{self.observation}s"))

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        size = f"{self.observation}s"
        fixed = getattr(self, size) is not None
        if fixed and self.precision is not None:
            raise OptionError("precision", f"give either '{size}' or 'precision'; to cap a run, use 'max_{size}'")
        if not fixed and self.precision is None:
            raise ValueError(f"say how long to simulate: give '{size}', or 'precision' (such as 0.01)")
        for key in (f"max_{size}", "precision_of"):
            if fixed and key in self.model_fields_set:
                raise OptionError(key, f"'{key}' applies only with 'precision', not with a fixed number of {size}")
        return self


class SampledStates(Simulation):
    observation = "sample"

    samples: Annotated[Whole, Field(ge=2, le=10**13)] | None = None
    """The number of states to draw."""
    max_samples: Annotated[Whole, Field(ge=2, le=10**13)] = 100_000_000
    """Where to give up on `precision`."""


def _statistic(name: str) -> str:
    Statistic.parse(name)
    return name


StatisticName = Annotated[str, AfterValidator(_statistic)]


class SimulatedYears(Simulation):
    observation = "year"

    years: Annotated[Whole, Field(ge=2, le=10**8)] | None = None
    """The number of passes through the period."""
    max_years: Annotated[Whole, Field(ge=2, le=10**8)] = 1_000_000
    """Where to give up on `precision`."""
    statistics: dict[str, list[StatisticName]] = Field(default_factory=dict)
    """Further statistics over the years, by index: {EENS: [p90, cvar99], LOLE: [share_above_12]}."""

    def with_statistic(self, index: str, statistic: str) -> Self:
        asked = [*self.statistics.get(index, []), statistic]
        return self.model_copy(update={"statistics": {**self.statistics, index: list(dict.fromkeys(asked))}})


def simulation_objections(
    options: Simulation, targets: Collection[str], yearly: Collection[str] = ()
) -> Iterator[Objection]:
    """To a `precision_of` that is not among `targets`, and to `statistics` of an index that is not `yearly`."""
    index = options.precision_of
    if index not in targets:
        if index in CATALOGUE and CATALOGUE[index].near_one:
            hint = "; its relative error is always tiny, so use the loss that it derives from"
        else:
            hint = suggestion(index, targets)
        yield Objection(f"'precision' cannot apply to '{index}'{hint}", "precision_of")
    if isinstance(options, SimulatedYears):
        for index in options.statistics:
            if index not in yearly:
                yield Objection(f"'{index}' has no yearly statistics{suggestion(index, yearly)}", "statistics")


class Block(NamedTuple):
    number: int
    first: int
    size: int


class _Observed(Protocol):
    @property
    def moments(self) -> Moments: ...


_Outcome = TypeVar("_Outcome", bound=_Observed)


@dataclass(frozen=True)
class Run:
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
            return replace(estimate, interval=interval, note=note_on_losses(losses))
        unseen = intervals.unseen_share(self.moments.count)
        observations = counted(self.moments.count, self.options.observation)
        note = f"The same in all {observations}." if value else f"None observed in {observations}."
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
        above, below = (self._share_lacking(name) for name in (numerator, denominator))
        if above or below:
            interval = interval[0] / (1 + below), max(min(interval[1] * (1 + above), largest), interval[1])
            std_error = std_error and math.hypot(std_error, value * above, value * below / (1 + below))
        estimate = sampled(index, Estimated(value, std_error, interval), at)
        if std_error == 0 and interval[0] < interval[1]:
            note = f"No difference between events was seen in the {counted(losses, self.options.observation)} with one."
            return replace(estimate, std_error=None, note=note)
        return replace(estimate, note=note_on_losses(losses))

    def _share_lacking(self, name: str) -> float:
        lacking = self.lacking.get(name, 0.0)
        return lacking / self.moments.mean(name) if lacking > 0 and self.moments.mean(name) > 0 else 0.0

    def facts(self) -> list[Fact]:
        options, index = self.options, self.options.precision_of
        reached = math.hypot(_variation(self.moments, index), self._share_lacking(index))
        facts = [
            Fact(f"{options.observation.capitalize()}s simulated", self.moments.count),
            Fact("Seed", str(options.seed)),
        ]
        if options.precision is not None:
            facts.append(Fact("Precision asked for", 100 * options.precision, "%"))
        percent = float(f"{100 * reached:.3g}") if reached < math.inf else None
        return [*facts, Fact(f"Standard error of {options.precision_of}", percent, "%")]

    def warnings(self, loss: str = "EENS") -> list[str]:
        if not self.is_random:
            return []
        options, hits = self.options, self.moments.hits(loss)
        observations = counted(self.moments.count, options.observation)
        warnings = []
        if hits == 0:
            warnings.append(
                f"No loss of load was observed in {observations}. That does not show the risk to be zero: with 95 % "
                f"confidence the chance of a loss in one {options.observation} is below 3/N = "
                f"{min(3 / self.moments.count, 1):.3g}."
            )
        elif hits < ENOUGH_HITS:
            warnings.append(
                f"A loss was observed in only {grouped(hits)} of {observations}. The standard errors are rough, and "
                "the 95 % intervals are widened to allow for it."
            )
        if options.precision is not None and not _is_precise(self.moments, options):
            reached = _variation(self.moments, options.precision_of)
            state = f"it stands at {100 * reached:.3g} %" if reached < math.inf else "it cannot be estimated"
            if reached <= options.precision:
                state = "too few losses were seen to rely on it"
            warnings.append(
                f"The run stopped at its cap of {observations} (max_{options.observation}s) before reaching the "
                f"precision of {100 * options.precision:g} % on {options.precision_of}; {state}."
            )
        return warnings

    def convergence(self, period_h: float) -> list[Curve]:
        """The plot of the running estimate, where there is anything to plot."""
        index, trace = self.options.precision_of, [point for point in self.trace if point[2] > 0]
        if len(trace) < 3:
            return []
        counts = [float(count) for count, _, _ in trace]
        means: list[float | None] = [mean for _, mean, _ in trace]
        low: list[float | None] = [max(mean - Z95 * error, 0.0) for _, mean, error in trace]
        high: list[float | None] = [mean + Z95 * error for _, mean, error in trace]
        return [
            Curve(
                "convergence",
                "Convergence",
                f"The estimate of {index} as the simulation went on. The band narrows as one over the square root of "
                f"the number of {self.options.observation}s.",
                Axis(f"{self.options.observation.capitalize()}s simulated", log=True),
                Axis(index, printed_unit(index, period_h)),
                [Series("95 % interval", counts, means, "band", low, high), Series("Estimate", counts, means)],
            )
        ]


def note_on_losses(losses: int) -> str | None:
    return FEW_LOSSES if losses < intervals.VERY_FEW_LOSSES else None


def simulate(
    function: Callable[[Shared, Block], _Outcome],
    shared: Shared,
    options: Simulation,
    context: Context,
    largest_block: int,
    collect: Callable[[_Outcome], Any] = lambda outcome: None,
    review: Callable[[Moments], Moments] = lambda moments: moments,
) -> Run:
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
            done = moments.count == options.most or _is_precise(moments, options)
            judged = review(moments) if done else moments
            done = done and (moments.count == options.most or _is_precise(judged, options))
            if done or not trace or moments.count > 1.05 * trace[-1][0]:
                trace.append((judged.count, judged.mean(index), judged.std_error(index)))
            if done:
                break
            context.progress(_share_done(judged, options))
    return Run(options, judged, trace)


def _blocks(total: int, largest: int) -> Iterator[Block]:
    """Small at first, so that a loose precision stops early. The cuts never depend on the workers."""
    number = first = 0
    while first < total:
        size = min(max(first // 2, largest // 20, 1), largest, total - first)
        yield Block(number, first, size)
        number, first = number + 1, first + size


def _variation(moments: Moments, index: str) -> float:
    mean = moments.mean(index)
    return moments.std_error(index) / mean if mean > 0 and moments.count > 1 else math.inf


def _is_precise(moments: Moments, options: Simulation) -> bool:
    if options.precision is None or moments.hits(options.precision_of) < ENOUGH_HITS:
        return False
    variation = _variation(moments, options.precision_of)
    # Where nothing has varied yet, the 3/N bound takes the place of the error.
    return (variation or 3 / moments.count) <= options.precision


def _share_done(moments: Moments, options: Simulation) -> float:
    share = moments.count / options.most
    variation = _variation(moments, options.precision_of)
    if options.precision is not None and variation > 0:
        share = max(share, min((options.precision / variation) ** 2, 0.99))
    return share
