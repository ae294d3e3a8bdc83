"""The best designs of a problem."""

from collections.abc import Callable
from dataclasses import dataclass

from gridproof.methods.supply_chain import search
from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.problem import AllocationProblem

_PLACES_LISTED = 5


@dataclass(frozen=True)
class RankedDesigns:
    contenders: Designs
    """The designs within the budgets that the search has kept."""
    feasible: Designs
    """Those among them that meet all limits."""
    best: Designs
    """The first few of these, best first. It is empty if no design meets the limits."""

    @property
    def optimum(self) -> Designs:
        return self.best.take([0] if len(self.best) else [])


def best_designs(problem: AllocationProblem, progress: Callable[[float], None]) -> RankedDesigns:
    """Searches the designs, and ranks as many of the best as the search is exact for."""
    contenders = search.contenders(problem, progress)
    feasible = contenders.take(problem.allows(contenders))
    if not len(feasible):
        return RankedDesigns(contenders, feasible, feasible)
    places = _PLACES_LISTED if search.is_enumerated(problem) else search.PLACES_KEPT
    return RankedDesigns(contenders, feasible, feasible.take(problem.ranking(feasible)[:places]))
