"""The indices of the chosen design."""

from collections.abc import Iterator

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.supply_chain import notes
from gridproof.methods.supply_chain.designs import Designs, by_stage
from gridproof.methods.supply_chain.options import Redundancy
from gridproof.methods.supply_chain.problem import AllocationProblem
from gridproof.results.result import SYSTEM, Estimate, exact, exact_ratio, rescaled, undefined
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.supply_chain.model import SupplyChain

_INDICES = ("C", "G", "SAIFI", "EENS", "LOLP", "SAIDI", "CAIDI", "investment")
PRICED = ("annual_cost", "ECOST")


def provides(system: SupplyChain, options: Redundancy) -> dict[str, ProvidedIndices]:
    return {
        SYSTEM: ProvidedIndices(_INDICES if options.payback_yr is None else (*_INDICES, *PRICED)),
        "stage": ProvidedIndices(["copies"], [stage.id for stage in system.stages]),
    }


def design_indices(problem: AllocationProblem, optimum: Designs) -> list[Estimate]:
    """The indices of the system and the copies of each stage. Without an optimum, none has a value."""
    system = problem.system
    if not len(optimum):
        return [
            *(undefined(index, notes.NO_SOLUTION) for index in provides(system, problem.options)[SYSTEM].indices),
            *(undefined("copies", notes.NO_SOLUTION, f"stage/{stage.id}") for stage in system.stages),
        ]
    return [*_of_the_system(problem, optimum), *_copies(system, optimum)]


def _of_the_system(problem: AllocationProblem, design: Designs) -> Iterator[Estimate]:
    unavailability = problem.unavailability(design)[0]
    lolp = exact("LOLP", unavailability)
    yield lolp
    yield rescaled(lolp, "SAIDI", HOURS_PER_YEAR)
    yield rescaled(lolp, "C", -1.0, 1.0)
    yield rescaled(lolp, "G", -1.0, 1.0)
    yield exact("investment", design["investment"][0])
    if problem.system.demand_kw is None:
        yield undefined("EENS", notes.NO_DEMAND)
    else:
        yield exact("EENS", problem.unserved_kwh_per_yr(design)[0] / 1000)
    if problem.system.has_rates:
        interruptions = problem.interruptions_per_yr(design)[0]
        yield exact("SAIFI", interruptions)
        yield exact_ratio("CAIDI", unavailability * HOURS_PER_YEAR, interruptions, notes.NO_FAILURES)
    else:
        yield undefined("SAIFI", notes.NO_RATES)
        yield undefined("CAIDI", notes.NO_RATES)
    if problem.is_priced:
        yield exact("annual_cost", problem.annual_cost(design)[0])
        yield exact("ECOST", sum(cost[0] for cost in problem.damages(design).values()))


def _copies(system: SupplyChain, design: Designs) -> Iterator[Estimate]:
    for stage, counts in zip(system.stages, by_stage(system, design.counts[0]), strict=True):
        yield exact("copies", counts.sum(), f"stage/{stage.id}")
