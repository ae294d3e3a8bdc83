"""What any algorithm finds, over all states that could be solved."""

from dataclasses import dataclass, field
from typing import NamedTuple

from gridproof.numerics.arrays import Floats
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import Marginals
from gridproof.results.exhibits import Fact
from gridproof.results.result import Estimate


class Errors(NamedTuple):
    """Standard errors, by output."""

    mean: Floats
    sd: Floats
    quantiles: Floats
    beyond: Floats
    """0 where it is the binomial one."""
    samples: int


@dataclass(frozen=True, kw_only=True)
class Answer:
    marginals: Marginals
    quantiles: Floats
    beyond: Floats
    """The probability that each output is beyond its thresholds."""
    solves: int
    of_system: list[Estimate]
    """The probabilities of states that could not be solved, and of any violation."""
    errors: Errors | None = None
    joint: list[tuple[Term, Floats]] = field(default_factory=list)
    """Normal distributions of two flows: their centres with their probabilities, and their covariance."""
    facts: list[Fact] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
