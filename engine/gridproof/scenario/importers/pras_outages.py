"""The probabilities of failure and repair in one step, which a .pras file gives, as outage data.

In PRAS a component starts in service with the probability R / (F + R) of the first step. It then fails on entering a
step with that step's F, or returns with that step's R.
"""

from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats, frozen
from gridproof.systems.generation.chain import Chain, StepProbabilities
from gridproof.systems.outages import Outages

_LEAST_MEMORY = 1e-6
"""The correlation from step to step that stands for none."""


class StepOutages(NamedTuple):
    """The outage data of a group's objects, with one entry for each."""

    outages: Outages
    """Where the probabilities vary, these hold the mean rates."""
    rate_profiles: list[tuple[Floats, ...]]
    step_probabilities: list[StepProbabilities | None]

    def chains(self) -> list[Chain]:
        timing = zip(self.rate_profiles, self.step_probabilities, strict=True)
        return [Chain.of(self.outages, row, (), *own) for row, own in enumerate(timing)]


def step_outages(failure: Floats, repair: Floats, step_h: float) -> StepOutages:
    """The rates under which a state that is read once a step changes with just these probabilities.

    The matrices have one row per step and one column per component. Where no rates can do it, the probabilities
    themselves are kept too.
    """
    steps, count = failure.shape
    fails = failure.max(axis=0) > 0
    means_per_h = np.zeros((2, count))
    profiles: list[tuple[Floats, ...]] = [()] * count
    kept: list[StepProbabilities | None] = [None] * count
    for column in np.flatnonzero(fails).tolist():
        chances = np.array([failure[:, column], repair[:, column]])
        is_repaired = bool(chances[1].any())
        starts_out_for_good = not is_repaired and chances[0, 0] > 0
        varies = bool(np.ptp(chances, axis=1).any()) and not starts_out_for_good
        rates_per_h = _rates_per_h(chances if varies else chances[:, :1], step_h)
        means_per_h[:, column] = rates_per_h.mean(axis=1)
        if starts_out_for_good:
            continue
        if not is_repaired:  # It returns when the next period begins afresh.
            rates_per_h[1] = means_per_h[1, column] = 1 / (steps * step_h)
        if varies:
            profiles[column] = tuple(frozen(rates / rates.mean()) for rates in rates_per_h)
        if not is_repaired or chances.sum(axis=0).max() > 1 - _LEAST_MEMORY:
            own = frozen(chances if varies else chances[:, :1].copy())
            kept[column] = StepProbabilities(own[0], own[1], step_h)
    unavailability = means_per_h[0] / np.where(fails, means_per_h.sum(axis=0), 1.0)
    outages = Outages(unavailability, means_per_h[0], np.where(fails, means_per_h[1], np.nan), fails)
    return StepOutages(outages, profiles, kept)


def _rates_per_h(chances: Floats, step_h: float) -> Floats:
    change = chances.sum(axis=0)
    total_per_h = -np.log1p(-np.minimum(change, 1 - _LEAST_MEMORY)) / step_h
    return np.asarray(total_per_h * chances / np.where(change > 0, change, 1.0))
