"""Methods that estimate the same index, side by side."""

from collections.abc import Iterator

from gridproof.report.index_tables import even_parts
from gridproof.report.layout import Block, Cell, Header, TableBlock, TextBlock
from gridproof.report.numbers import fixed, show, signed
from gridproof.report.presentation import Presentation
from gridproof.results.agreement import AGREEMENT_STD_ERRORS, Agreement
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.result import BASE, Result
from gridproof.results.study import Results


def comparison_blocks(results: Results, presentation: Presentation) -> list[Block]:
    tables = [
        table
        for system in dict.fromkeys(pair.system for pair in results.agreements if pair.variant == BASE)
        for table in _tables(results, system, presentation)
        if table.rows
    ]
    introduction = TextBlock(
        "Where several methods estimate the same index of one system, each is set against the most precise of them. "
        f"Two estimates agree if they differ by at most {AGREEMENT_STD_ERRORS:g} combined standard errors (s.e.); "
        "three in a thousand fail by chance alone."
    )
    return [introduction, *tables] if tables else []


def _tables(results: Results, system: str, presentation: Presentation) -> Iterator[TableBlock]:
    pairs = {
        (pair.index, pair.method): pair for pair in results.agreements if (pair.system, pair.variant) == (system, BASE)
    }
    comparable = [pair for pair in pairs.values() if pair.verdict != "other definition"]
    compared = {method for pair in comparable for method in (pair.method, pair.reference)}
    rivals = [result for result in results.results if result.variant == BASE and result.method in compared]
    indices = presentation.chosen_indices(pair.index for pair in comparable)
    references = {(pair.index, pair.reference) for pair in comparable}
    pairs = {key: pair for key, pair in pairs.items() if key not in references}
    for part in even_parts(rivals, 4):
        rows = [
            [
                Cell(index, printed_unit(index, part[0].period_h), style="key"),
                *(_cell(result, index, pairs.get((index, result.method))) for result in part),
            ]
            for index in indices
        ]
        headers = [Header("Index"), *(Header(result.method, result.title, numeric=True) for result in part)]
        yield TableBlock(
            f"Methods compared on system {system}",
            headers,
            rows,
            excerpt=presentation.main_rows(indices),
            style="stacked",
        )


def _cell(result: Result, index: str, pair: Agreement | None) -> Cell:
    estimate = result.find(index)
    if estimate is None or estimate.value is None:
        return Cell("–")
    text = show(estimate).plain
    if pair is None:
        return Cell(text, "reference")
    if pair.verdict == "other definition":
        basis = f": {estimate.basis}" if estimate.basis else ""
        return Cell(text, "not comparable", f"Not on the same basis as the reference{basis}.")
    if pair.verdict == "approximates":
        detail = "approximate"
        if pair.relative_difference is not None and not CATALOGUE[index].near_one:
            detail += f", {signed(100 * pair.relative_difference, 2)} %"
        return Cell(text, detail, style="alert" if pair.far_off else "")
    detail = pair.verdict
    if pair.std_errors is not None:
        sign = "+" if round(pair.std_errors, 1) > 0 else ""
        detail += f", {sign}{fixed(pair.std_errors, 1)} s.e."
    return Cell(text, detail, style="alert" if pair.verdict == "differs" else "")
