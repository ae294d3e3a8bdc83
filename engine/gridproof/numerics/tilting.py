"""Proposals that make losses likelier, and that follow from the system without any training."""

from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.mixtures import Space, StateDistribution

_LEAST_UP = 0.05
"""No proposal makes the best state of a member rarer than this, so that it still draws the states next to its own."""
_EVEN_SHARE = 0.05
"""The share of the true distribution of the levels that every proposal keeps."""
_MOST_ADDED = 0.3
"""The most that exploring adds to the probability that a member is down."""
_OUTAGES_IN_FAMILY = 2.0
_OUTAGES_IN_ALL = 4.0
"""How many more members are down on average, when one family is explored and when all are."""
_STEEPNESS_RANGE = (-2.0, 8.0)
"""The powers of ten between which the tilt is sought, per the largest possible outage."""
_BISECTIONS = 14


class Balance(NamedTuple):
    """A way to lose load: the capacity that is lost exceeds a margin."""

    lost_mw: Floats
    """By column, for each member in that state."""
    margin_mw: Floats
    """By level, with every member in its best state."""


def proposal_of(space: Space, probability: Floats, levels: Floats) -> StateDistribution:
    """A proposal near these probabilities by column and by level, in which no outage has lower odds than in truth."""
    least_up = np.minimum(_LEAST_UP, 1 / (1 + space.by_group(space.true.odds)))
    up = np.maximum(1 - space.by_group(probability), least_up)
    odds = np.maximum(probability / up[space.group_of], space.true.odds)
    return StateDistribution(odds, (1 - _EVEN_SHARE) * levels / levels.sum() + _EVEN_SHARE * space.levels)


def towards_shortfall(space: Space, balance: Balance) -> tuple[StateDistribution, float] | None:
    """The exponential tilt that suits the expected shortfall of a balance, and the logarithm of a bound on that.

    Every state becomes likelier by exp(t x deficit), where t makes the mean deficit 1 / t and so minimises
    Chernoff's bound, E[exp(t x deficit)] / (e t). None if the balance can never fall short.
    """
    worst_mw = np.zeros(len(space.groups))
    np.maximum.at(worst_mw, space.group_of, balance.lost_mw)
    least_margin_mw, all_lost_mw = float(balance.margin_mw.min()), float(np.sum(space.members * worst_mw))
    if all_lost_mw <= least_margin_mw:
        return None
    span_mw = max(all_lost_mw, float(np.ptp(balance.margin_mw))) or 1.0

    def tilted(per_mw: float) -> tuple[Floats, Floats, float]:
        """The probabilities by column and by level, and the logarithm of E[exp(t x deficit)]."""
        down = space.true.odds * np.exp(per_mw * (balance.lost_mw - worst_mw[space.group_of]))
        total = np.exp(-per_mw * worst_mw) + space.by_group(down)
        levels = space.levels * np.exp(per_mw * (least_margin_mw - balance.margin_mw))
        of_groups = np.sum(space.members * np.log(total / (1 + space.by_group(space.true.odds))))
        log_mean = of_groups + np.log(levels.sum()) + per_mw * (all_lost_mw - least_margin_mw)
        return down / total[space.group_of], levels / levels.sum(), float(log_mean)

    low, high = _STEEPNESS_RANGE
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        per_mw = 10**middle / span_mw
        down, levels, log_mean = tilted(per_mw)
        deficit_mw = np.sum(space.members[space.group_of] * down * balance.lost_mw) - np.sum(levels * balance.margin_mw)
        if deficit_mw * per_mw < 1:
            low = middle
        else:
            high = middle
    return proposal_of(space, down, levels), log_mean - 1 - float(np.log(per_mw))


def exploring(space: Space, level_class: Ints) -> list[StateDistribution]:
    """Proposals with a few more outages, spread evenly however rare each is: in each family, and in all together.

    Half of their levels are of the highest class.
    """
    highest = space.levels * (level_class == level_class.max())
    levels = space.levels + highest / highest.sum()
    families = np.array([group.family for group in space.groups], dtype=str)
    proposals = [
        _with_more_outages(space, families == name, _OUTAGES_IN_FAMILY, levels) for name in np.unique(families)
    ]
    return [*proposals, _with_more_outages(space, np.ones(len(families), bool), _OUTAGES_IN_ALL, levels)]


def _with_more_outages(space: Space, groups: Flags, outages: float, levels: Floats) -> StateDistribution:
    """Half of the outages are spread over the members and half over the groups, lest one large group take them all."""
    per_member = outages / 2 * (1 / max(space.members[groups].sum(), 1) + 1 / max(groups.sum(), 1) / space.members)
    added = (groups * np.minimum(per_member, _MOST_ADDED))[space.group_of]
    states = np.bincount(space.group_of)[space.group_of]
    return proposal_of(space, (1 - added) * space.probabilities(space.true.odds) + added / states, levels)
