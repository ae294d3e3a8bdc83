"""The components that fail and are repaired: their Markov chains, the clock, and their state within a year."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.segments import Timeline
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.durations import parameters
from gridproof.numerics.records import RecordArray, records_of
from gridproof.numerics.streams import stream_key
from gridproof.systems.generation.chain import Chain, Sojourn, StepProbabilities
from gridproof.systems.generation.resources import Rating
from gridproof.systems.generation.units import Window

NO_AREA = -1
"""The area of a tie or a device, whose outage does not simply lower the margin of one area."""
NO_SERIES = -1
"""In place of a row of the series, for a quantity that is constant."""
BY_STEPS = -1
"""The distribution of a state that can be left only once a step, with a given probability."""
SLACK_SHARE = 1e-11
"""Instants that lie closer than this share of the period are one and the same, apart by rounding alone."""


class ComponentSource(NamedTuple):
    """A unit, tie or device as the system describes it."""

    names: tuple[str, ...]
    """They key its random stream."""
    chain: Chain
    area: int = NO_AREA
    capacity_mw: float = 0.0
    profile: Floats | None = None
    maintenance: Sequence[Window] = ()


@dataclass
class SimulatedComponent:
    """A unit, tie or device as the kernels see it."""

    key: np.uint64
    first_state: int
    """Its states are rows of `Components.states`, from this one on."""
    state_count: int
    is_simple: bool
    """Whether it is fully up or else down, for exponential times and at constant rates."""
    area: int
    capacity_mw: float
    profile: int
    """The series by which its capacity is multiplied."""
    rates: int
    """The first of two series, which give the share of its largest rate at which each of its two states is left.

    For a component that goes `BY_STEPS`, they give the probabilities of leaving on entering each step.
    """
    first_window: int
    end_window: int
    """Its windows of maintenance are the rows of `Components.windows` from `first_window` up to this one."""


@dataclass
class ChainState:
    """One state of a component, with the distribution of the sojourn time in it."""

    share: float
    """Of the capacity, which is available in this state."""
    reverse_share: float
    """The same for the backward direction of a tie."""
    at_or_after: float
    """The probability, in the steady state, of this state or a later one."""
    mean_h: float
    distribution: int
    a: float
    b: float
    """`a` and `b` are those of `durations.parameters`. Under `BY_STEPS`, `a` is the largest probability of leaving."""


@dataclass
class SegmentRange:
    first: int
    end: int
    """The first segment after the range."""


class Components(NamedTuple):
    table: RecordArray[SimulatedComponent]
    states: RecordArray[ChainState]
    jumps: Floats
    """By state, the cumulative probabilities of the state that follows it."""
    windows: RecordArray[SegmentRange]
    system_key: np.uint64
    """Of the one random stream on which transition sampling draws all changes."""


class Clock(NamedTuple):
    starts_h: Floats
    """The start of each segment, and then the end of the period."""
    first_segment: Ints
    """Of each step."""
    step_h: float
    is_even: bool
    """Whether the segments are just the steps."""
    continuous: bool
    """Whether a change takes effect at once, and not at the start of the next step."""
    slack_h: float


@dataclass
class LiveComponent:
    """How a component stands in the year at hand. Its states are given as rows of `Components.states`."""

    stream: np.uint64
    next_h: float
    """When it next changes, in hours from the start of the year."""
    before: int
    """Its state in the step before the year."""
    drawn: int
    """The state up to which its failures and repairs have been drawn."""
    drawn_since: int
    """The segment since which it has been in the state `drawn`."""
    current: int
    """Its state at the instant that the year loop has reached."""


@dataclass
class StateChange:
    time_h: float
    component: int
    new_state: int
    earlier: int
    """1 + the change that was filed before this one under the same segment; 0 for none."""


class FiledChanges(NamedTuple):
    """The changes of one period, as a linked list for each segment."""

    latest: Ints
    """By segment, 1 + the last change filed under it; 0 for none."""
    filed: RecordArray[StateChange]
    order: Ints
    """The changes of the segment at hand, in order of time."""


class SeriesRows:
    """Collects the series that the kernels need, each once and with one value per segment."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._rows: dict[int, tuple[int, Floats]] = {}
        self._by_segment: list[Floats] = []

    def row_of(self, rating: Rating | None) -> int:
        if not isinstance(rating, np.ndarray):
            return NO_SERIES
        if id(rating) not in self._rows:  # The array is kept too, so that no other array can get its id.
            self._rows[id(rating)] = self.add(self._timeline.of(rating)), rating
        return self._rows[id(rating)][0]

    def add(self, by_segment: Floats) -> int:
        self._by_segment.append(by_segment)
        return len(self._by_segment) - 1

    def matrix(self) -> Floats:
        return np.array(self._by_segment).reshape(-1, len(self._timeline.ends_h))


