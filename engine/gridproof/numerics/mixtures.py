"""Mixtures of distributions over the states of independent components, to draw from and to weight by.

A state is one level of the load and, for each group of equal members, how many are in each state other than the
best. Each such state of a group is a column: a unit that is either up or down has one, and a unit with a derated
state has two.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.streams import block_generator, stream_key

Counts = NDArray[Any]
"""The members that are down, as whole numbers or flags: one row per sample, one column per column of the space."""


class Group(NamedTuple):
    """Equal, independent components."""

    name: tuple[str, ...]
    """It keys the group's random numbers."""
    members: int
    probability: Floats
    """Of each state of one member, all above 0. The first is the best state."""
    family: str
    """Such as units or branches. Each family is explored on its own."""
    likeness: Hashable
    """Equal for groups that have the same effect, and so are given the same probabilities."""


class StateDistribution(NamedTuple):
    """A distribution under which all members and the level are independent.

    One from which importance sampling draws, in place of the true one, is called a proposal.
    """

    odds: Floats
    """By column: the probability of that state over the probability of the best."""
    levels: Floats
    """The probability of each level."""


class States(NamedTuple):
    down: Counts
    level: Ints

    def take(self, rows: NDArray[Any]) -> "States":
        return States(self.down[rows], self.level[rows])


@dataclass(frozen=True)
class Space:
    """All states of a system, with their true probabilities."""

    groups: Sequence[Group]
    levels: Floats
    """The true probability of each level."""

    @cached_property
    def true(self) -> StateDistribution:
        odds = [group.probability[1:] / group.probability[0] for group in self.groups]
        return StateDistribution(np.concatenate([np.zeros(0), *odds]), self.levels)

    @cached_property
    def group_of(self) -> Ints:
        """The group to which each column belongs."""
        columns = np.array([len(group.probability) - 1 for group in self.groups], dtype=np.int64)
        return np.repeat(np.arange(len(self.groups)), columns)

    @cached_property
    def columns(self) -> list[slice]:
        """The columns of each group."""
        ends = np.cumsum([len(group.probability) - 1 for group in self.groups]).tolist()
        return [slice(start, end) for start, end in zip([0, *ends], ends, strict=False)]

    @cached_property
    def members(self) -> Ints:
        """The number of members of each group."""
        return np.array([group.members for group in self.groups], dtype=np.int64)

    @cached_property
    def pool_of(self) -> Ints:
        """By column, a number that is shared by the same state of groups that are alike."""
        numbers: dict[Hashable, int] = {}
        kinds = [(group.likeness, state) for group in self.groups for state in range(1, len(group.probability))]
        return np.array([numbers.setdefault(kind, len(numbers)) for kind in kinds], dtype=np.int64)

    def by_group(self, by_column: Floats) -> Floats:
        """The sums over the columns of each group."""
        return np.bincount(self.group_of, by_column, len(self.groups)).astype(np.float64)

    def probabilities(self, odds: Floats) -> Floats:
        """By column, the probability that a member is in that state."""
        return np.asarray(odds / (1 + self.by_group(odds))[self.group_of])

    def log_probabilities(self, proposals: Sequence[StateDistribution], states: States) -> Floats:
        """By state and proposal; but for the multinomial coefficients, which cancel in any ratio."""
        from scipy.sparse import csr_array

        log_odds = np.log([proposal.odds for proposal in proposals]).T
        all_best = [-np.sum(self.members * np.log1p(self.by_group(proposal.odds))) for proposal in proposals]
        of_level = np.log([proposal.levels[states.level] for proposal in proposals]).T
        return np.asarray(csr_array(states.down) @ log_odds + all_best + of_level)


@dataclass(frozen=True)
class Mixture:
    """Each sample is drawn from one of several proposals, chosen at random by their shares."""

    space: Space
    proposals: Sequence[StateDistribution]
    shares: Floats

    def draw(self, seed: int, block: int, size: int) -> States:
        """The states of one block. Each group has a random stream of its own."""

        def stream(*name: str) -> np.random.Generator:
            return block_generator(stream_key(seed, *name), block)

        space, chosen = self.space, _pick(self.shares, stream("law").random(size))
        level, uniform = np.zeros(size, np.int64), stream("load").random(size)
        for number, proposal in enumerate(self.proposals):
            rows = np.flatnonzero(chosen == number)
            level[rows] = _pick(proposal.levels, uniform[rows])

        odds = np.array([proposal.odds for proposal in self.proposals]).T
        down = np.zeros((len(odds), size), np.min_scalar_type(space.members.max(initial=1)))
        for group, columns in zip(space.groups, space.columns, strict=True):
            random, left = stream(*group.name), np.full(size, group.members)
            for column in range(columns.start, columns.stop):
                # The chance of this state for a member that is in none of the states before it.
                chance = (odds[column] / (1 + odds[column : columns.stop].sum(axis=0)))[chosen]
                if group.members == 1:
                    down[column] = random.random(size) < chance * left
                else:
                    down[column] = random.binomial(left, chance)
                left -= down[column]
        return States(np.ascontiguousarray(down.T), level)

    def weights(self, states: States) -> Floats:
        """The likelihood ratios of states that were drawn from the mixture. They are not to be normalised."""
        logs = self.space.log_probabilities([self.space.true, *self.proposals], states)
        drawn = logs[:, 1:] + np.log(self.shares)
        largest = drawn.max(axis=1)
        return np.asarray(np.exp(logs[:, 0] - largest) / np.exp(drawn - largest[:, None]).sum(axis=1))


def effective_size(total: float, total_of_squares: float) -> float:
    """How many unweighted samples the weighted ones are worth, from the sums of their weights (Kish, 1965)."""
    return total**2 / total_of_squares if total_of_squares > 0 else 0.0


def _pick(probability: Floats, uniform: Floats) -> Ints:
    return np.minimum(np.searchsorted(np.cumsum(probability), uniform, side="right"), len(probability) - 1)
