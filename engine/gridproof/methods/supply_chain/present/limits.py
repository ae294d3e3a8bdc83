"""The table of the limits, and the warning where no design meets them."""

from collections.abc import Iterator

from gridproof.methods.supply_chain import notes
from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.limits import Attainable, best_attainable, binds
from gridproof.methods.supply_chain.present.designs import copies_column, in_words
from gridproof.methods.supply_chain.problem import BUDGETS, ROUNDING, STANDARDS, AllocationProblem
from gridproof.results.exhibits import Cell, Column, Exhibits, Table
from gridproof.systems.supply_chain.model import RESOURCES
from gridproof.wording import listed

_NAMES = {
    **{key: f"{RESOURCES[name][0]} ({RESOURCES[name][1]})" for key, name in BUDGETS.items()},
    "min_G": "Unavailability (1 − G)",
    "max_interruptions_per_yr": "Interruptions (1/yr)",
}
_ANSWERS = {True: "yes", False: "no", None: "not known"}


def limit_tables(problem: AllocationProblem, contenders: Designs, optimum: Designs) -> Iterator[Table]:
    if problem.limits:
        columns = [
            *_limit_columns(problem),
            Column("Optimum", [float(problem.limited(key, optimum)[0]) for key in problem.limits]),
            Column("Binds", [_ANSWERS[binds(problem, key, contenders, optimum)] for key in problem.limits]),
        ]
        yield Table("limits", "Limits", columns, "A limit binds if a better design would be allowed without it.")


def nearest_to_the_limits(problem: AllocationProblem, contenders: Designs) -> Exhibits:
    """The table and the warning for a problem without a solution."""
    best = best_attainable(problem, contenders)
    values: list[Cell] = [best[key].value if key in best else None for key in problem.limits]
    columns = [*_limit_columns(problem), Column("Best attainable", values)]
    reached_by = {
        key: in_words(problem.system, each.design)[0] for key, each in best.items() if each.design is not None
    }
    if reached_by:
        copies: list[Cell] = [reached_by.get(key) for key in problem.limits]
        columns.append(copies_column(problem.system, "With these copies by stage", copies))
    note = "Each budget is taken alone. G and the interruptions are the best that all budgets together allow."
    return Exhibits(
        tables=[Table("limits", "The best that can be attained", columns, note)],
        warnings=[f"{notes.NO_SOLUTION} {_why_none(problem, best, keeps_budgets=len(contenders) > 0)}"],
    )


def _why_none(problem: AllocationProblem, best: dict[str, Attainable], keeps_budgets: bool) -> str:
    """Says which limits are out of reach. `keeps_budgets` is whether any design keeps all the budgets."""
    out_of_reach = "; ".join(
        f"{_NAMES[key]} cannot be below {each.value:.6g}, against a limit of {problem.limits[key]:.6g}"
        for key, each in best.items()
        if each.value > problem.limits[key] * (1 + ROUNDING)
    )
    if not out_of_reach:
        in_conflict = STANDARDS if keeps_budgets else tuple(BUDGETS)
        keys = listed([f"'{key}'" for key in problem.limits if key in in_conflict])
        return f"Each of {keys} can be met, but not all at once."
    if keeps_budgets and any(key in BUDGETS for key in problem.limits):
        return f"Within the budgets: {out_of_reach}."
    return f"{out_of_reach}."


def _limit_columns(problem: AllocationProblem) -> list[Column]:
    return [Column("Quantity", [_NAMES[key] for key in problem.limits]), Column("At most", [*problem.limits.values()])]
