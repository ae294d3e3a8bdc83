"""The designs among which the best two are certain to be.

A small problem is enumerated. A large one is built up stage by stage, and a part of a design is dropped once two
others are at least as good on every count: however it is completed, they would be first and second.
"""

from collections.abc import Callable
from functools import reduce

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.supply_chain.designs import SUMS, Designs, link_designs, together
from gridproof.methods.supply_chain.problem import BUDGETS, ROUNDING, Problem
from gridproof.numerics.arrays import Floats, Ints
from gridproof.wording import grouped

MOST_ENUMERATED = 50_000
MOST_KEPT = 30_000
PLACES_KEPT = 2
_PAIRS_AT_ONCE = 500_000


class TooManyDesigns(ComputationError):
    pass


def is_enumerated(problem: Problem) -> bool:
    return problem.system.design_count <= MOST_ENUMERATED


def parts_of(problem: Problem) -> list[Designs]:
    return [link_designs(problem.system, link, problem.independent) for link in problem.system.links]


def contenders(problem: Problem, progress: Callable[[float], None] = lambda share: None) -> Designs:
    """Designs that keep the budgets, the best two among them at any damages and under any standard of supply."""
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
    def __init__(self, problem: Problem, most_failures_per_h: float) -> None:
        self._problem, self._most_failures_per_h = problem, most_failures_per_h

    def extended(self, designs: Designs, part: Designs, room: Floats) -> Designs:
        """The survivors among all pairs, found in batches and without the counts, which would fill the memory."""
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
        from gridproof.methods.supply_chain.dominance_kernel import rarely_beaten

        within = _within(designs, room)
        criteria = np.array(self._criteria(designs))[:, within]
        order = np.lexsort([designs["investment"][within], *criteria[::-1]])
        kept = rarely_beaten(np.ascontiguousarray(criteria.T[order]), PLACES_KEPT, MOST_KEPT)
        if len(kept) > MOST_KEPT:
            raise TooManyDesigns(
                f"more than {grouped(MOST_KEPT)} designs stay in contention; narrow the bounds on copies, offer fewer "
                "types, round the costs and weights, or drop a budget that does not bind"
            )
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
