"""Variants beside the base, with their differences from it."""

import math
from collections.abc import Iterator, Sequence

from gridproof.numerics.moments import Z95
from gridproof.report.exhibits import text_of
from gridproof.report.figures.numbered import Figures
from gridproof.report.index_tables import even_parts, leading_index
from gridproof.report.layout import Block, Cell, FigureBlock, Header, ListBlock, Section, TableBlock, TextBlock
from gridproof.report.numbers import DASH, show, signed, significant
from gridproof.report.presentation import Presentation
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.exhibits import Axis, Curve, Series
from gridproof.results.result import BASE, SYSTEM, Estimate, Result
from gridproof.results.study import Results

_MOST_LINES = 6
_NO_CHANGE = "no change"
_PLOTTED = ("SAIFI", "SAIDI", "EENS", "LOLE")


def variant_section(results: Results, figures: Figures, presentation: Presentation) -> Section:
    declared = [variant for variant in results.variants if variant.name != BASE and variant.sweep is None]
    section = Section("variants", "Variants")
    if not declared:
        return section
    changed = results.changed_in({variant.name for variant in declared})
    rows = [
        [
            Cell(variant.name, variant.description, style="name"),
            Cell("\n".join([*variant.changes, *_effects(results, variant.name)]), style="name lines"),
        ]
        for variant in declared
    ]
    section.blocks = [
        TextBlock(
            "Each variant is the base with the changes below. A method is compared for the variants that change its "
            "results; under the others it gives those of the base."
        ),
        TableBlock(
            "What the variants change",
            [Header("Variant"), Header("Changes")],
            rows,
            excerpt=range(len(rows)),
            style="stacked",
        ),
    ]
    for method in dict.fromkeys(result.method for result in changed):
        rivals = [results[method], *(result for result in changed if result.method == method)]
        blocks = [*_tables(rivals, presentation), *_plots(rivals, figures, presentation), *_assumptions(rivals)]
        section.subsections.append(Section("", method, f"{rivals[0].title} of system {rivals[0].system}", blocks))
    return section


def difference(estimate: Estimate, base: Estimate | None) -> str:
    """In words, and in per cent unless the index lies near 1."""
    if base is None or base.value is None or estimate.value is None:
        return ""
    change = estimate.value - base.value
    error = math.hypot(estimate.std_error or 0.0, base.std_error or 0.0)
    if abs(change) <= 1e-10 * abs(base.value):
        return _NO_CHANGE
    if estimate.bound or base.bound:  # Bounds do not tell by how much the index itself moves.
        return ""
    digits = 2 if abs(change) < 20 * error else 3
    words = signed(float(f"{change:.{digits}g}"))
    if base.value and not CATALOGUE[estimate.index].near_one:
        words += f" ({signed(float(f'{100 * change / abs(base.value):.{digits}g}'))} %)"
    return f"{words} ≈" if abs(change) < Z95 * error else words


def _effects(results: Results, variant: str) -> Iterator[str]:
    """How the key figures of the systems move, as a check that the overlay did what was meant."""
    figures = {
        (system.system, system.variant): {
            fact.name: f"{text_of(fact.value)} {fact.unit}".strip() for fact in system.facts
        }
        for system in results.systems
    }
    for system, after in ((system, facts) for (system, name), facts in figures.items() if name == variant):
        before = figures[system, BASE]
        moved = [
            f"{name[0].lower()}{name[1:]} {before.get(name, 'none')} → {after.get(name, 'none')}"
            for name in before | after
            if before.get(name) != after.get(name)
        ]
        if moved:
            yield f"In {system}: {'; '.join(moved)}."


def _tables(rivals: list[Result], presentation: Presentation) -> Iterator[Block]:
    base, estimates = (
        rivals[0],
        [estimate for result in rivals for estimate in result.indices if estimate.statistic == "mean"],
    )
    indices = presentation.chosen_indices(
        each.index for each in estimates if each.at == SYSTEM and each.value is not None
    )
    keys = [(index, SYSTEM, Cell(index, printed_unit(index, base.period_h), style="key")) for index in indices]
    yield from _side_by_side("Indices of the system", "Index", keys, rivals, presentation.main_rows(indices))
    for kind in dict.fromkeys(each.at.partition("/")[0] for each in estimates if each.at != SYSTEM):
        own = [each for each in estimates if each.at.startswith(f"{kind}/")]
        moved = [
            each.index
            for each in own
            if (before := base.find(each.index, each.at)) is None or before.value != each.value
        ]
        if index := leading_index(presentation.chosen_indices(moved)):
            places = sorted(dict.fromkeys(each.at for each in own), key=lambda at: -_spread(rivals, index, at))
            keys = [(index, at, Cell(at.partition("/")[2], style="name")) for at in places]
            unit, name = printed_unit(index, base.period_h), kind.replace("_", " ")
            title = f"{index}{f' ({unit})' if unit else ''} by {name}, most changed first"
            yield from _side_by_side(title, name.capitalize(), keys, rivals, range(min(len(keys), 10)))


