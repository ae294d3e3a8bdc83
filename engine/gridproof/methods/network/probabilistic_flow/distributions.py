"""What a probabilistic power flow finds, whatever its algorithm."""

from dataclasses import dataclass

from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.methods.network.probabilistic_flow.situations import Situation
from gridproof.numerics.arrays import Floats
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import Marginals
from gridproof.results.result import Estimate

NEGATIVE_VARIANCE = -1e-12
"""A variance below this is truly negative, as Hong's weighted sums can be, and not merely rounded."""


@dataclass(frozen=True, kw_only=True)
class SamplingRecord:
    """What non-sequential Monte Carlo drew, and the standard errors of each output's statistics."""

    run: SimulationRun
    drawn: int
    solved: int
    split: int
    """The states in which outages split the network. They are not solved."""
    kept: int
    """The solved states from which the percentiles come."""
    can_split: bool
    mean_errors: Floats
    sd_errors: Floats
    quantile_errors: Floats
    beyond_errors: Floats
    """By output, then for any branch and any bus. They are 0 where the binomial error applies."""
    violations: list[int]
    """The states with any branch overloaded, and those with any voltage beyond its limits."""


@dataclass(frozen=True, kw_only=True)
class ListingRecord:
    """What the listed situations leave out, and where an algorithm's approximation showed in them."""

    left_out: float
    """The probability of the outage states that are not listed."""
    unsolved: float
    """The probability of the listed states that have no solution."""
    split: Estimate
    likeliest: Situation
    out_of_range: list[str]
    """The inputs that a point took beyond their physical range."""
    misjudged: list[str]
    """The branches whose apparent flows get the wrong moments."""


@dataclass(frozen=True, kw_only=True)
class FlowDistributions:
    """The distribution of every output, over all states that could be solved."""

    marginals: Marginals
    quantiles: Floats
    beyond: Floats
    """The probability that each output is beyond its thresholds."""
    solves: int
    joint: list[tuple[Term, Floats]]
    """Normal distributions of two flows: their centres with their probabilities, and their covariance."""
    record: SamplingRecord | ListingRecord
