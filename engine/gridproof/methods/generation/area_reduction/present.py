"""How exact an area reduction is, and the range over the rules of sharing."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.generation.area_reduction.exact import Reduced
from gridproof.methods.generation.area_reduction.series import FIRST, ISOLATED, LAST, SHARED
from gridproof.numerics.ranking import largest_first
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Column, Exhibits, Fact, Table
from gridproof.systems.generation.model import GenerationSystem

_NOTICEABLE = 0.02
_FEWEST_CELLS_PER_SD = 15


def account(system: GenerationSystem, reduced: Reduced) -> Exhibits:
    status = "exact" if reduced.is_exact else "exact but for the grid" if reduced.plan.is_exact else "approximate"
    return Exhibits(
        facts=[Fact("Result", status), Fact("Step of the grid", float(f"{reduced.step_mw:.6g}"), "MW")],
        tables=[_range(system, reduced, row, index) for row, index in ((1, "EENS"), (0, "LOLE")) if system.ties],
        assumptions=list(_assumptions(reduced)),
        warnings=list(_warnings(reduced)),
    )


def _range(system: GenerationSystem, reduced: Reduced, row: int, index: str) -> Table:
    order, unit = largest_first(reduced.areas[SHARED, 1]), printed_unit(index, system.period_h)
    rules = {"Served first": FIRST, "As shared": SHARED, "Served last": LAST, "Isolated": ISOLATED}
    columns = [
        Column(name, np.maximum(reduced.areas[rule, row, order], 0.0).tolist(), unit, 4) for name, rule in rules.items()
    ]
    note = (
        "Every rule under which an area serves its own load first gives it a figure between those of being "
        "served first "
        "and last. Proportional sharing may not."
    )
    names = Column("Area", [system.area_ids[area] for area in order])
    return Table(
        f"sharing-range-{index}", f"What the sharing can make of each area's {index}", [names, *columns], note * row
    )


def _assumptions(reduced: Reduced) -> Iterator[str]:
    plan = reduced.plan
    if not plan.holds_every_cut:
        yield (
            "The network has loops, and is replaced by a tree of its most strained cuts. That leaves some "
            "limits out, so "
            "the risk is usually understated, and the areas need not add up to the system."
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


def _warnings(reduced: Reduced) -> Iterator[str]:
    step = f"The grid of {reduced.step_mw:.6g} MW is coarse"
    if reduced.step_mw * _FEWEST_CELLS_PER_SD > reduced.extent.least_sd_mw:
        yield f"{step} beside a standard deviation of {reduced.extent.least_sd_mw:.3g} MW; set a smaller 'step_mw'."
    if reduced.bounds is not None and reduced.plan.holds_every_cut:
        low, high = reduced.bounds[:, 0]
        if high - low > 5 * _NOTICEABLE * high:
            yield f"{step}: the bounds on LOLE are {100 * (1 - low / high):.0f} % apart. Set a smaller 'step_mw'."
    if reduced.misfit > _NOTICEABLE:
        yield (
            f"The areas' shares of EENS are good to about {100 * reduced.misfit:.0f} % only; 'state-sampling' can "
            "check them."
        )
