"""The designs among which the best two are certain to be.

A small problem is enumerated. A large one is built up stage by stage, and a part of a design is dropped once two
others are at least as good on every count: however it is completed, they would be first and second.
"""

from collections.abc import Callable
from functools import reduce

import numpy as np

from gridproof.methods.supply_chain.designs import SUMS, Designs, link_designs, together
from gridproof.methods.supply_chain.objections import too_many_designs
from gridproof.methods.supply_chain.problem import BUDGETS, ROUNDING, AllocationProblem
from gridproof.numerics.arrays import Floats, Ints

MOST_ENUMERATED = 50_000
"""Up to this many designs, evaluating all is quick and ranks more than the best two."""
MOST_KEPT = 30_000
"""The time of the search grows with the square of the partial designs that stay in contention."""
PLACES_KEPT = 2
"""The search is exact for the optimum and the runner-up."""
_PAIRS_AT_ONCE = 500_000
"""A limit on the memory of one batch."""


def is_enumerated(problem: AllocationProblem) -> bool:
    return problem.system.design_count <= MOST_ENUMERATED


def parts_of(problem: AllocationProblem) -> list[Designs]:
    """For each stage, or set of linked stages, every way to build it."""
    return [link_designs(problem.system, link, problem.independent) for link in problem.system.links]


def contenders(problem: AllocationProblem, progress: Callable[[float], None] = lambda share: None) -> Designs:
    """Designs within the budgets. The best two are among them, whatever the damages and the standards of supply."""
    parts = parts_of(problem)
    least = np.array([part.sums.min(axis=1) for part in parts])
    budget = np.full(len(SUMS), np.inf)
    for key in BUDGETS.keys() & problem.limits.keys():
        budget[SUMS.index(BUDGETS[key])] = problem.limits[key] * (1 + ROUNDING)
    if is_enumerated(problem):
        designs = reduce(Designs.with_each_of, parts)
        return designs.take(_within(designs, budget))
    sieve = _Sieve(problem, sum(float(part["failures_per_h"].max()) for part in parts))
    designs = Designs(np.zeros((len(SUMS), 1)), np.zeros_like(parts[0].counts[:1]))
    for done, part in enumerate(parts, 1):
        room = budget - least[done:].sum(axis=0)
        designs = sieve.extended(designs, part.take(sieve.survivors(part, room)), room)
        progress(done / len(parts))
    return designs


def _within(designs: Designs, most: Floats) -> Ints:
    return np.flatnonzero((designs.sums <= most[:, None]).all(axis=0))


class _Sieve:
    """Drops the partial designs that break a budget, or that two others dominate."""

    def __init__(self, problem: AllocationProblem, most_failures_per_h: float) -> None:
        self._problem, self._most_failures_per_h = problem, most_failures_per_h

    def extended(self, designs: Designs, part: Designs, room: Floats) -> Designs:
        """Joins each design with each way to build a further part, and keeps the survivors.

        The pairs are formed in batches and without their counts of copies, which would fill the memory.
        """
        kept, bare = designs.take([]), Designs(designs.sums, designs.counts[:, :0])
        step = max(_PAIRS_AT_ONCE // max(len(designs), 1), 1)
        for first in range(0, len(part), step):
            some = part.take(np.arange(first, min(first + step, len(part))))
            pairs = bare.with_each_of(Designs(some.sums, some.counts[:, :0]))
            alive = self.survivors(pairs, room)
            left, right = np.divmod(alive, len(some))
            found = Designs(pairs.sums[:, alive], designs.counts[left] + some.counts[right])
            kept = together([kept, found])
            kept = kept.take(self.survivors(kept, room)) if first else kept
        return kept

    def survivors(self, designs: Designs, room: Floats) -> Ints:
        """The places of the designs whose sums fit in the `room`, and that fewer than two others dominate."""
        from gridproof.methods.supply_chain.dominance_kernel import rarely_beaten

        within = _within(designs, room)
        criteria = np.array(self._criteria(designs))[:, within]
        order = np.lexsort([designs["investment"][within], *criteria[::-1]])
        kept = rarely_beaten(np.ascontiguousarray(criteria.T[order]), PLACES_KEPT, MOST_KEPT)
        if len(kept) > MOST_KEPT:
            raise too_many_designs(MOST_KEPT)
        return np.asarray(within[order[kept]])

    def _criteria(self, designs: Designs) -> list[Floats]:
        """Sums of which less is never worse, whatever the other stages are."""
        problem, objective = self._problem, self._problem.options.objective
        criteria = [designs[name] for key, name in BUDGETS.items() if key in problem.limits or name == objective]
        if objective == "annual-cost":
            criteria.append(problem.equipment_cost(designs))
        if problem.system.has_rates and (objective == "annual-cost" or "max_interruptions_per_yr" in problem.limits):
            # Less risk leaves more time in which to fail. But the logarithm of the availability gains at most the
            # risk saved, and that of the failure rate loses at least the failures saved over the most there can be.
            criteria.append(designs["failures_per_h"] - self._most_failures_per_h * designs["risk"])
        return [*criteria, designs["risk"]]
