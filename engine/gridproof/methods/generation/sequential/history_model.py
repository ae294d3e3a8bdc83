"""The components that fail and return, as the arrays from which `history_kernel` draws their histories."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.segments import Timeline
from gridproof.numerics.arrays import Floats, Ints, Keys
from gridproof.numerics.durations import parameters
from gridproof.numerics.streams import stream_key
from gridproof.systems.generation.chain import Chain, Stay, StepProbabilities
from gridproof.systems.generation.resources import Rating
from gridproof.systems.generation.units import Window

FIRST_STATE, STATE_COUNT, IS_SIMPLE, AREA, PROFILE, RATES, FIRST_WINDOW, END_WINDOW = range(8)
"""The columns of a component. A simple one is up or down for exponential times. AREA is -1 for all but units.

RATES is -1, or the first of two series: the share of its largest rate at which each of the two states is left. For
one whose LAW is BY_STEPS, they are the probabilities of leaving on entering each step.
"""
SHARE, REVERSE_SHARE, AT_OR_AFTER, MEAN_H, LAW, LAW_A, LAW_B, JUMPS = range(8)
"""The columns of a state. From JUMPS on come the cumulative chances of the next state."""
BY_STEPS = -1
"""The LAW of a state that can be left once a step only. LAW_A is then the largest probability of that."""


class Component(NamedTuple):
    names: tuple[str, ...]
    """They key its random stream."""
    chain: Chain
    area: int = -1
    capacity_mw: float = 0.0
    profile: Floats | None = None
    maintenance: Sequence[Window] = ()


class Components(NamedTuple):
    keys: Keys
    """One more than there are components: the last is the whole system's, for transition sampling."""
    table: Ints
    capacity_mw: Floats
    states: Floats
    windows: Ints
    """The first segment of each window of maintenance, and the first after it."""


class Clock(NamedTuple):
    starts_h: Floats
    """Of the segments, and then the end of the period."""
    first_segment: Ints
    """Of each step."""
    step_h: float
    is_even: bool
    """Whether the segments are just the steps."""
    continuous: bool
    slack_h: float
    """Instants closer than this are one and the same, apart by rounding alone."""


class Live(NamedTuple):
    """How the components stand while a year is drawn, and the changes that were drawn."""

    streams: Keys
    next_h: Floats
    state: Ints
    """One row each for the state reached in drawing, before the year, and reached in the walk; and since when."""
    latest: Ints
    """By segment, 1 + the last change filed under it."""
    change_h: Floats
    changes: Ints
    """The component, its new state, and 1 + the change filed before it in the same segment."""


