"""The states through which a unit, a tie or a storage unit moves."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.systems.outages import Outages

_ROUNDING = 1e-9


class Sojourn(NamedTuple):
    """The distribution of the sojourn time in a state. Its mean follows from the rates."""

    distribution: str = "exponential"
    variation: float = 1.0
    """Standard deviation over mean."""


@dataclass(frozen=True)
class StepProbabilities:
    """The probabilities of failing and of returning on entering a step, where no finite rates have just that effect.

    Each holds one value for each step, or one for all.
    """

    failure: Floats
    repair: Floats
    step_h: float

    @property
    def defy_rates(self) -> bool:
        """Whether no transition rates can imitate these probabilities.

        Very high rates come close as long as the two probabilities add up to 1 at most, and there is a repair.
        """
        return bool((self.failure + self.repair).max() > 1 + _ROUNDING or not self.repair.any())


@dataclass(frozen=True)
class Chain:
    """The capacity states of one component, as a Markov or semi-Markov process.

    A sojourn in a state ends with a transition, whose probability is in proportion to its rate.
    """

    share: Floats
    """The share of the capacity that is available in each state."""
    probability: Floats
    rates_per_h: Floats | None
    """From the state of the row to that of the column. None where only the probabilities are known."""
    sojourns: tuple[Sojourn, ...] = ()
    """The distribution of the sojourn time in each state. Empty where all are exponential."""
    reverse_share: Floats | None = None
    """For a tie whose two directions are derated differently."""
    rate_profiles: tuple[Floats, ...] = ()
    """Where the rates vary: a factor of mean 1 in each step, on the rate of failure and on that of repair."""
    step_probabilities: StepProbabilities | None = None
    """Where these are given, the rates have the right availability, but not the right frequency."""

    @classmethod
    def of(
        cls,
        outages: Outages,
        row: int,
        sojourns: tuple[Sojourn, ...] = (),
        rate_profiles: tuple[Floats, ...] = (),
        step_probabilities: StepProbabilities | None = None,
    ) -> "Chain":
        """The chain of one row of outage data: up and down, or one state if the component never changes."""
        q, failure = outages.unavailability[row], outages.failure_rate_per_h[row]
        if q in (0, 1):
            return cls(np.array([1.0 - q]), np.ones(1), np.zeros((1, 1)))
        rates = None if math.isnan(failure) else np.array([[0, failure], [outages.repair_rate_per_h[row], 0]])
        return cls(np.array([1.0, 0.0]), np.array([1 - q, q]), rates, sojourns, None, rate_profiles, step_probabilities)

    @property
    def changes_state(self) -> bool:
        return len(self.share) > 1

    @property
    def is_exponential(self) -> bool:
        return all(sojourn.distribution == "exponential" for sojourn in self.sojourns)

    @property
    def shares(self) -> Floats:
        """The available share in each state, with one row for each direction of a tie."""
        return np.array([self.share, self.share if self.reverse_share is None else self.reverse_share])

    @property
    def changes_per_h(self) -> float:
        return 0.0 if self.rates_per_h is None else float((self.probability[:, None] * self.rates_per_h).sum())

    @property
    def net_frequency_per_h(self) -> Floats:
        """By state, the flow in less the flow out, counting moves that lose capacity only (Oboskalov 2002, 3.2.3).

        Summed over the states below a level, it is the frequency of falling below that level.
        """
        assert self.rates_per_h is not None
        falls = self.probability[:, None] * self.rates_per_h * (self.share[:, None] > self.share)
        return np.asarray(falls.sum(axis=0) - falls.sum(axis=1))


NEVER_FAILS = Chain(np.ones(1), np.ones(1), np.zeros((1, 1)))
