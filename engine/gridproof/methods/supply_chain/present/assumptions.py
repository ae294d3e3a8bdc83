"""The assumptions that the report states for a supply chain."""

from collections.abc import Iterator

from gridproof.methods.supply_chain import search
from gridproof.methods.supply_chain.problem import AllocationProblem


def assumptions(problem: AllocationProblem) -> Iterator[str]:
    yield (
        "A stage works while any copy works. Copies fail and are repaired independently, and take over at once. "
        "Common causes, maintenance and the upstream network are left out, so very small risks are optimistic."
    )
    yield (
        "Stages fail independently of each other."
        if problem.independent
        else "While one stage is down and the supply is off, no other stage goes down."
    )
    yield "The demand is constant and is lost whole, so G equals C."
    if problem.is_priced:
        yield (
            "The investment is spread evenly over the payback period, without interest. Every copy needs upkeep and "
            "carries an equal share of the load."
        )
    yield (
        "The search is exact: every design was evaluated."
        if search.is_enumerated(problem)
        else "The search is exact: a design was passed over only where two others were at least as good on every count."
    )
