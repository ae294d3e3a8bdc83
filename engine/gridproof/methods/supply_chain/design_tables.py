"""Designs as tables and plots."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.supply_chain.designs import Designs, by_stage, stage_sums
from gridproof.methods.supply_chain.options import OBJECTIVES
from gridproof.methods.supply_chain.problem import Problem
from gridproof.numerics.arrays import Floats, Ints
from gridproof.results.exhibits import Axis, Cell, Column, Curve, Marker, Series, Table, bar_chart
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.supply_chain.model import RESOURCES, Stage, SupplyChain

_POINTS_PLOTTED = 150
_STAGES_NAMED = 6


def in_words(system: SupplyChain, designs: Designs) -> list[str]:
    """The copies of each stage, in the order of the stages."""
    return [", ".join(map(_stage_in_words, system.stages, by_stage(system, counts))) for counts in designs.counts]


def _stage_in_words(stage: Stage, counts: Ints) -> str:
    pairs = zip(stage.types, counts.tolist(), strict=True)
    return "\u00a0+\u00a0".join(f"{count}×{each.id}" if each.id else str(count) for each, count in pairs if count)


def _cells(values: Floats) -> list[Cell]:
    return [*values.tolist()]


def copies_column(system: SupplyChain, name: str, copies: list[Cell]) -> Column:
    """Its heading says which number is which stage's."""
    ids = [stage.id for stage in system.stages]
    return Column(name, copies, ", ".join(ids if len(ids) <= _STAGES_NAMED else [*ids[:2], "…", ids[-1]]))


def choice_table(problem: Problem, optimum: Designs) -> Table:
    system = problem.system
    equipment = [f"{stage.id} ({each.id})" if each.id else stage.id for stage in system.stages for each in stage.types]
    copies = zip(optimum.counts[0].tolist(), equipment, strict=True)
    limits = " within its limits" * bool(problem.limits)
    columns = [
        Column("Objective", [OBJECTIVES[problem.options.objective] + limits]),
        Column("Design", [", ".join(f"{count}\u00a0×\u00a0{name}" for count, name in copies if count)]),
        Column("Investment", _cells(optimum["investment"]), "money"),
        Column("Annual cost", _cells(problem.annual_cost(optimum)) if problem.is_priced else [None], "money/yr"),
    ]
    note = "The annual cost includes the damage from failures. A method without prices has none."
    return Table("choice", "The design chosen", columns, note, in_summary=True)


def design_columns(problem: Problem, designs: Designs) -> list[Column]:
    columns = [
        copies_column(problem.system, "Copies by stage", [*in_words(problem.system, designs)]),
        Column("Investment", _cells(designs["investment"]), "money"),
        Column("Without supply", _cells(problem.unavailability(designs) * HOURS_PER_YEAR), "h/yr"),
    ]
    if problem.system.has_rates:
        columns.append(Column("Interruptions", _cells(problem.interruptions_per_yr(designs)), "1/yr"))
    return columns


def ranking_table(problem: Problem, best: Designs) -> Table:
    columns = [Column("Place", [*range(1, len(best) + 1)]), *design_columns(problem, best)]
    if problem.is_priced:
        columns.append(Column("Annual cost", _cells(problem.annual_cost(best)), "money/yr"))
    return Table("ranking", "The optimum and the next best designs", columns)


def stage_table(problem: Problem, design: Designs) -> Table:
    system = problem.system
    counts = by_stage(system, design.counts[0])
    sums = [stage_sums(stage, own[None], problem.independent) for stage, own in zip(system.stages, counts, strict=True)]
    stages = Designs(np.hstack(sums), np.zeros((len(sums), 0), np.uint8))
    total_risk = float(design["risk"][0])
    columns = [
        Column("Stage", [stage.id for stage in system.stages]),
        Column("Copies", [*map(_stage_in_words, system.stages, counts)]),
        *(Column(RESOURCES[name][0], _cells(stages[name]), RESOURCES[name][1]) for name in system.resources),
        *([Column("Losses", _cells(stages["losses_kw"]), "kW")] if system.has_losses else []),
        Column("Unavailability", _cells(problem.unavailability(stages)), digits=4),
        Column("Share of the risk", _cells(100 * stages["risk"] / (total_risk or 1.0)), "%", digits=3),
    ]
    note = "A stage's unavailability is that of it alone."
    note += " 2×A stands for two copies of type A." * any(each.id for each in system.equipment)
    return Table("design", "The optimum, stage by stage", columns, note, covers="stage")


def _costs(problem: Problem, designs: Designs) -> dict[str, Floats]:
    return problem.equipment_costs(designs) | problem.damages(designs)


def cost_table(problem: Problem, best: Designs) -> Table:
    costs = _costs(problem, best) | {"Total": problem.annual_cost(best)}
    columns = [Column("Cost", [*costs])]
    for place, name in enumerate(("Optimum", "Runner-up")[: len(best)]):
        columns.append(Column(name, [float(values[place]) for values in costs.values()], "money/yr"))
    return Table("costs", "What the annual cost is made of", columns)


def cost_plot(problem: Problem, design: Designs) -> Curve:
    costs = [(kind, float(values[0])) for kind, values in _costs(problem, design).items()]
    caption = "What the optimum costs in a year. The last two are the damage from failures."
    return bar_chart("costs", "Annual cost by kind", caption, Axis("Cost", "money/yr"), costs)


def trade_off_plots(problem: Problem, designs: Designs, chosen: Designs) -> Iterator[Curve]:
    """Cost against reliability, along the designs that no cheaper one beats. `chosen` may be empty."""
    yearly = problem.options.objective == "annual-cost"
    outlay = problem.equipment_cost if yearly else lambda some: some["investment"]

    def series(name: str, some: Designs, cost: Floats) -> Series:
        hours = problem.unavailability(some) * HOURS_PER_YEAR
        return Series(name, hours.tolist(), [*cost.tolist()], "points" if some is chosen else "line")

    front = designs.take(_front(outlay(designs), designs["risk"]))
    if len(front) < 2:
        return
    lines = [series("equipment" if yearly else "cheapest", front, outlay(front))]
    if yearly and any(damage.any() for damage in problem.damages(front).values()):
        total = problem.annual_cost(front)
        in_view = total <= 1.25 * max(float(outlay(front).max()), float(total.min()))
        lines.append(series("with damage", front.take(in_view), total[in_view]))
    if len(chosen) and chosen["risk"][0] > 0:
        lines.append(series("optimum", chosen, problem.annual_cost(chosen) if yearly else outlay(chosen)))
    most = problem.limits.get("min_G")
    yield Curve(
        "trade-off",
        "Cost against reliability",
        "Of the designs compared, the line joins those that no cheaper one beats. Further left is more reliable.",
        Axis("Time without supply", "h/yr", log=True),
        Axis("Annual cost", "money/yr") if yearly else Axis("Investment", "money"),
        lines,
        [Marker("Limit", most * HOURS_PER_YEAR)] if most else [],
    )


def _front(cost: Floats, risk: Floats) -> Ints:
    order = np.lexsort([risk, cost])
    order = order[risk[order] > 0]
    front = order[np.diff(np.minimum.accumulate(risk[order]), prepend=np.inf) < 0]
    return np.asarray(front[np.linspace(0, len(front) - 1, min(len(front), _POINTS_PLOTTED)).round().astype(int)])
