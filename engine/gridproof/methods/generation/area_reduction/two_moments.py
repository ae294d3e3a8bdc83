"""Screening by two moments: every sum and every censored imbalance is taken as normal again (Oboskalov 2002, ch. 4)."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.area_reduction.cuts import Ends
from gridproof.methods.generation.area_reduction.levels import TieLimits
from gridproof.numerics.arrays import Floats
from gridproof.numerics.normal import clipped_moments, exceedance, expected_excess
from gridproof.systems.generation.links import islands


class NormalImbalance(NamedTuple):
    """An imbalance that is taken as normal, by joint load level."""

    mean: Floats
    variance: Floats

    def plus(self, *others: "NormalImbalance") -> "NormalImbalance":
        return NormalImbalance(
            sum((other.mean for other in others), self.mean), sum((other.variance for other in others), self.variance)
        )

    def censored(self, low: Floats | float, high: Floats | float) -> "NormalImbalance":
        return NormalImbalance(*clipped_moments(self.mean, self.variance, low, high))

    def through(self, tie: TieLimits, as_generator: bool = False) -> "NormalImbalance":
        """Its action at the far end of a tie that starts here; `as_generator` leaves out its demand (4.8, 5.31)."""
        states = [self.censored(-out, 0.0 if as_generator else back) for out, back in tie.limit_mw.tolist()]
        chances, (means, variances) = tie.probability[:, None], np.transpose(states, (1, 0, 2))
        mean = (chances * means).sum(axis=0)
        return NormalImbalance(mean, (chances * (variances + (means - mean) ** 2)).sum(axis=0))

    @property
    def risk(self) -> Floats:
        """LOLP and EPNS."""
        sd = np.sqrt(self.variance)
        return np.array([exceedance(self.mean, sd), expected_excess(self.mean, sd)])


class AreaNetwork(NamedTuple):
    areas: Sequence[NormalImbalance]
    ends: Ends
    links: Sequence[TieLimits]

    def ties_of(self, area: int) -> Iterator[tuple[int, int, TieLimits]]:
        """The link, the neighbour, and the limits from this area to it."""
        for link, pair in enumerate(self.ends):
            if area in pair:
                yield link, sum(pair) - area, self.links[link] if area == pair[0] else self.links[link].reversed

    def reach_mw(self, area: int) -> Floats:
        """The most that an area can export and import."""
        return sum((tie.limit_mw.max(axis=0) for _, _, tie in self.ties_of(area)), np.zeros(2))

    def reduced(self, area: int) -> NormalImbalance:
        """An area's imbalance, censored to what all its ties can carry (4.17)."""
        out_mw, in_mw = self.reach_mw(area)
        return self.areas[area].censored(-out_mw, in_mw)

    def with_help(self, area: int, action: NormalImbalance) -> NormalImbalance:
        """The area with the equivalent generator of an action on it, up to its mean import limit."""
        import_mw = sum(tie.mean_mw[1] for _, _, tie in self.ties_of(area))
        return self.areas[area].plus(action.censored(-import_mw, 0.0))


def by_branches(network: AreaNetwork) -> list[NormalImbalance]:
    """For a radial network: each branch is collapsed towards the area, and becomes an equivalent generator (5.5)."""

    @cache
    def branch(area: int, towards: int) -> NormalImbalance:
        actions = [
            branch(other, area).through(tie.reversed) for _, other, tie in network.ties_of(area) if other != towards
        ]
        return network.reduced(area).plus(*actions) if actions else network.areas[area]

    return [
        own.plus(
            *(branch(other, area).through(tie.reversed, as_generator=True) for _, other, tie in network.ties_of(area))
        )
        for area, own in enumerate(network.areas)
    ]


def concentrated(network: AreaNetwork) -> list[NormalImbalance]:
    """All the other areas of an island make one node (6.1.10)."""
    reduced, found = [network.reduced(area) for area in range(len(network.areas))], list(network.areas)
    for island in islands(range(len(reduced)), network.ends):
        if len(island) == 1:
            continue
        for area in island:
            found[area] = network.with_help(
                area, NormalImbalance.plus(*(reduced[other] for other in island if other != area))
            )
    return found
