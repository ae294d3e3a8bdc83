"""How the probabilities move from the start towards the long run."""

from collections.abc import Iterator, Sequence

import numpy as np

from gridproof.numerics import markov
from gridproof.numerics.arrays import Floats
from gridproof.numerics.ranking import largest_first
from gridproof.numerics.renewal import weibull_course, weibull_transient
from gridproof.results.distributions import round_step
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Fact, Marker, Series, Table
from gridproof.results.result import Estimate, exact, undefined
from gridproof.systems.markov.model import MarkovSystem

INDICES = ("probability_failed", "survival")
NO_CRITERION = "No state is marked as failed."
MOST_TIMES = 200
MOST_WEIBULL_TIMES = 20
MOST_WEIBULL_STATES = 100

_POINTS = 200
_STEPS_PER_POINT = 10
_LINES = 4
_NOTICEABLE_ERROR = 1e-3


def name_of(time_h: float) -> str:
    return f"{time_h:.12g}"


def can_follow(system: MarkovSystem) -> bool:
    return system.is_exponential or len(system.ids) <= MOST_WEIBULL_STATES


def over_time(system: MarkovSystem, steady: Floats, times_h: Sequence[float]) -> tuple[list[Estimate], Exhibits]:
    if not times_h:
        return [], Exhibits(curves=[_course_plot(system, steady)] if can_follow(system) else [])
    times = np.sort(times_h)
    probability, error = _at(system, system.rates_per_h, times)
    unbroken, unbroken_error = _at(system, markov.stopped_in(system.rates_per_h, system.failed), times)
    relative_error = max(error, unbroken_error)
    shown = Exhibits(
        facts=[] if system.is_exponential else [Fact("Error over time, relative", float(f"{relative_error:.1g}"))],
        tables=[_table(system, times, probability)],
        curves=[_course_plot(system, steady)],
        warnings=list(_error_warnings(relative_error)),
    )
    return list(_indices(system, times, probability, unbroken)), shown


def _at(system: MarkovSystem, rates: Floats, times: Floats) -> tuple[Floats, float]:
    """One row of probabilities per time, and an estimate of the largest relative error among those that matter."""
    if system.is_exponential:
        return markov.transient(rates, system.start, times), 0.0
    solved = [weibull_transient(rates, system.shape, system.start, time) for time in times.tolist()]
    probability, error = np.array(solved).swapaxes(0, 1)
    return probability, float((error / np.maximum(probability, 1e-12)).max())


def _indices(system: MarkovSystem, times: Floats, probability: Floats, unbroken: Floats) -> Iterator[Estimate]:
    for time, now, so_far in zip(times.tolist(), probability, unbroken, strict=True):
        at = f"hour/{name_of(time)}"
        if system.has_failure_criterion:
            yield exact("probability_failed", now[system.failed].sum(), at)
            yield exact("survival", min(so_far[~system.failed].sum(), 1.0), at)
        else:
            yield from (undefined(index, NO_CRITERION, at) for index in INDICES)


def _error_warnings(relative_error: float) -> Iterator[str]:
    if relative_error > _NOTICEABLE_ERROR:
        yield (
            f"The probabilities at given times may be off by {100 * relative_error:.2g} %: the times are too long "
            "beside the shortest Weibull stays. The indices of the long run are exact."
        )


def _table(system: MarkovSystem, times: Floats, probability: Floats) -> Table:
    columns = [
        Column("Time after the start", [time for time in times.tolist() for _ in system.ids], "h", digits=12),
        Column("State", list(system.ids * len(times))),
        Column("Probability", [*probability.ravel().tolist()]),
    ]
    if len(times) <= 6:
        columns = [Column("State", list(system.ids))]
        columns += [Column(f"After {name_of(t)} h", row.tolist()) for t, row in zip(times, probability, strict=True)]
    return Table("transient", "Probabilities after the start", columns)


def _course_plot(system: MarkovSystem, steady: Floats) -> Curve:
    horizon_h = _settling_time_h(system, steady)
    times = np.linspace(0.0, horizon_h, _POINTS + 1)
    if system.is_exponential:
        course = markov.transient(system.rates_per_h, system.start, times)
    else:
        steps = _POINTS * _STEPS_PER_POINT
        course = weibull_course(system.rates_per_h, system.shape, system.start, horizon_h, steps)[::_STEPS_PER_POINT]
    if system.failed.any():
        series = [Series("failed", times.tolist(), course[:, system.failed].sum(axis=1).tolist())]
        what, markers = "a failed state", [Marker("Long run", float(steady[system.failed].sum()), "y")]
    else:
        likeliest = largest_first(course.mean(axis=0))[:_LINES]
        series = [Series(system.ids[state], times.tolist(), course[:, state].tolist()) for state in likeliest]
        what, markers = "each of the likeliest states", []
    caption = f"The chance of being in {what}, as the start is forgotten."
    return Curve(
        "course", "From the start to the long run", caption, Axis("Time", "h"), Axis("Probability"), series, markers
    )


def _settling_time_h(system: MarkovSystem, steady: Floats) -> float:
    """Roughly when the probabilities come near the steady state and stay there."""
    leaving = markov.exit_rates(system.rates_per_h)
    if not leaving.any():
        return system.period_h
    slowest_h = 1 / system.rates_per_h[system.rates_per_h > 0].min()
    times = np.geomspace(1 / leaving.max(), 1e6 * slowest_h, 150)
    distance = np.abs(markov.transient(system.rates_per_h, system.start, times) - steady).max(axis=1)
    unsettled = times[distance > max(0.002 * np.abs(system.start - steady).max(), 1e-14)]
    ageing_h = 3 / leaving[(system.shape != 1) & (leaving > 0)]
    return round_step(float(np.concatenate([times[:1], unsettled, ageing_h]).max()))
