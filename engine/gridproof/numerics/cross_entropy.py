"""Importance sampling of rare states, trained by the cross-entropy method (Rubinstein and Kroese, 2004).

A state is a number of members down in each of several independent groups, and one of several levels (of load).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gridproof.numerics.arrays import Floats, Ints

_ELITE_SHARE = 0.1
_SMOOTHING = 0.9
_EVEN_SHARE = 0.05
_CLASSES = 20
_MOST_DOWN = 0.95
_MOST_ROUNDS = 12
_SIGNIFICANT_STD_ERRORS = 2.0

Counts = NDArray[Any]
"""The members down, as whole numbers or flags: one row per sample, one column per group."""


@dataclass(frozen=True)
class Law:
    """The probabilities from which states are drawn."""

    down: Floats
    """Of each member of a group; strictly between 0 and 1."""
    count: Ints
    """The members of each group."""
    levels: Floats
    """Of each level; above 0."""

    def draw_levels(self, uniform: Floats) -> Ints:
        return np.minimum(np.searchsorted(np.cumsum(self.levels), uniform, side="right"), len(self.levels) - 1)

    def log_probability(self, down: Counts, level: Ints) -> Floats:
        """But for the binomial coefficients, which cancel in any ratio."""
        log_up = np.log1p(-self.down)
        samples, groups = np.nonzero(down)
        terms = down[samples, groups] * (np.log(self.down) - log_up)[groups]
        all_up = np.sum(self.count * log_up)
        return np.asarray(np.bincount(samples, terms, len(level)) + all_up + np.log(self.levels)[level])


class Draws(NamedTuple):
    down: Counts
    level: Ints
    deficit: Floats
    """Above 0 in a state with loss. Otherwise 0 or less, the nearer to 0 the nearer the state is to a loss."""


class Training(NamedTuple):
    law: Law
    rounds: int
    reached_losses: bool


def train(true: Law, draw: Callable[[Law, int], Draws], pools: Ints, level_values: Floats) -> Training:
    """A law under which losses are common. `draw(law, round)` gives fresh states, a few thousand of them.

    Groups with the same number in `pools` are alike and get one probability. `level_values` orders the levels.
    """
    law, classes, rounds_at_loss = true, _classes(level_values), 0
    for number in range(_MOST_ROUNDS):
        draws = draw(law, number)
        threshold = min(float(np.quantile(draws.deficit, 1 - _ELITE_SHARE, method="higher")), 0.0)
        at_loss = threshold == 0 and bool(np.any(draws.deficit > 0))
        elite = draws.deficit > 0 if at_loss else draws.deficit >= threshold
        down, level = draws.down[elite], draws.level[elite]
        log_weights = true.log_probability(down, level) - law.log_probability(down, level)
        weight = np.exp(log_weights - log_weights.max())
        weight = np.minimum(
            weight, weight.mean() * len(weight) ** 0.5
        )  # No single state may set the law (Ionides, 2008).
        weight /= weight.sum()
        law = replace(
            law,
            down=_SMOOTHING * _fitted_down(true, law, down, weight, pools) + (1 - _SMOOTHING) * law.down,
            levels=_SMOOTHING * _fitted_levels(true, level, weight, classes) + (1 - _SMOOTHING) * law.levels,
        )
        rounds_at_loss += at_loss
        if rounds_at_loss == 2:
            break
    return Training(law, number + 1, rounds_at_loss > 0)


def weights(true: Law, mixture: Sequence[tuple[float, Law]], down: Counts, level: Ints) -> Floats:
    """The likelihood ratios of states drawn from a mixture of (share, law). They are not to be normalised."""
    drawn = np.logaddexp.reduce([np.log(share) + law.log_probability(down, level) for share, law in mixture])
    return np.asarray(np.exp(true.log_probability(down, level) - drawn))


def effective_size(total: float, total_of_squares: float) -> float:
    """How many unweighted samples the weighted ones are worth, from the sums of their weights (Kish, 1965)."""
    return total**2 / total_of_squares if total_of_squares > 0 else 0.0


def _fitted_down(true: Law, law: Law, down: Counts, weight: Floats, pools: Ints) -> Floats:
    """Only a significant rise is followed: among many groups, noise alone would wreck the weights."""
    samples, groups = np.nonzero(down)
    members = np.bincount(pools, true.count)[pools]
    pooled = np.bincount(pools[groups], weight[samples] * down[samples, groups], int(pools.max(initial=0)) + 1)
    share = pooled[pools] / members
    std_error = np.sqrt(np.abs(share * (1 - share)) * np.sum(weight**2) / members)
    raised = share - true.down > _SIGNIFICANT_STD_ERRORS * std_error
    return np.asarray(np.maximum(np.minimum(share, np.where(raised, _MOST_DOWN, law.down)), true.down))


def _fitted_levels(true: Law, level: Ints, weight: Floats, classes: Ints) -> Floats:
    shares = np.bincount(classes[level], weight, _CLASSES)[classes]
    within_class = true.levels / np.bincount(classes, true.levels)[classes]
    return np.asarray((1 - _EVEN_SHARE) * shares * within_class + _EVEN_SHARE * true.levels)


def _classes(values: Floats) -> Ints:
    span = float(np.ptp(values)) or 1.0
    return np.asarray(np.minimum((values - values.min()) / span * _CLASSES, _CLASSES - 1), dtype=np.int64)