class SeriesRows:
    """Collects the series that a kernel needs, each once."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._rows: dict[int, tuple[int, Floats]] = {}
        self._by_segment: list[Floats] = []

    def place(self, rating: Rating | None) -> int:
        """-1 for a constant."""
        if not isinstance(rating, np.ndarray):
            return -1
        if id(rating) not in self._rows:
            self._rows[id(rating)] = self.add(self._timeline.of(rating)), rating
        return self._rows[id(rating)][0]

    def add(self, by_segment: Floats) -> int:
        self._by_segment.append(by_segment)
        return len(self._by_segment) - 1

    def matrix(self) -> Floats:
        return np.array(self._by_segment).reshape(-1, len(self._timeline.ends_h))


class Fleet:
    """What is the same in every weather year."""

    def __init__(self, components: Sequence[Component], seed: int, by_transitions: bool = False) -> None:
        if by_transitions:  # The system's next change is drawn from the sum of all rates, so all must go by rates.
            components = [_by_rates(each) if _by_steps(each.chain) else each for each in components]
        self._components = components
        chains = {id(component.chain): component.chain for component in components}
        counts = [len(chain.share) for chain in chains.values()]
        first_states = dict(zip(chains, np.cumsum([0, *counts]).tolist(), strict=False))
        width = JUMPS + max(counts, default=1)
        self._states = np.array([row for chain in chains.values() for row in _states(chain, width)]).reshape(-1, width)
        names = [*(component.names for component in components), ("system",)]
        self._keys = np.array([stream_key(seed, *each) for each in names], dtype=np.uint64)
        self._rows = [[first_states[id(c.chain)], len(c.chain.share), _is_simple(c.chain), c.area] for c in components]

    def during(self, timeline: Timeline, series: SeriesRows) -> Components:
        windows: list[tuple[int, int]] = []
        table = []
        for row, component in zip(self._rows, self._components, strict=True):
            first = len(windows)
            windows += map(timeline.segments_in, component.maintenance)
            rates = [series.add(each) for each in _rate_series(component.chain, timeline)] or [-1]
            table.append([*row, series.place(component.profile), rates[0], first, len(windows)])
        return Components(
            self._keys,
            np.array(table, dtype=np.int64).reshape(-1, END_WINDOW + 1),
            np.array([component.capacity_mw for component in self._components], dtype=np.float64),
            self._states,
            np.array(windows, dtype=np.int64).reshape(-1, 2),
        )


def clock_of(timeline: Timeline, step_h: float, continuous: bool) -> Clock:
    starts_h, slack_h = np.append(0.0, timeline.ends_h), 1e-11 * timeline.period_h
    steps_h = np.arange(timeline.period_h / step_h + 2) * step_h
    first_segment = np.minimum(np.searchsorted(starts_h, steps_h - slack_h), len(timeline.ends_h))
    is_even = bool(np.all(np.abs(timeline.durations_h - step_h) <= slack_h))
    return Clock(starts_h, first_segment, float(step_h), is_even, continuous, slack_h)


def live_for(components: Components, clock: Clock, room: int) -> Live:
    count = len(components.keys)
    return Live(
        np.zeros(count, np.uint64),
        np.zeros(count),
        np.zeros((4, count), np.int64),
        np.zeros(len(clock.starts_h) - 1, np.int64),
        np.empty(room),
        np.empty((room, 3), np.int64),
    )


def _by_steps(chain: Chain) -> StepProbabilities | None:
    own = chain.step_probabilities
    return own if own is not None and own.defy_rates else None


def _by_rates(component: Component) -> Component:
    return component._replace(chain=replace(component.chain, step_probabilities=None))


def _rate_series(chain: Chain, timeline: Timeline) -> list[Floats]:
    if own := _by_steps(chain):
        return [timeline.of(each if len(each) > 1 else float(each[0])) for each in (own.failure, own.repair)]
    return [timeline.of(each) / each.max() for each in chain.rate_profiles]


def _is_simple(chain: Chain) -> bool:
    has_constant_rates = not chain.rate_profiles and not _by_steps(chain)
    return len(chain.share) == 2 and chain.is_exponential and chain.share[0] == 1 and has_constant_rates


def _mean_wait_h(probability: float, step_h: float) -> float:
    """The mean of the exponential time that ends within one step with this probability."""
    if probability == 0:
        return math.inf
    return -step_h / math.log1p(-probability) if probability < 1 else 0.0


def _states(chain: Chain, width: int) -> Iterable[list[float]]:
    assert chain.rates_per_h is not None
    at_or_after = np.cumsum(chain.probability[::-1])[::-1]
    for state, rates in enumerate(chain.rates_per_h):
        leaving = float(rates.sum())
        jumps = np.cumsum(rates) / leaving if leaving else np.ones(1)
        leaving *= float(chain.rate_profiles[state].max()) if chain.rate_profiles else 1.0
        mean_h = 1 / leaving if leaving else np.inf
        law = parameters(*(chain.stays[state] if chain.stays else Stay()))
        if own := _by_steps(chain):
            largest = float((own.failure, own.repair)[state].max())
            mean_h, law = _mean_wait_h(largest, own.step_h), (BY_STEPS, largest, 0.0)
        row = [*chain.shares[:, state], at_or_after[state], mean_h, *law, *jumps]
        yield row + [1.0] * (width - len(row))
