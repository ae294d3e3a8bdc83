"""How the probabilities move from the start towards the steady state."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gridproof.methods.markov import notes
from gridproof.numerics import markov
from gridproof.numerics.arrays import Floats
from gridproof.numerics.renewal import weibull_course, weibull_transient
from gridproof.results.distributions import round_step
from gridproof.results.result import Estimate, exact, undefined
from gridproof.systems.markov.model import MarkovSystem

INDICES = ("probability_failed", "survival")
MOST_TIMES = 200
MOST_WEIBULL_TIMES = 20
MOST_WEIBULL_STATES = 100
"""With Weibull sojourn times, renewal equations are solved anew for each time, and that is slow."""

_POINTS = 200
"""Of the course from the start to the steady state: enough for a smooth line."""
_WEIBULL_STEPS_PER_POINT = 10
_LEAST_PROBABILITY = 1e-12
"""The error of a smaller probability is taken relative to this one."""
_TIMES_TRIED = 150
_LONGEST_SETTLING = 1e6
"""In multiples of the mean time of the slowest transition."""
_SETTLED_SHARE = 0.002
"""Of the distance from the steady state at the start. Less than this cannot be seen in a plot."""
_ROUNDING = 1e-14
_SOJOURNS_SHOWN = 3
"""The course covers at least so many mean sojourn times of a Weibull state, to show its ageing."""


@dataclass(frozen=True)
class Transient:
    """The probabilities of the states at given times, with one row for each time."""

    times_h: Floats
    probability: Floats
    until_failure: Floats
    """The same if the failed states are never left."""
    relative_error: float
    """An estimate of the largest one; 0 if all sojourn times are exponential."""


def name_of(time_h: float) -> str:
    """The id of a time among the places of a result."""
    return f"{time_h:.12g}"


def can_follow(system: MarkovSystem) -> bool:
    """Whether the diagram is small enough to be followed over time."""
    return system.is_exponential or len(system.ids) <= MOST_WEIBULL_STATES


def at_times(system: MarkovSystem, times_h: Sequence[float]) -> Transient:
    times = np.sort(times_h)
    probability, error = _solve(system, system.rates_per_h, times)
    until_failure, other_error = _solve(system, markov.stopped_in(system.rates_per_h, system.failed), times)
    return Transient(times, probability, until_failure, max(error, other_error))


def transient_indices(system: MarkovSystem, transient: Transient) -> Iterator[Estimate]:
    """For each time: the probability of being failed then, and that of not having failed so far."""
    for time, now, so_far in zip(
        transient.times_h.tolist(), transient.probability, transient.until_failure, strict=True
    ):
        at = f"hour/{name_of(time)}"
        if system.has_failure_criterion:
            yield exact("probability_failed", now[system.failed].sum(), at)
            yield exact("survival", min(so_far[~system.failed].sum(), 1.0), at)
        else:
            yield from (undefined(index, notes.NO_CRITERION, at) for index in INDICES)


def course(system: MarkovSystem, steady: Floats) -> tuple[Floats, Floats]:
    """Evenly spaced times from the start until the steady state is reached, and a row of probabilities for each."""
    horizon_h = _settling_time_h(system, steady)
    times_h = np.linspace(0.0, horizon_h, _POINTS + 1)
    if system.is_exponential:
        return times_h, markov.transient(system.rates_per_h, system.start, times_h)
    fine = weibull_course(system.rates_per_h, system.shape, system.start, horizon_h, _POINTS * _WEIBULL_STEPS_PER_POINT)
    return times_h, fine[::_WEIBULL_STEPS_PER_POINT]


def _solve(system: MarkovSystem, rates: Floats, times: Floats) -> tuple[Floats, float]:
    """One row of probabilities per time, and an estimate of the largest relative error among those that matter."""
    if system.is_exponential:
        return markov.transient(rates, system.start, times), 0.0
    solved = [weibull_transient(rates, system.shape, system.start, time) for time in times.tolist()]
    probability, error = np.array(solved).swapaxes(0, 1)
    return probability, float((error / np.maximum(probability, _LEAST_PROBABILITY)).max())


def _settling_time_h(system: MarkovSystem, steady: Floats) -> float:
    """Roughly when the probabilities come near the steady state and stay there."""
    leaving = markov.exit_rates(system.rates_per_h)
    if not leaving.any():
        return system.period_h
    slowest_h = 1 / system.rates_per_h[system.rates_per_h > 0].min()
    times = np.geomspace(1 / leaving.max(), _LONGEST_SETTLING * slowest_h, _TIMES_TRIED)
    distance = np.abs(markov.transient(system.rates_per_h, system.start, times) - steady).max(axis=1)
    unsettled = times[distance > max(_SETTLED_SHARE * np.abs(system.start - steady).max(), _ROUNDING)]
    ageing_h = _SOJOURNS_SHOWN / leaving[(system.shape != 1) & (leaving > 0)]
    return round_step(float(np.concatenate([times[:1], unsettled, ageing_h]).max()))
