"""The result of an area reduction: how exact it is, and the range of each area over the rules of sharing."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.generation.area_reduction.exact import ReducedRisk
from gridproof.methods.generation.area_reduction.levels import LevelBatch
from gridproof.methods.generation.area_reduction.options import AreaReduction
from gridproof.methods.generation.area_reduction.screening import Screening
from gridproof.methods.generation.area_reduction.series import FIRST, ISOLATED, LAST, SHARED
from gridproof.methods.generation.area_reduction.splitting import Rule
from gridproof.methods.generation.present.assumptions import model_assumptions
from gridproof.methods.generation.present.places import risk_diagram, weather_plot
from gridproof.methods.generation.present.sharing import sharing_facts, sharing_warnings
from gridproof.methods.generation.present.tie_flows import flow_exhibits
from gridproof.methods.generation.sharing.tie_flows import Flows
from gridproof.numerics.ranking import largest_first
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Column, Fact, Table
from gridproof.results.result import Estimate, Result
from gridproof.systems.generation.links import links_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.wording import listed

# A warning asks for a finer grid, or for a check, where the result is coarser than these.
_MOST_MISFIT = 0.02
_MOST_GAP_OF_BOUNDS = 0.1
_FEWEST_CELLS_PER_SD = 15

_ALGORITHMS = {
    "two-moment": "Each branch of the network is collapsed towards the area, and helps with what it has left.",
    "node-elimination": "The other areas are eliminated one by one. Ties count at their mean limits, and what an "
    "eliminated area leaves of them joins its neighbours.",
    "concentrated": "All other areas are taken as one node, behind the sum of the area's ties.",
    "chord": "Each tie that closes a loop is replaced by injections at its ends. The result depends on which ties are "
    "chosen for that.",
}
SPLITS: dict[Rule, str] = {
    "capacity": "An area's imbalance is split among its neighbours in proportion to the ties.",
    "supply-and-demand": "An area with two neighbours splits its surplus in proportion to their deficits, and its "
    "deficit in proportion to their surpluses. Any other splits in proportion to the ties.",
    "equalising": "An area with two neighbours splits its imbalance so as to level theirs, and the injections are then "
    "taken as independent of them. Any other splits in proportion to the ties.",
}
_SCREENING = (
    "Every imbalance, sum and censored sum is taken as normal, with its mean and variance. Each area is worked out on "
    "its own, so the figures follow no one rule of sharing, and the system's EENS is merely their sum."
)


def present_reduction(
    system: GenerationSystem,
    options: AreaReduction,
    levels: list[LevelBatch],
    reduced: ReducedRisk,
    flows: list[Flows],
    indices: list[Estimate],
) -> Result:
    result = Result(
        period_h=system.period_h,
        approximate=not reduced.is_exact,
        nearly_exact=reduced.plan.is_exact and not reduced.is_exact,
        indices=indices,
        facts=[
            Fact("Result", _exactness(reduced)),
            Fact("Step of the grid", float(f"{reduced.step_mw:.6g}"), "MW"),
            *sharing_facts(system, options),
            _level_count(levels),
        ],
        tables=[_range(system, reduced, 1, "EENS"), _range(system, reduced, 0, "LOLE")] if system.ties else [],
        curves=weather_plot(system, indices),
        graphs=risk_diagram(system, indices),
        assumptions=[*model_assumptions(system, options), *_assumptions(reduced)],
        warnings=[*_warnings(reduced), *sharing_warnings(system, options)],
    )
    return result.extended(flow_exhibits(flows))


def present_screening(
    system: GenerationSystem,
    options: AreaReduction,
    levels: list[LevelBatch],
    screened: Screening,
    indices: list[Estimate],
) -> Result:
    facts = [Fact("Result", "screening"), Fact("Algorithm", options.algorithm), _level_count(levels)]
    assumptions, warnings = [_ALGORITHMS[options.algorithm]], []
    if options.algorithm == "node-elimination":
        assumptions.append(SPLITS[options.split])
    if options.algorithm == "chord":
        arcs = links_of(system).tie_arcs
        names = [tie.id for tie, arc in zip(system.ties, arcs, strict=True) if arc // 2 in screened.chords]
        facts.append(Fact("Chords", listed(names) or "none"))
    if not screened.has_settled:
        warnings.append("The flows on the chords did not settle, so the result is that of the last round.")
    return Result(
        period_h=system.period_h,
        approximate=True,
        indices=indices,
        facts=facts,
        assumptions=[*assumptions, _SCREENING, *model_assumptions(system)],
        warnings=warnings,
    )


def _exactness(reduced: ReducedRisk) -> str:
    if reduced.is_exact:
        return "exact"
    return "exact but for the grid" if reduced.plan.is_exact else "approximate"


def _level_count(levels: list[LevelBatch]) -> Fact:
    return Fact("Joint load levels", sum(len(batch.hours) for batch in levels))


def _range(system: GenerationSystem, reduced: ReducedRisk, row: int, index: str) -> Table:
    order, unit = largest_first(reduced.areas[SHARED, 1]), printed_unit(index, system.period_h)
    rules = {"Served first": FIRST, "As shared": SHARED, "Served last": LAST, "Isolated": ISOLATED}
    columns = [
        Column(name, np.maximum(reduced.areas[rule, row, order], 0.0).tolist(), unit, 4) for name, rule in rules.items()
    ]
    note = ""
    if index == "EENS":  # The first of the two tables carries the note for both.
        note = (
            "Every rule under which an area serves its own load first gives it a figure between those of being served "
            "first and last. Proportional sharing may not."
        )
    names = Column("Area", [system.area_ids[area] for area in order])
    return Table(f"sharing-range-{index}", f"What the sharing can make of each area's {index}", [names, *columns], note)


def _assumptions(reduced: ReducedRisk) -> Iterator[str]:
    plan = reduced.plan
    if not plan.holds_every_cut:
        yield (
            "The network has loops, and is replaced by a tree of its most strained cuts. That leaves some limits out, "
            "so the risk is usually understated, and the areas need not add up to the system."
        )
    if not plan.cuts_are_independent:
        yield "A tie on a loop lies in several cuts. Its outages are taken as independent in each of them."
    elif not plan.holds_every_cut:
        yield "The system's lower bounds come from that tree. The upper bounds leave out the weakest tie of each loop."
    elif reduced.bounds is not None:
        yield (
            "Some loads, capacities or limits lie between grid points. The bounds come from rounding them all one way."
        )
    if reduced.misfit:
        yield (
            f"The areas' shares of EENS are integrated numerically. Their sum missed the system's EENS by "
            f"{100 * reduced.misfit:.1g} %, which was spread over them."
        )


def _warnings(reduced: ReducedRisk) -> Iterator[str]:
    step = f"The grid of {reduced.step_mw:.6g} MW is coarse"
    if reduced.step_mw * _FEWEST_CELLS_PER_SD > reduced.extent.least_sd_mw:
        yield f"{step} beside a standard deviation of {reduced.extent.least_sd_mw:.3g} MW; set a smaller 'step_mw'."
    if reduced.bounds is not None and reduced.plan.holds_every_cut:
        low, high = reduced.bounds[:, 0]
        if high - low > _MOST_GAP_OF_BOUNDS * high:
            yield f"{step}: the bounds on LOLE are {100 * (1 - low / high):.0f} % apart. Set a smaller 'step_mw'."
    if reduced.misfit > _MOST_MISFIT:
        yield (
            f"The areas' shares of EENS are good to about {100 * reduced.misfit:.0f} % only; 'state-sampling' can "
            "check them."
        )
