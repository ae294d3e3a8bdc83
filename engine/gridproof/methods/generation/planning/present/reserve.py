"""What the report says of an optimal reserve."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.placement import Placement
from gridproof.methods.generation.planning.present import common as planning_report
from gridproof.methods.generation.planning.present.common import WIDE_SHARE, span
from gridproof.methods.generation.planning.reserve_search import CostCurve, Uncertainty
from gridproof.numerics.moments import Z95
from gridproof.results.catalogue import printed_unit
from gridproof.results.distributions import round_step
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Marker, Series, Table

TOO_SHORT = "No loss was observed with this capacity, so the run is too short to show that no more would pay."
SEVERAL_MINIMA = "The cost has more than one minimum, and this is the lowest."


def precision_warnings(uncertainty: Uncertainty, advice: str) -> Iterator[str]:
    """About a simulated optimum that the run leaves open."""
    curve, size = uncertainty.curve, uncertainty.size
    low, high = size.limits
    if curve.unit_mw and high > low:
        yield (
            f"The best number of units is known only to lie between {span(size.limits)}: the run cannot tell their "
            f"total costs apart. {advice}"
        )
    elif not size.is_normal and high - low > max(WIDE_SHARE * high, 4 * curve.step):
        yield (
            f"The optimal capacity is known only to lie between {span(size.limits)} MW: the cost is too flat there, "
            f"or too few losses were seen, for the run to tell. {advice}"
        )


def placement_warnings(curve: CostCurve, size: float, placement: Placement) -> Iterator[str]:
    """About capacity that is built, or not built, because of where it has to go."""
    best = int(placement.savings_h.argmax())
    surely_saved_h = placement.savings_h[best] - Z95 * placement.std_errors_h[best]
    if size == 0 and (surely_saved_h <= curve.costs.worth_h or placement.shares[best] == 1):
        return  # Nothing would pay anywhere else either.
    fault = planning_report.unhelpful_areas(placement)
    if not fault and size == 0 and not curve.unit_mw:
        fault = (
            "No capacity pays when it is spread over the areas as it is here, but capacity in "
            f"'{placement.best_area}' alone would."
        )
    option = planning_report.shares_advice(placement)
    if fault and curve.unit_mw:
        yield f"{fault} Give the unit that 'area', or in place of 'addition' give {option}."
    elif fault:
        yield f"{fault} To build where the risk is, give {option}, or shares of your own."


def intervals_table(uncertainty: Uncertainty, period_h: float) -> Table:
    return planning_report.intervals_table(
        {(f"{index} at the optimum", printed_unit(index, period_h)): uncertainty.risk(index) for index in risk.INDICES}
    )


def _sizes_shown(curve: CostCurve, size: float) -> list[float]:
    if curve.unit_mw:
        return list(range(int(size) + 4))
    most_mw = max(2.5 * size, curve.scale_mw / 50)
    step_mw = round_step(most_mw / (12 if curve.is_simulated else 60))
    return list(np.union1d(np.arange(0, most_mw, step_mw), [size]).tolist())


def cost_exhibits(curve: CostCurve, size: float, period_h: float) -> Exhibits:
    """The cost curve from nothing to well beyond the optimum `size`, as a table and a plot."""
    costs, best, trials = curve.costs, curve.trial(size), [curve.trial(each) for each in _sizes_shown(curve, size)]
    sizes_mw = [trial.added_mw for trial in trials]
    parts: dict[str, list[Any]] = {
        "Total": [costs.of(trial) for trial in trials],
        "Capacity": [costs.per_mw * mw for mw in sizes_mw],
        "Damage": [costs.per_mwh * trial.risk.means["EENS"] for trial in trials],
    }
    columns = [Column("Added", [*sizes_mw], "MW", 4)]
    for index in risk.INDICES:
        errors = [trial.risk.run.moments.std_error(index) or None for trial in trials if trial.risk.run] or None
        columns.append(
            Column(index, [trial.risk.means[index] for trial in trials], printed_unit(index, period_h), 4, errors)
        )
    columns += [Column(f"{name} cost", parts[name], "money/yr", 4) for name in ("Capacity", "Damage", "Total")]
    stride, at = math.ceil(len(trials) / 9), sizes_mw.index(best.added_mw)
    table = Table(
        "cost-curve",
        "Yearly cost against the capacity added",
        columns,
        excerpt=sorted({*range(0, len(trials), stride), at}),
    )
    # Far from the optimum the damage would flatten the rest of the plot.
    first = min(
        next(place for place, total in enumerate(parts["Total"]) if total <= 5 * costs.of(best)), max(at - 1, 0)
    )
    scale, unit = (1e6, "million/yr") if max(parts["Total"][first:]) > 2e6 else (1.0, "money/yr")
    series = [
        Series(name, sizes_mw[first:], [cost / scale for cost in values[first:]]) for name, values in parts.items()
    ]
    caption = "More capacity costs more and lowers the damage from lost load. The sum is least at the optimum."
    axes = (
        Axis("Capacity added" if curve.unit_mw else "Firm capacity added", "MW"),
        Axis("Yearly cost", unit),
    )
    return Exhibits(
        tables=[table],
        curves=[Curve("cost-curve", "The cost of reserve", caption, *axes, series, [Marker("Optimum", best.added_mw)])],
    )
