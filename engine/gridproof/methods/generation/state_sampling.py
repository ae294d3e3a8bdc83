"""Adequacy from independent draws of the system's state (Coroiu 2011, 3.3.1; Martins 2023, 2.4.1)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.method import Context, Method, Objection, Offer
from gridproof.methods.simulation import Block, Run, SampledStates, simulate, simulation_objections
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.moments import Moments
from gridproof.numerics.streams import block_generator, stream_key
from gridproof.numerics.tally import Tally
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import Axis, Distribution
from gridproof.results.result import SYSTEM, Estimate, Result, undefined
from gridproof.systems.generation import QUANTA_PER_MW, GenerationSystem
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, NormalLoad, SteppedLoad

_QUANTITIES = ("LOLE", "EENS", "SAIDI", "LOLP", "EPNS", "LOLE_DAILY_PEAK", "LOLF")
_LARGEST_BLOCK = 100_000


def run(system: GenerationSystem, options: SampledStates, context: Context) -> Result:
    shortfalls = Tally()
    sampling = simulate(
        sample_block,
        prepare(system, options.seed),
        options,
        context,
        _LARGEST_BLOCK,
        lambda outcome: shortfalls.add(outcome.shortfalls_mw),
    )
    return Result(
        period_h=system.load.period_h,
        seed=options.seed,
        indices=_indices(system, sampling),
        facts=sampling.facts(),
        distributions=_shortfall_distribution(shortfalls),
        curves=sampling.convergence(system.load.period_h),
        assumptions=[
            *adequacy.model_assumptions(system),
            "A sample is one instant, so the method gives means but no distribution over years.",
            "LOLF counts in continuous time. It follows from the rates at which the sampled states are left.",
        ],
        warnings=sampling.warnings(),
    )


@dataclass(frozen=True)
class _Group:
    key: int
    capacity_quanta: int
    more_down_than: Floats
    """P(more than k units are down), for k = count - 1, ..., 0."""
    switch_rate_per_h: float
    """Failure rate plus repair rate: what a unit that is down adds to the net rate of leaving a shortfall."""


@dataclass(frozen=True)
class Model:
    system: GenerationSystem
    seed: int
    groups: list[_Group]
    failure_rate_per_h: float
    """Of the whole fleet, with every unit up."""


@dataclass(frozen=True)
class Outcome:
    moments: Moments
    shortfalls_mw: Tally


def prepare(system: GenerationSystem, seed: int) -> Model:
    from scipy.special import bdtrc

    units = system.units.failing()
    failure, repair = np.nan_to_num(units.outages.failure_rate_per_h), np.nan_to_num(units.outages.repair_rate_per_h)
    groups = [
        _Group(
            stream_key(seed, "unit", id),
            int(units.capacity_quanta[row]),
            bdtrc(np.arange(units.count[row])[::-1], units.count[row], units.outages.unavailability[row]),
            float(failure[row] + repair[row]),
        )
        for row, id in enumerate(units.ids)
    ]
    return Model(system, seed, groups, float((units.count * failure).sum()))


def sample_block(model: Model, block: Block) -> Outcome:
    """Each quantity is scaled so that its mean over the samples is the index of the same name."""
    load = model.system.load
    available_mw, net_exit_rate_per_h = _draw_fleet(model, block)
    random = block_generator(stream_key(model.seed, "load"), block.number)
    if isinstance(load, NormalLoad):
        load_mw = random.normal(load.mean_mw, load.sd_mw, block.size)
        short_days = events = np.zeros(block.size)
    else:
        segments = _draw_segments(load, random.random(block.size))
        load_mw, peaks_mw = load.load_mw[segments], load.daily_peaks[0]
        short_days = len(peaks_mw) * _is_short(random.choice(peaks_mw, block.size), available_mw)
        # Events begun by a rise in load, plus the net flow out of shortfall, which equals the flow in by failures.
        rises = ~_is_short(load.load_mw[segments - 1], available_mw) / load.durations_h[segments]
        events = load.period_h * _is_short(load_mw, available_mw) * (rises + net_exit_rate_per_h)
    short = _is_short(load_mw, available_mw)
    kept = np.flatnonzero(short | (short_days > 0))
    lost_mw = (load_mw[kept] - available_mw[kept]) * short[kept]
    share_shed = lost_mw / np.maximum(load_mw[kept], SHORTFALL_TOLERANCE_MW)
    totals = load.period_h * np.array([short[kept], lost_mw, share_shed])
    values = np.array([*totals, short[kept], lost_mw, short_days[kept], events[kept]])
    return Outcome(Moments.of(_QUANTITIES, values, block.size - len(kept)), Tally.of(lost_mw[short[kept]]))


def _draw_fleet(model: Model, block: Block) -> tuple[Floats, Floats]:
    """Available capacity, and the repair rates of the units down less the failure rates of those up."""
    available = np.full(block.size, model.system.units.usable_quanta)
    net_exit_rate_per_h = np.full(block.size, -model.failure_rate_per_h)
    for group in model.groups:
        drawn = block_generator(group.key, block.number).random(block.size)
        hit = np.flatnonzero(drawn < group.more_down_than[-1])
        down = len(group.more_down_than) - np.searchsorted(group.more_down_than, drawn[hit], side="right")
        available[hit] -= down * group.capacity_quanta
        net_exit_rate_per_h[hit] += down * group.switch_rate_per_h
    return available / QUANTA_PER_MW, net_exit_rate_per_h


def _draw_segments(load: SteppedLoad, uniform: Floats) -> Ints:
    if load.kind == "levels":
        return np.searchsorted(load.ends_h, uniform * load.period_h)
    return (uniform * len(load.load_mw)).astype(np.int64)


def _is_short(load_mw: Floats, available_mw: Floats) -> np.ndarray:
    return available_mw < load_mw - SHORTFALL_TOLERANCE_MW


def _indices(system: GenerationSystem, sampling: Run) -> list[Estimate]:
    load = system.load
    if isinstance(load, NormalLoad):
        daily_peak = undefined("LOLE_DAILY_PEAK", adequacy.NO_CHRONOLOGY)
    else:
        daily_peak = sampling.mean("LOLE_DAILY_PEAK", load.calendar.days)
    return adequacy.with_derived(
        load,
        sampling.mean("LOLE", load.period_h),
        sampling.mean("EENS", load.period_h * load.peak_mw),
        sampling.mean("SAIDI", load.period_h),
        daily_peak,
        *_events(system, sampling),
        undefined("SAIFI", adequacy.NEEDS_HISTORIES),
    )


def _events(system: GenerationSystem, sampling: Run) -> list[Estimate]:
    why_not = adequacy.why_no_frequency(system)
    if sampling.moments.hits("LOLE") == 0:
        why_not = why_not or "No state with a shortfall was drawn."
    elif sampling.moments.mean("LOLF") <= 0:
        why_not = why_not or "The samples do not tell the frequency from 0."
    if why_not:
        return [undefined("LOLF", why_not), undefined("EVENT_DURATION", why_not)]
    return [
        sampling.mean("LOLF", adequacy.most_events(system)),
        sampling.ratio("EVENT_DURATION", "LOLE", "LOLF", adequacy.NO_EVENTS),
    ]


def _shortfall_distribution(shortfalls: Tally) -> list[Distribution]:
    values, counts = shortfalls.seen()
    if len(values) < 2:
        return []
    axis, title = Axis("Shortfall", "MW"), "Size of the shortfall while load is lost"
    return [distribution("shortfall", title, axis, "short samples", values, counts)]


def _objections(system: GenerationSystem, options: SampledStates) -> Iterable[Objection]:
    unavailable = {"LOLF"} if adequacy.why_no_frequency(system) else set()
    if isinstance(system.load, NormalLoad):
        unavailable.add("LOLE_DAILY_PEAK")
    return simulation_objections(options, [name for name in _QUANTITIES if name not in unavailable])


METHOD = Method(
    type="state-sampling",
    system=GenerationSystem,
    options=SampledStates,
    run=run,
    offers=lambda system, options: {SYSTEM: Offer(adequacy.INDICES)},
    objections=_objections,
    title="State sampling",
    description="Each sample draws at random which units are out and what the load is, independently of all other "
    "samples. The indices are averages over the samples, and carry a standard error.",
)
