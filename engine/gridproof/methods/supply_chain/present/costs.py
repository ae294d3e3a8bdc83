"""What the annual cost is made of, and how the optimum changes with the damage."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.supply_chain.break_even import break_even
from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.present.designs import design_columns
from gridproof.methods.supply_chain.problem import AllocationProblem
from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Table, bar_chart

_ROWS_PRINTED = 8


def cost_exhibits(problem: AllocationProblem, best: Designs) -> Exhibits:
    if not problem.is_priced:
        return Exhibits()
    return Exhibits(tables=[_cost_table(problem, best)], curves=[_cost_plot(problem, best.take([0]))])


def break_even_tables(problem: AllocationProblem, feasible: Designs) -> Iterator[Table]:
    """One table for each kind of damage, if the objective is the annual cost."""
    if problem.options.objective != "annual-cost":
        return
    if problem.system.demand_kw is not None:
        yield _break_even_table(problem, feasible, "damage_per_kwh", "kWh", problem.unserved_kwh_per_yr(feasible))
    if problem.system.has_rates:
        slopes = problem.interruptions_per_yr(feasible)
        yield _break_even_table(problem, feasible, "damage_per_interruption", "interruption", slopes)


def _costs(problem: AllocationProblem, designs: Designs) -> dict[str, Floats]:
    return problem.equipment_costs(designs) | problem.damages(designs)


def _cost_table(problem: AllocationProblem, best: Designs) -> Table:
    costs = _costs(problem, best) | {"Total": problem.annual_cost(best)}
    columns = [Column("Cost", [*costs])]
    for place, name in enumerate(("Optimum", "Runner-up")[: len(best)]):
        columns.append(Column(name, [float(values[place]) for values in costs.values()], "money/yr"))
    return Table("costs", "What the annual cost is made of", columns)


def _cost_plot(problem: AllocationProblem, design: Designs) -> Curve:
    costs = [(kind, float(values[0])) for kind, values in _costs(problem, design).items()]
    caption = "What the optimum costs in a year. The last two are the damage from failures."
    return bar_chart("costs", "Annual cost by kind", caption, Axis("Cost", "money/yr"), costs)


def _break_even_table(problem: AllocationProblem, feasible: Designs, key: str, unit: str, slopes: Floats) -> Table:
    starts, cheapest = break_even(problem, feasible, key, slopes)
    damage = getattr(problem.options, key)
    now = int(np.searchsorted(starts, damage, "right")) - 1
    first = max(min(now - _ROWS_PRINTED // 2, len(starts) - _ROWS_PRINTED), 0)
    return Table(
        f"break-even-per-{unit.lower()}",
        f"The cheapest design as the damage per {unit} rises",
        [Column("From a damage of", [*starts], f"money/{unit}"), *design_columns(problem, cheapest)],
        f"The study's damage is {damage:.9g} per {unit}. All other prices and limits stay as they are.",
        list(range(first, min(first + _ROWS_PRINTED, len(starts)))),
    )