def _spread(rivals: list[Result], index: str, at: str) -> float:
    values = [(found.value if (found := result.find(index, at)) else None) or 0.0 for result in rivals]
    return max(values) - min(values)


def _side_by_side(
    title: str, label: str, keys: list[tuple[str, str, Cell]], rivals: list[Result], printed: Sequence[int]
) -> Iterator[TableBlock]:
    base = rivals[0]
    parts = even_parts(rivals[1:], 3 if any(each.interval for each in base.indices) else 4) if keys else []
    for number, part in enumerate(parts):
        rows = [[name, *(_cell(result, base, index, at) for result in (base, *part))] for index, at, name in keys]
        note = "Under each value: its difference from the base."
        if any(cell.detail.endswith("≈") for row in rows for cell in row):
            note += " ≈ marks one within sampling error, taking the two runs as independent, which is cautious."
        headers = [Header(label), *(Header(result.variant, numeric=True) for result in (base, *part))]
        yield TableBlock(f"{title}: further variants" if number else title, headers, rows, note, printed, "stacked")


def _cell(result: Result, base: Result, index: str, at: str) -> Cell:
    estimate = result.find(index, at)
    if estimate is None:
        return Cell(DASH)
    shown = show(estimate)
    if CATALOGUE[index].per_period and result.period_h != base.period_h:
        return Cell(shown.plain, f"over {significant(result.period_h or 0.0)} h", shown.note)
    return Cell(shown.plain, "" if result is base else difference(estimate, base.find(index, at)), shown.note)


def _plots(rivals: list[Result], figures: Figures, presentation: Presentation) -> Iterator[Block]:
    if len({result.period_h for result in rivals}) > 1:
        return
    given = [
        index
        for index in presentation.chosen_indices(_PLOTTED)
        if all((each := result.find(index)) and each.value is not None and not each.bound for result in rivals)
        and any(difference(result.estimate(index), rivals[0].estimate(index)) != _NO_CHANGE for result in rivals)
    ]
    curves = [*(_bars(rivals[:16], index) for index in given[:2]), *_exceedances(rivals[:_MOST_LINES])]
    if drawn := [figures.curve(curve) for curve in curves if presentation.plot_rank(curve.id) is not None]:
        yield FigureBlock(drawn)


def _bars(rivals: list[Result], index: str) -> Curve:
    estimates = [result.estimate(index) for result in rivals]
    places = [float(at) for at in range(len(rivals))]
    bars = Series(index, places, [each.value for each in estimates], "bars", *whiskers(estimates))
    caption = "For the whole system" + ("; whiskers are 95 % intervals." if bars.low else ".")
    names = Axis("Variant", categories=[result.variant for result in rivals])
    return Curve(
        f"variants-{index}",
        f"{index} by variant",
        caption,
        Axis(index, printed_unit(index, rivals[0].period_h)),
        names,
        [bars],
    )


def whiskers(estimates: Sequence[Estimate | None]) -> tuple[list[float | None] | None, list[float | None] | None]:
    intervals = [estimate.interval if estimate and estimate.std_error else None for estimate in estimates]
    if not any(intervals):
        return None, None
    return [interval[0] if interval else None for interval in intervals], [
        interval[1] if interval else None for interval in intervals
    ]


def _exceedances(rivals: list[Result]) -> Iterator[Curve]:
    for first in rivals[0].distributions[:2]:
        series = [
            Series(result.variant, each.values, [share or None for share in each.exceedance], "steps")
            for result in rivals
            for each in result.distributions
            if each.id == first.id
        ]
        caption = f"The share of the {first.population} above each value, under each variant."
        share = Axis(f"Share of {first.population} above", log=True)
        if any((each.x, each.y) != (series[0].x, series[0].y) for each in series):
            yield Curve(first.id, first.title, caption, first.quantity, share, series)


def _assumptions(rivals: list[Result]) -> Iterator[Block]:
    own = [
        f"{each.variant}: {text}"
        for each in rivals[1:]
        for text in each.assumptions
        if text not in rivals[0].assumptions
    ]
    if own:
        yield ListBlock("Assumptions that differ from the base's", own, "assumptions")
