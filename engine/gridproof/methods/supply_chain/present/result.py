"""The result of a supply chain, with its parts in the order of the report."""

from collections.abc import Iterator
from dataclasses import replace

from gridproof.methods.supply_chain import search
from gridproof.methods.supply_chain.designs import Designs, by_stage
from gridproof.methods.supply_chain.indices import PRICED
from gridproof.methods.supply_chain.optimum import RankedDesigns
from gridproof.methods.supply_chain.options import PRICES
from gridproof.methods.supply_chain.present.assumptions import assumptions
from gridproof.methods.supply_chain.present.costs import break_even_tables, cost_exhibits
from gridproof.methods.supply_chain.present.designs import (
    OBJECTIVES,
    choice_table,
    in_words,
    ranking_table,
    stage_table,
)
from gridproof.methods.supply_chain.present.limits import limit_tables, nearest_to_the_limits
from gridproof.methods.supply_chain.present.trade_off import trade_off_plots
from gridproof.methods.supply_chain.problem import AllocationProblem
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import SYSTEM, Estimate, Result
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.supply_chain.model import SupplyChain
from gridproof.wording import listed


def present(problem: AllocationProblem, ranked: RankedDesigns, indices: list[Estimate]) -> Result:
    """Shows the optimum, or else how near a design can come to the limits."""
    optimum = ranked.optimum
    result = Result(
        period_h=HOURS_PER_YEAR,
        indices=list(_with_basis(problem, optimum, indices)) if len(optimum) else indices,
        facts=list(_facts(problem, len(ranked.feasible))),
        curves=list(trade_off_plots(problem, ranked.contenders, optimum)),
        assumptions=list(assumptions(problem)),
    )
    if not len(optimum):
        return result.extended(nearest_to_the_limits(problem, ranked.contenders))
    return result.extended(
        Exhibits(
            tables=[choice_table(problem, optimum), stage_table(problem, optimum), ranking_table(problem, ranked.best)]
        ),
        cost_exhibits(problem, ranked.best),
        Exhibits(
            tables=[*limit_tables(problem, ranked.contenders, optimum), *break_even_tables(problem, ranked.feasible)]
        ),
        Exhibits(warnings=list(_warnings(problem.system, optimum))),
    )


def _with_basis(problem: AllocationProblem, optimum: Designs, indices: list[Estimate]) -> Iterator[Estimate]:
    """Names the design in the system's indices, since two methods that choose differently do not disagree."""
    (copies,) = in_words(problem.system, optimum)
    basis = f"for copies {copies}, with independent stages" if problem.independent else f"for copies {copies}"
    prices = listed([f"{key} {getattr(problem.options, key) or 0:.12g}" for key in ("payback_yr", *PRICES)])
    for estimate in indices:
        if estimate.at != SYSTEM:
            yield estimate
        elif estimate.index in PRICED:
            yield replace(estimate, basis=f"{basis}, at {prices}")
        else:
            yield replace(estimate, basis=basis)


def _facts(problem: AllocationProblem, feasible: int) -> Iterator[Fact]:
    options = problem.options
    yield Fact("Objective", OBJECTIVES[options.objective])
    if search.is_enumerated(problem):
        yield Fact("Designs within the limits", feasible)
    if problem.is_priced:
        yield Fact("Payback period", options.payback_yr, "yr")
        if options.loss_cost_per_kw_yr is not None:
            yield Fact("Cost of 1 kW of losses", options.loss_cost_per_kw_yr, "a year")
        yield Fact("Damage per kWh", options.damage_per_kwh)
        yield Fact("Damage per event", options.damage_per_interruption)


def _warnings(system: SupplyChain, optimum: Designs) -> Iterator[str]:
    copies = [int(counts.sum()) for counts in by_stage(system, optimum.counts[0])]
    capped = []
    for link in system.links:
        allowed = system.copies(link)
        capped += [system.stages[at].id for at in link if allowed[0] < allowed[-1] == copies[at]]
    if capped:
        yield f"The optimum has as many copies of {listed(capped)} as 'max_copies' allows; more might be better still."
