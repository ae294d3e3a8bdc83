"""The optimal number of copies of each stage (Fyffe, Hines and Lee 1968, with annual costs added)."""

from collections.abc import Iterator
from dataclasses import replace

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.supply_chain import design_tables, limits, search
from gridproof.methods.supply_chain.break_even import break_even_tables
from gridproof.methods.supply_chain.designs import Designs, by_stage
from gridproof.methods.supply_chain.options import OBJECTIVES, PRICES, Redundancy
from gridproof.methods.supply_chain.problem import BUDGETS, Problem
from gridproof.results.exhibits import Fact
from gridproof.results.result import SYSTEM, Estimate, Result, exact, exact_ratio, rescaled, undefined
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.supply_chain.model import SupplyChain
from gridproof.wording import listed, quoted

_INDICES = ("C", "G", "SAIFI", "EENS", "LOLP", "SAIDI", "CAIDI", "investment")
_PRICED = ("annual_cost", "ECOST")
_PLACES_LISTED = 5
_NO_RATES = "Some equipment has only an availability, and no rates or times."


def run(system: SupplyChain, options: Redundancy, context: Context) -> Result:
    problem = Problem(system, options)
    designs = search.contenders(problem, context.progress)
    feasible = designs.take(problem.allows(designs))
    if not len(feasible):
        return _without_solution(problem, designs)
    places = _PLACES_LISTED if search.is_enumerated(problem) else search.PLACES_KEPT
    best = feasible.take(problem.ranking(feasible)[:places])
    optimum = best.take([0])
    return Result(
        period_h=HOURS_PER_YEAR,
        indices=[*_system_indices(problem, optimum), *_copies(system, optimum)],
        facts=list(_facts(problem, len(feasible))),
        tables=[
            design_tables.choice_table(problem, optimum),
            design_tables.stage_table(problem, optimum),
            design_tables.ranking_table(problem, best),
            *([design_tables.cost_table(problem, best)] if problem.is_priced else []),
            *([limits.limit_table(problem, designs, optimum)] if problem.limits else []),
            *(break_even_tables(problem, feasible) if options.objective == "annual-cost" else []),
        ],
        curves=[
            *design_tables.trade_off_plots(problem, designs, optimum),
            *([design_tables.cost_plot(problem, optimum)] if problem.is_priced else []),
        ],
        assumptions=list(_assumptions(problem)),
        warnings=list(_warnings(system, optimum)),
    )


def _without_solution(problem: Problem, designs: Designs) -> Result:
    offers, reason = _offers(problem.system, problem.options), "No design meets the limits."
    nearest = limits.best_attainable(problem, designs)
    return Result(
        period_h=HOURS_PER_YEAR,
        indices=[
            *(undefined(index, reason) for index in offers[SYSTEM].indices),
            *(undefined("copies", reason, f"stage/{stage.id}") for stage in problem.system.stages),
        ],
        facts=list(_facts(problem, 0)),
        tables=nearest.tables,
        curves=list(design_tables.trade_off_plots(problem, designs, designs.take([]))),
        assumptions=list(_assumptions(problem)),
        warnings=nearest.warnings,
    )


def _system_indices(problem: Problem, design: Designs) -> Iterator[Estimate]:
    """Each has the design as its basis: two methods that choose differently do not contradict each other."""
    system, (copies,) = problem.system, design_tables.in_words(problem.system, design)
    basis = f"for copies {copies}" + ", with independent stages" * problem.independent
    out, interruptions = exact("LOLP", problem.unavailability(design)[0]), problem.interruptions_per_yr(design)[0]
    estimates = [out, rescaled(out, "SAIDI", HOURS_PER_YEAR), *(rescaled(out, index, -1.0, 1.0) for index in "CG")]
    estimates.append(exact("investment", design["investment"][0]))
    if system.demand_kw is None:
        estimates.append(undefined("EENS", "The system has no 'demand_kw'."))
    else:
        estimates.append(exact("EENS", problem.unserved_kwh_per_yr(design)[0] / 1000))
    if system.has_rates:
        hours = problem.unavailability(design)[0] * HOURS_PER_YEAR
        estimates += [exact("SAIFI", interruptions), exact_ratio("CAIDI", hours, interruptions, "Supply never fails.")]
    else:
        estimates += [undefined("SAIFI", _NO_RATES), undefined("CAIDI", _NO_RATES)]
    yield from (replace(estimate, basis=basis) for estimate in estimates)
    if problem.is_priced:
        prices = listed([f"{key} {getattr(problem.options, key) or 0:.12g}" for key in ("payback_yr", *PRICES)])
        damage = sum(cost[0] for cost in problem.damages(design).values())
        for estimate in (exact("annual_cost", problem.annual_cost(design)[0]), exact("ECOST", damage)):
            yield replace(estimate, basis=f"{basis}, at {prices}")


def _copies(system: SupplyChain, design: Designs) -> Iterator[Estimate]:
    for stage, counts in zip(system.stages, by_stage(system, design.counts[0]), strict=True):
        yield exact("copies", counts.sum(), f"stage/{stage.id}")


def _facts(problem: Problem, feasible: int) -> Iterator[Fact]:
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


def _assumptions(problem: Problem) -> Iterator[str]:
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


def _warnings(system: SupplyChain, optimum: Designs) -> Iterator[str]:
    copies = [int(counts.sum()) for counts in by_stage(system, optimum.counts[0])]
    links = [(link, system.copies(link)) for link in system.links]
    capped = [system.stages[at].id for link, span in links for at in link if span[0] < span[-1] == copies[at]]
    if capped:
        yield f"The optimum has as many copies of {listed(capped)} as 'max_copies' allows; more might be better still."


def _offers(system: SupplyChain, options: Redundancy) -> dict[str, Offer]:
    return {
        SYSTEM: Offer(_INDICES if options.payback_yr is None else (*_INDICES, *_PRICED)),
        "stage": Offer(["copies"], [stage.id for stage in system.stages]),
    }


def _objections(system: SupplyChain, options: Redundancy) -> Iterator[Objection]:
    for key, resource in BUDGETS.items():
        if getattr(options, key) is not None and resource not in system.resources:
            yield Objection(f"'{key}' needs the '{resource}' of all equipment", key)
    if options.damage_per_kwh and system.demand_kw is None:
        yield Objection("'damage_per_kwh' needs the system's 'demand_kw'", "damage_per_kwh")
    if options.payback_yr is not None and system.has_losses and options.loss_cost_per_kw_yr is None:
        yield Objection(
            "the equipment has losses, so annual costs need 'loss_cost_per_kw_yr' (0 will do)", "payback_yr"
        )
    rateless = [stage.id for stage in system.stages if any(each.repair_rate_per_h is None for each in stage.types)]
    counting = {
        "damage_per_interruption": options.damage_per_interruption > 0,
        "max_interruptions_per_yr": options.max_interruptions_per_yr is not None,
    }
    for key, counts in counting.items():
        if counts and rateless:
            yield Objection(f"'{key}' needs a count of interruptions; add 'mttr_h' to {quoted(rateless)}", key)


METHOD = Method(
    type="redundancy",
    system=SupplyChain,
    options=Redundancy,
    run=run,
    offers=_offers,
    objections=_objections,
    title="Optimal redundancy",
    description="Each stage of the supply can have spare copies in parallel, which cost money and prevent "
    "interruptions. Of all designs within the limits, the method finds the one that best meets the objective.",
)
