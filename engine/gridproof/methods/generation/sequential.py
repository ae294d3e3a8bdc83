"""Adequacy from simulated years of failures and repairs (Coroiu 2011, 3.3.2; Martins 2023, 2.4.2)."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from gridproof.methods import yearly
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.sequential_model import QUANTITIES, Model, changes_per_period, prepare
from gridproof.methods.generation.timing import Timing, timing_exhibits
from gridproof.methods.method import Context, Method, Objection, Offer
from gridproof.methods.simulation import Block, Run, SimulatedYears, simulate, simulation_objections
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Moments
from gridproof.numerics.tally import Tally
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import Axis, Distribution, Fact, Marker
from gridproof.results.result import SYSTEM, Estimate, Result, undefined
from gridproof.systems.generation import GenerationSystem
from gridproof.systems.load import NormalLoad, SteppedLoad
from gridproof.wording import grouped, quoted

_MEASURED = QUANTITIES[:-1]
_YEARLY = (*_MEASURED, "C", "G", "LOLP", "EPNS", "NEUE", "ASAI")
_INDICES = (*dict.fromkeys([*adequacy.INDICES, *_MEASURED]), "CAIDI", "EVENT_DEPTH", "LOSS_FREE_YEARS")
_ALWAYS_WITH_STATISTICS = ("SAIFI", "EENS", "LOLE", "LOLF")
_DEPEND_ON_THE_CLOCK = (
    "LOLF",
    "SAIFI",
    "CAIDI",
    "EVENT_DURATION",
    "EVENT_DEPTH",
    "LONGEST_EVENT",
    "LOL_DAYS",
    "PEAK_SHORTFALL",
    "LOSS_FREE_YEARS",
)
_MOST_CHANGES = 20_000_000


class Sequential(SimulatedYears):
    clock: Literal["steps", "continuous"] = "steps"
    """`steps` reads the units' states once per `step_h`, as most tools do; `continuous` also sees shorter events."""


def run(system: GenerationSystem, options: Sequential, context: Context) -> Result:
    load = system.load
    assert isinstance(load, SteppedLoad)
    model, history = prepare(system, options.seed, options.clock == "continuous"), _History()
    simulation = simulate(simulate_block, model, options, context, _years_per_block(system), history.add)
    means = _means(system, options, simulation)
    wanted = yearly.wanted_statistics(options, _ALWAYS_WITH_STATISTICS)
    timing = timing_exhibits(load, history.timing())
    return Result(
        period_h=load.period_h,
        seed=options.seed,
        indices=[*means.values(), *_statistics(system, history, means, wanted)],
        facts=[*simulation.facts(), Fact("Clock", options.clock), Fact("Events observed", history.event_count)],
        tables=timing.tables,
        distributions=_distributions(history, means, load.period_h),
        curves=[*simulation.convergence(load.period_h), *timing.curves],
        grids=timing.grids,
        assumptions=[*adequacy.model_assumptions(system), *_assumptions(load, options)],
        warnings=[*simulation.warnings(), *yearly.thin_tail_warnings(wanted, simulation.moments.count)],
    )


@dataclass(frozen=True)
class Outcome:
    moments: Moments
    years_with_loss: Floats
    """One row per quantity."""
    durations_h: Tally
    depths_mw: Tally
    timing: Floats
    timing_squares: Floats


def simulate_block(model: Model, block: Block) -> Outcome:
    from gridproof.methods.generation.sequential_kernel import simulate_years

    totals, events, timing, squares = simulate_years(*model, block.first, block.size)
    with_loss = np.ascontiguousarray(totals[totals[:, 0] > 0].T)
    moments = Moments.of(QUANTITIES, with_loss, block.size - with_loss.shape[1])
    return Outcome(
        moments, with_loss[: len(_MEASURED)], Tally.of(events[:, 0]), Tally.of(events[:, 1]), timing, squares
    )


@dataclass
class _History:
    """What is kept of the blocks: a few numbers per year with loss, and nothing per event."""

    years: int = 0
    years_with_loss: list[Floats] = field(default_factory=list)
    durations_h: Tally = field(default_factory=Tally)
    depths_mw: Tally = field(default_factory=Tally)
    by_month_and_hour: Floats = field(default_factory=lambda: np.zeros((2, 12, 24)))
    squares: Floats = field(default_factory=lambda: np.zeros((2, 36)))

    def add(self, outcome: Outcome) -> None:
        self.years += outcome.moments.count
        self.years_with_loss.append(outcome.years_with_loss)
        self.durations_h.add(outcome.durations_h)
        self.depths_mw.add(outcome.depths_mw)
        self.by_month_and_hour += outcome.timing
        self.squares += outcome.timing_squares

    @property
    def event_count(self) -> int:
        return int(self.durations_h.counts.sum())

    def ordered(self, index: str) -> Floats:
        with_loss = np.sort(np.concatenate([block[_MEASURED.index(index)] for block in self.years_with_loss]))
        return np.concatenate([np.zeros(self.years - len(with_loss)), with_loss])

    def timing(self) -> Timing:
        years = self.years
        means = self.by_month_and_hour / years
        margins = np.concatenate([means.sum(axis=2), means.sum(axis=1)], axis=1)
        variances = self.squares / years - margins**2
        return Timing(means, np.sqrt(np.where(variances > 1e-12 * margins**2, variances, 0.0) / (years - 1)))


