"""Which limits decide the optimum, and how near a design can come to limits that none meets."""

from dataclasses import dataclass

from gridproof.methods.supply_chain import search
from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.objections import TooManyDesigns
from gridproof.methods.supply_chain.problem import BUDGETS, ROUNDING, AllocationProblem


@dataclass(frozen=True)
class Attainable:
    """The least that a limited quantity can be."""

    value: float
    design: Designs | None = None
    """The design that reaches it. There is none for a budget, which is taken alone."""


def binds(problem: AllocationProblem, key: str, contenders: Designs, optimum: Designs) -> bool | None:
    """Whether a better design would be allowed without this limit; None if that search is too large."""
    freer = problem.but(**{key: None})
    try:
        rivals = search.contenders(freer) if key in BUDGETS else contenders
    except TooManyDesigns:
        return None
    best = freer.objective(rivals)[freer.allows(rivals)].min()
    return bool(best < problem.objective(optimum)[0] * (1 - ROUNDING))


def best_attainable(problem: AllocationProblem, contenders: Designs) -> dict[str, Attainable]:
    """The best value under each limit. The standards of supply are left out if no design keeps the budgets."""
    parts, found = search.parts_of(problem), {}
    for key in problem.limits:
        if key in BUDGETS:
            found[key] = Attainable(sum(float(problem.limited(key, part).min()) for part in parts))
        elif len(contenders):
            values = problem.limited(key, contenders)
            found[key] = Attainable(float(values.min()), contenders.take([int(values.argmin())]))
    return found