class ComponentBuilder:
    """Makes the `Components` of each weather year. The chains and keys are the same in all, and are made once."""

    def __init__(self, sources: Sequence[ComponentSource], seed: int, by_transitions: bool) -> None:
        if by_transitions:  # The system's next change is drawn from the sum of all rates, so all must go by rates.
            sources = [_by_rates(each) if _step_probabilities(each.chain) else each for each in sources]
        self._sources = sources
        self._keys = [np.uint64(stream_key(seed, *source.names)) for source in sources]
        self._system_key = np.uint64(stream_key(seed, "system"))
        chains = {id(source.chain): source.chain for source in sources}
        counts = [len(chain.share) for chain in chains.values()]
        self._first_states = dict(zip(chains, np.cumsum([0, *counts]).tolist(), strict=False))
        self._are_simple = {key: _is_simple(chain) for key, chain in chains.items()}
        states = [each for chain in chains.values() for each in _states_and_jumps(chain)]
        self._states = records_of(ChainState, (state for state, _ in states))
        self._jumps = np.ones((len(states), max(counts, default=1)))
        for row, (_, jumps) in enumerate(states):
            self._jumps[row, : len(jumps)] = jumps

    def during(self, timeline: Timeline, series: SeriesRows) -> Components:
        table: list[SimulatedComponent] = []
        windows: list[SegmentRange] = []
        for key, source in zip(self._keys, self._sources, strict=True):
            first_window = len(windows)
            windows += [SegmentRange(*timeline.segments_in(window)) for window in source.maintenance]
            rates = [series.add(each) for each in _rate_series(source.chain, timeline)]
            component = SimulatedComponent(
                key=key,
                first_state=self._first_states[id(source.chain)],
                state_count=len(source.chain.share),
                is_simple=self._are_simple[id(source.chain)],
                area=source.area,
                capacity_mw=source.capacity_mw,
                profile=series.row_of(source.profile),
                rates=rates[0] if rates else NO_SERIES,
                first_window=first_window,
                end_window=len(windows),
            )
            table.append(component)
        return Components(
            records_of(SimulatedComponent, table),
            self._states,
            self._jumps,
            records_of(SegmentRange, windows),
            self._system_key,
        )


def clock_of(timeline: Timeline, step_h: float, continuous: bool) -> Clock:
    starts_h, slack_h = np.append(0.0, timeline.ends_h), SLACK_SHARE * timeline.period_h
    steps_h = np.arange(timeline.period_h / step_h + 2) * step_h
    first_segment = np.minimum(np.searchsorted(starts_h, steps_h - slack_h), len(timeline.ends_h))
    is_even = bool(np.all(np.abs(timeline.durations_h - step_h) <= slack_h))
    return Clock(starts_h, first_segment, float(step_h), is_even, continuous, slack_h)


def _step_probabilities(chain: Chain) -> StepProbabilities | None:
    """The chain's probabilities of failure and repair in one step, if no rates can stand for them."""
    own = chain.step_probabilities
    return own if own is not None and own.defy_rates else None


def _by_rates(source: ComponentSource) -> ComponentSource:
    return source._replace(chain=replace(source.chain, step_probabilities=None))


def _rate_series(chain: Chain, timeline: Timeline) -> list[Floats]:
    if own := _step_probabilities(chain):
        return [timeline.of(each if len(each) > 1 else float(each[0])) for each in (own.failure, own.repair)]
    return [timeline.of(each) / each.max() for each in chain.rate_profiles]


def _is_simple(chain: Chain) -> bool:
    has_constant_rates = not chain.rate_profiles and not _step_probabilities(chain)
    return bool(len(chain.share) == 2 and chain.is_exponential and chain.share[0] == 1 and has_constant_rates)


def _mean_wait_h(probability: float, step_h: float) -> float:
    """The mean of the exponential time that ends within one step with this probability."""
    if probability == 0:
        return math.inf
    return -step_h / math.log1p(-probability) if probability < 1 else 0.0


def _states_and_jumps(chain: Chain) -> Iterator[tuple[ChainState, Floats]]:
    assert chain.rates_per_h is not None
    at_or_after = np.cumsum(chain.probability[::-1])[::-1]
    for state, rates_per_h in enumerate(chain.rates_per_h):
        leaving_per_h = float(rates_per_h.sum())
        jumps = np.cumsum(rates_per_h) / leaving_per_h if leaving_per_h else np.ones(1)
        if chain.rate_profiles:
            leaving_per_h *= float(chain.rate_profiles[state].max())
        mean_h = 1 / leaving_per_h if leaving_per_h else math.inf
        distribution = parameters(*(chain.sojourns[state] if chain.sojourns else Sojourn()))
        if own := _step_probabilities(chain):
            largest = float((own.failure, own.repair)[state].max())
            mean_h, distribution = _mean_wait_h(largest, own.step_h), (BY_STEPS, largest, 0.0)
        share, reverse_share = chain.shares[:, state]
        yield ChainState(share, reverse_share, at_or_after[state], mean_h, *distribution), jumps
