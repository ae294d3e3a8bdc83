"""The tables of the optimum and of the next best designs."""

import numpy as np

from gridproof.methods.supply_chain.designs import Designs, by_stage, stage_sums
from gridproof.methods.supply_chain.problem import AllocationProblem
from gridproof.numerics.arrays import Floats, Ints
from gridproof.results.exhibits import Cell, Column, Table
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.supply_chain.model import RESOURCES, Stage, SupplyChain

OBJECTIVES = {"annual-cost": "least annual cost", "investment": "least investment", "reliability": "best reliability"}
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
    """A column of designs, with the ids of the stages in their order in place of a unit."""
    ids = [stage.id for stage in system.stages]
    return Column(name, copies, ", ".join(ids if len(ids) <= _STAGES_NAMED else [*ids[:2], "…", ids[-1]]))


def choice_table(problem: AllocationProblem, optimum: Designs) -> Table:
    system = problem.system
    equipment = [f"{stage.id} ({each.id})" if each.id else stage.id for stage in system.stages for each in stage.types]
    copies = zip(optimum.counts[0].tolist(), equipment, strict=True)
    objective = OBJECTIVES[problem.options.objective]
    if problem.limits:
        objective += " within its limits"
    columns = [
        Column("Objective", [objective]),
        Column("Design", [", ".join(f"{count}\u00a0×\u00a0{name}" for count, name in copies if count)]),
        Column("Investment", _cells(optimum["investment"]), "money"),
        Column("Annual cost", _cells(problem.annual_cost(optimum)) if problem.is_priced else [None], "money/yr"),
    ]
    note = "The annual cost includes the damage from failures. A method without prices has none."
    return Table("choice", "The design chosen", columns, note, in_summary=True)


def design_columns(problem: AllocationProblem, designs: Designs) -> list[Column]:
    columns = [
        copies_column(problem.system, "Copies by stage", [*in_words(problem.system, designs)]),
        Column("Investment", _cells(designs["investment"]), "money"),
        Column("Without supply", _cells(problem.unavailability(designs) * HOURS_PER_YEAR), "h/yr"),
    ]
    if problem.system.has_rates:
        columns.append(Column("Interruptions", _cells(problem.interruptions_per_yr(designs)), "1/yr"))
    return columns


def ranking_table(problem: AllocationProblem, best: Designs) -> Table:
    columns = [Column("Place", [*range(1, len(best) + 1)]), *design_columns(problem, best)]
    if problem.is_priced:
        columns.append(Column("Annual cost", _cells(problem.annual_cost(best)), "money/yr"))
    return Table("ranking", "The optimum and the next best designs", columns)


def stage_table(problem: AllocationProblem, design: Designs) -> Table:
    system = problem.system
    counts = by_stage(system, design.counts[0])
    sums = [stage_sums(stage, own[None], problem.independent) for stage, own in zip(system.stages, counts, strict=True)]
    stages = Designs(np.hstack(sums), np.zeros((len(sums), 0), np.uint8))
    total_risk = float(design["risk"][0])
    columns = [
        Column("Stage", [stage.id for stage in system.stages]),
        Column("Copies", [*map(_stage_in_words, system.stages, counts)]),
        *(Column(RESOURCES[name][0], _cells(stages[name]), RESOURCES[name][1]) for name in system.resources),
    ]
    if system.has_losses:
        columns.append(Column("Losses", _cells(stages["losses_kw"]), "kW"))
    columns += [
        Column("Unavailability", _cells(problem.unavailability(stages)), digits=4),
        Column("Share of the risk", _cells(100 * stages["risk"] / (total_risk or 1.0)), "%", digits=3),
    ]
    note = "A stage's unavailability is that of it alone."
    if any(each.id for each in system.equipment):
        note += " 2×A stands for two copies of type A."
    return Table("design", "The optimum, stage by stage", columns, note, covers="stage")
