"""State probabilities over time when sojourn times follow Weibull distributions, from the Markov renewal equations."""

import math

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.numerics.markov import exit_rates

_FIRST_STEPS, _MOST_STEPS = 500, 16_000
_GOOD_ENOUGH = 1e-6


def weibull_transient(rates: Floats, shape: Floats, start: Floats, time: float) -> tuple[Floats, Floats]:
    """The probabilities at one time, and how far each moved when the step was last halved."""
    steps, probability = _FIRST_STEPS, weibull_course(rates, shape, start, time, _FIRST_STEPS)[-1]
    while True:
        steps, coarse = 2 * steps, probability
        probability = weibull_course(rates, shape, start, time, steps)[-1]
        error = np.abs(probability - coarse)
        if (error <= _GOOD_ENOUGH * probability + 1e-15).all() or steps * math.sqrt(len(rates)) >= _MOST_STEPS:
            return probability, error


def weibull_course(rates: Floats, shape: Floats, start: Floats, time: float, steps: int) -> Floats:
    """The probabilities at 0 and after each of so many equal steps. The first sojourn begins at 0.

    A state's rates give its mean sojourn time and the chances of the next state. Entries are taken to be spread evenly
    within a step, which keeps the total at 1 and the steady state exact even where sojourns are shorter than a step.
    """
    leaving = exit_rates(rates)
    jump = np.where(np.eye(len(rates), dtype=bool), 0.0, rates) / np.where(leaving > 0, leaving, 1.0)[:, None]
    staying, staying_on_average = _survival(leaving, shape, np.linspace(0.0, time, steps + 1))
    ending = -np.diff(staying_on_average, axis=1, prepend=1.0)
    onward = np.einsum("ij,jk->ik", jump, np.linalg.inv(np.eye(len(rates)) - ending[:, :1] * jump))
    first_exits = -np.diff(staying, axis=1) * start[:, None]
    # Held latest first, so that each sum over the past runs forwards through memory.
    entries, course = np.zeros((len(rates), steps)), staying.T * start
    for step in range(steps):
        now = steps - 1 - step
        exits = first_exits[:, step] + np.einsum("ij,ij->i", entries[:, now + 1 :], ending[:, 1 : step + 1])
        entries[:, now] = np.einsum("i,ij->j", exits, onward)
        course[step + 1] += np.einsum("ij,ij->i", entries[:, now:], staying_on_average[:, : step + 1])
    return np.clip(course, 0.0, 1.0)


def _survival(leaving: Floats, shape: Floats, times: Floats) -> tuple[Floats, Floats]:
    """By state: the chance that a sojourn outlasts each time, and its average over each step."""
    from scipy.special import gamma, gammainc

    at_times, on_average = np.ones((len(leaving), len(times))), np.ones((len(leaving), len(times) - 1))
    for state in np.flatnonzero(leaving > 0):
        power = 1 / shape[state]
        with np.errstate(over="ignore"):
            hazard = (times * leaving[state] * gamma(1 + power)) ** shape[state]
        at_times[state] = np.exp(-hazard)
        integral = np.where(hazard < 1e-17, times, gammainc(power, hazard) / leaving[state])
        on_average[state] = np.clip(np.diff(integral) / times[1], at_times[state, 1:], at_times[state, :-1])
    return at_times, on_average
