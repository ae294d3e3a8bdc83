"""Which limits decide the optimum, and how near a design can come to limits that none meets."""

from gridproof.methods.supply_chain import search
from gridproof.methods.supply_chain.design_tables import copies_column, in_words
from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.problem import BUDGETS, ROUNDING, STANDARDS, Problem
from gridproof.results.exhibits import Cell, Column, Exhibits, Table
from gridproof.systems.supply_chain.model import RESOURCES
from gridproof.wording import listed

_NAMES = {
    **{key: f"{RESOURCES[name][0]} ({RESOURCES[name][1]})" for key, name in BUDGETS.items()},
    "min_G": "Unavailability (1 − G)",
    "max_interruptions_per_yr": "Interruptions (1/yr)",
}


def limit_table(problem: Problem, designs: Designs, optimum: Designs) -> Table:
    columns = [
        *_limit_columns(problem),
        Column("Optimum", [float(problem.limited(key, optimum)[0]) for key in problem.limits]),
        Column("Binds", [_binds(problem, key, designs, optimum) for key in problem.limits]),
    ]
    return Table("limits", "Limits", columns, "A limit binds if a better design would be allowed without it.")


def best_attainable(problem: Problem, designs: Designs) -> Exhibits:
    """For a problem without a solution. `designs` are the contenders within the budgets, if there are any."""
    parts = search.parts_of(problem)
    best: dict[str, float] = {}
    reached_by: dict[str, Cell] = {}
    for key in problem.limits:
        if key in BUDGETS:
            best[key] = sum(float(problem.limited(key, part).min()) for part in parts)
        elif len(designs):
            values = problem.limited(key, designs)
            best[key] = float(values.min())
            (reached_by[key],) = in_words(problem.system, designs.take([int(values.argmin())]))
    columns = [*_limit_columns(problem), Column("Best attainable", [best.get(key) for key in problem.limits])]
    if reached_by:
        columns.append(
            copies_column(problem.system, "With these copies by stage", [reached_by.get(key) for key in problem.limits])
        )
    note = "Each budget is taken alone. G and the interruptions are the best that all budgets together allow."
    out_of_reach = [
        f"{_NAMES[key]} cannot be below {value:.6g}, against a limit of {problem.limits[key]:.6g}"
        for key, value in best.items()
        if value > problem.limits[key] * (1 + ROUNDING)
    ]
    together = listed([f"'{key}'" for key in problem.limits if (key in STANDARDS) == bool(len(designs))])
    scope = "Within the budgets: " * (len(designs) > 0 and not BUDGETS.keys().isdisjoint(problem.limits))
    why = scope + "; ".join(out_of_reach) if out_of_reach else f"Each of {together} can be met, but not all at once"
    return Exhibits(
        tables=[Table("limits", "The best that can be attained", columns, note)],
        warnings=[f"No design meets the limits. {why}."],
    )


def _limit_columns(problem: Problem) -> list[Column]:
    return [Column("Quantity", [_NAMES[key] for key in problem.limits]), Column("At most", [*problem.limits.values()])]


def _binds(problem: Problem, key: str, designs: Designs, optimum: Designs) -> str:
    freer = problem.but(**{key: None})
    try:
        rivals = search.contenders(freer) if key in BUDGETS else designs
    except search.TooManyDesigns:
        return "not known"
    best = freer.objective(rivals)[freer.allows(rivals)].min()
    return "yes" if best < problem.objective(optimum)[0] * (1 - ROUNDING) else "no"