def _years_per_block(system: GenerationSystem) -> int:
    """About a hundredth of a second of work."""
    assert isinstance(system.load, SteppedLoad)
    work = changes_per_period(system) + len(system.load.load_mw) / 16 + 4 * int(system.units.count.sum())
    return int(np.clip(4e6 / (work + 1), 1, 50_000))


def _largest(system: GenerationSystem) -> dict[str, float]:
    """The most that each index can be in a year, for the bounds where no loss is seen."""
    load = system.load
    assert isinstance(load, SteppedLoad)
    return {
        **dict.fromkeys(("LOLE", "SAIDI", "LONGEST_EVENT"), load.period_h),
        **dict.fromkeys(("LOLE_DAILY_PEAK", "LOL_DAYS"), load.calendar.days),
        **dict.fromkeys(("LOLF", "SAIFI"), adequacy.most_events(system)),
        "EENS": load.energy_mwh,
        "PEAK_SHORTFALL": load.peak_mw,
    }


def _means(system: GenerationSystem, options: Sequential, simulation: Run) -> dict[str, Estimate]:
    load, years, largest = system.load, simulation.moments.count, _largest(system)
    assert isinstance(load, SteppedLoad)
    estimates = adequacy.with_derived(
        load,
        *(simulation.mean(index, largest[index]) for index in _MEASURED),
        simulation.ratio("EVENT_DURATION", "LOLE", "LOLF", adequacy.NO_EVENTS),
        simulation.ratio("EVENT_DEPTH", "event_depths", "LOLF", adequacy.NO_EVENTS),
        simulation.ratio("CAIDI", "SAIDI", "SAIFI", adequacy.NO_EVENTS),
        yearly.share_of_years("LOSS_FREE_YEARS", years - simulation.moments.hits("LOLE"), years),
    )
    means = {estimate.index: estimate for estimate in estimates}
    if options.clock == "steps":
        for index in _DEPEND_ON_THE_CLOCK:
            means[index] = replace(means[index], basis=f"states read every {load.step_h:g} h")
    return means


def _statistics(
    system: GenerationSystem, history: _History, means: dict[str, Estimate], wanted: dict[str, list[str]]
) -> Iterator[Estimate]:
    derivations, largest = adequacy.derivations(system.load), _largest(system)
    for index, names in wanted.items():
        if means[index].value is None:
            yield from (undefined(index, means[index].note or "", statistic=name) for name in names)
            continue
        source, factor, offset = derivations.get(index, (index, 1.0, 0.0))
        ordered = (offset + factor * history.ordered(source))[:: 1 if factor > 0 else -1]
        yield from yearly.yearly_statistics(means[index], ordered, names, offset or factor * largest[source])


def _distributions(history: _History, means: dict[str, Estimate], period_h: float) -> list[Distribution]:
    found = []
    for index, label in (("EENS", "Energy not supplied"), ("LOLE", "Time with loss of load"), ("SAIFI", "SAIFI")):
        found += yearly.yearly_distribution(index, label, history.ordered(index), period_h)
    for index, axis, tally in (
        ("EVENT_DURATION", Axis("Duration", "h"), history.durations_h),
        ("EVENT_DEPTH", Axis("Depth", "MW"), history.depths_mw),
    ):
        values, counts = tally.seen()
        if len(values) > 1:
            markers = [Marker("Mean", mean) for mean in [means[index].value] if mean is not None]
            id, title = f"event-{axis.label.lower()}", f"{axis.label} of an event"
            found.append(distribution(id, title, axis, "events", values, counts, markers))
    return found


def _assumptions(load: SteppedLoad, options: Sequential) -> list[str]:
    clocks = {
        "steps": f"The units' states are read every {load.step_h:g} h. Shorter events can be missed, so LOLF and SAIFI "
        "are lower than in continuous time; LOLE and EENS are not affected.",
        "continuous": "Time is continuous: a shortfall is an event however short it is.",
    }
    return [
        "Times to failure and to repair are exponential.",
        "A simulated year is one pass through the period. Years are independent, and each begins in the steady state.",
        "An event counts in the year in which it begins, and is followed to its end for its duration and depth.",
        clocks[options.clock],
    ]


def _objections(system: GenerationSystem, options: Sequential) -> Iterator[Objection]:
    yield from simulation_objections(options, _MEASURED, _YEARLY)
    if isinstance(system.load, NormalLoad):
        yield Objection(
            "a normal load has no order in time, so it cannot be simulated sequentially; give a series or levels, "
            "or use 'convolution' or 'state-sampling'"
        )
    if lacking := system.units.without_rates():
        yield Objection(
            f"a sequential simulation needs 'mttf_h' or 'mttr_h' (or a rate) beside the forced outage rate; "
            f"it is missing for {quoted(lacking)}"
        )
    elif (changes := changes_per_period(system)) > _MOST_CHANGES:
        yield Objection(
            f"the units would fail and return about {changes:.2g} times in one period, and the limit is "
            f"{grouped(_MOST_CHANGES)}; check the units of their rates, or use 'convolution'"
        )


METHOD = Method(
    type="sequential",
    system=GenerationSystem,
    options=Sequential,
    run=run,
    offers=lambda system, options: {SYSTEM: Offer(_INDICES, yearly=_YEARLY)},
    objections=_objections,
    title="Sequential simulation",
    description="Many independent years are simulated, in which each unit fails and is repaired at random while the "
    "load runs its course. That gives the means with their standard errors, and also how much single years and "
    "single events differ.",
)
