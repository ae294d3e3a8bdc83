"""How the indices move as one value is taken through a list."""

import math
from collections.abc import Iterator

from gridproof.report.figures.numbered import Figures
from gridproof.report.index_tables import estimate_cell, even_parts
from gridproof.report.layout import Block, Cell, FigureBlock, Header, Section, TableBlock, TextBlock
from gridproof.report.presentation import Presentation
from gridproof.report.variants import whiskers
from gridproof.results.catalogue import CATALOGUE, HEADLINE, printed_unit
from gridproof.results.exhibits import Axis, Curve, Series
from gridproof.results.result import SYSTEM, Result
from gridproof.results.study import Results, Sweep

_FIRST_CHOICE = ("annual_cost", "EENS", "SAIDI", "LOLE", "SAIFI")

_SPAN_OF_A_LOG_AXIS = 50
"""Values that differ by more than this factor would crowd at one end of a linear axis."""


def sweep_section(results: Results, figures: Figures, presentation: Presentation) -> Section:
    section = Section("sweeps", "Sweeps")
    for sweep in results.sweeps:
        methods = dict.fromkeys(result.method for result in results.changed_in(sweep.variants))
        points = {method: [results.result(method, variant) for variant in sweep.variants] for method in methods}
        blocks: list[Block] = [] if methods else [TextBlock("No method's results depend on this value.")]
        for method, along in points.items():
            indices = _indices(sweep, along, presentation)
            curves = [_curve(sweep, along, index) for index in indices[: len(sweep.indices) or 2]]
            if drawn := [figures.curve(curve) for curve in curves if presentation.plot_rank(curve.id) is not None]:
                blocks.append(FigureBlock(drawn))
            blocks += _tables(sweep, method, along, indices)
        section.subsections.append(Section("", sweep.name, f"The effect of {sweep.vary}", blocks))
    return section


def _indices(sweep: Sweep, along: list[Result], presentation: Presentation) -> list[str]:
    values: dict[str, set[float]] = {}
    for estimate in (estimate for result in along for estimate in result.indices):
        if (estimate.at, estimate.statistic) == (SYSTEM, "mean") and estimate.value is not None:
            values.setdefault(estimate.index, set()).add(estimate.value)
    if sweep.indices:
        return [index for index in sweep.indices if index in values]
    only_bounded = {each.index for result in along for each in result.indices if each.bound}
    values = {index: found for index, found in values.items() if index not in only_bounded or presentation.indices}
    moving = presentation.chosen_indices(index for index in values if len(values[index]) > 1 or len(along) == 1)
    first = [index for index in dict.fromkeys([*_FIRST_CHOICE, *HEADLINE]) if index in moving]
    return (moving if presentation.indices else list(dict.fromkeys([*first, *moving])))[:4]


def _unit(index: str, along: list[Result]) -> str:
    units = {printed_unit(index, result.period_h) for result in along}
    return units.pop() if len(units) == 1 else printed_unit(index, None)


def _curve(sweep: Sweep, along: list[Result], index: str) -> Curve:
    numbers = _as_numbers(sweep.values)
    order = sorted(range(len(along)), key=lambda at: numbers[at] if numbers else at)
    estimates = [along[at].find(index) for at in order]
    values = [None if each is None or (each.is_bound and not each.value) else each.value for each in estimates]
    known = [value for value in values if value is not None]
    logarithmic = bool(known) and min(known) > 0 and max(known) > _SPAN_OF_A_LOG_AXIS * min(known)
    x = [numbers[at] if numbers else float(at) for at in order]
    low, high = whiskers(estimates)
    low = low and [max(end, min(known) / 10) if logarithmic and end is not None else end for end in low]
    series = Series(index, x, values, "line" if numbers else "points", low, high)
    caption = f"By method {along[0].method}" + ("; whiskers are 95 % intervals." if low else ".")
    if side := next((each.bound for each in estimates if each and each.bound), None):
        caption += f" The values are {side} bounds."
    if None in values:
        caption += " Points without a value, or without an observed loss, are left out."
    across = Axis(
        sweep.label,
        log=bool(numbers) and x[0] > 0 and x[-1] > _SPAN_OF_A_LOG_AXIS * x[0],
        categories=None if numbers else sweep.values,
    )
    title = f"{CATALOGUE[index].title} against {sweep.label}"
    return Curve(f"sweep-{index}", title, caption, across, Axis(index, _unit(index, along), logarithmic), [series])


def _as_numbers(values: list[str]) -> list[float]:
    try:
        numbers = [float(value) for value in values]
    except ValueError:
        return []
    return numbers if all(map(math.isfinite, numbers)) else []


def _tables(sweep: Sweep, method: str, along: list[Result], indices: list[str]) -> Iterator[TableBlock]:
    for part in even_parts(indices, 4):
        headers = [Header(sweep.label), *(Header(index, _unit(index, along), numeric=True) for index in part)]
        rows = [
            [Cell(value, style="name"), *(estimate_cell(result.find(index)) for index in part)]
            for value, result in zip(sweep.values, along, strict=True)
        ]
        yield TableBlock(f"Sweep {sweep.name}, by method {method}", headers, rows)
