"""The facts, remarks and tables of a result or a system, as blocks of a page."""

from collections.abc import Sequence
from dataclasses import replace

from gridproof.report.layout import Block, Cell, FactBlock, Header, ListBlock, TableBlock, TextBlock
from gridproof.report.numbers import DASH, scientific, significant, with_error
from gridproof.results import exhibits
from gridproof.results.exhibits import Column, Exhibits, Table
from gridproof.results.result import SystemSummary
from gridproof.wording import quoted


def fact_blocks(shown: Exhibits) -> list[Block]:
    facts = [
        (fact.name, f"{text_of(fact.value)} {fact.unit if fact.value is not None else ''}".strip())
        for fact in shown.facts
    ]
    return [FactBlock(facts)] if facts else []


def remark_blocks(shown: Exhibits, exclusions: Sequence[str] = ()) -> list[Block]:
    lists = [
        ListBlock("Warnings", shown.warnings, "warnings"),
        ListBlock("Left out of the indices", [f"{each[0].upper()}{each[1:]}." for each in exclusions], "exclusions"),
        ListBlock("Assumptions", shown.assumptions, "assumptions"),
    ]
    return [block for block in lists if block.items]


def table_block(table: Table) -> TableBlock:
    headers = [
        Header(column.name, column.unit, numeric=not any(isinstance(value, str) for value in column.values))
        for column in table.columns
    ]
    rows = [list(row) for row in zip(*map(_cells, table.columns), strict=True)]
    return TableBlock(table.title, headers, rows, table.note, table.excerpt)


def without_repeats(system: SystemSummary, earlier: Sequence[SystemSummary]) -> tuple[SystemSummary, list[Block]]:
    """Less the diagrams and tables that an earlier system has shown already, with a sentence in their place."""
    references: list[Block] = []
    for other in earlier:
        graphs = [graph for graph in system.graphs if graph not in other.graphs]
        tables = [table for table in system.tables if table not in other.tables]
        titles = [graph.title for graph in system.graphs if graph not in graphs]
        titles += [table.title for table in system.tables if table not in tables]
        if titles:
            references.append(TextBlock(f"The same as for system {other.system}: {quoted(titles, len(titles))}."))
            system = replace(system, graphs=graphs, tables=tables)
    return system, references


def text_of(value: exhibits.Cell, digits: int = 6) -> str:
    return DASH if value is None else value if isinstance(value, str) else significant(value, digits)


def _cells(column: Column) -> list[Cell]:
    errors = column.std_errors or [None] * len(column.values)
    spans_decades = any(isinstance(value, float) and 0 < abs(value) < 1e-5 for value in column.values)

    def cell(value: exhibits.Cell, error: float | None) -> Cell:
        if isinstance(value, float) and error:
            return Cell.of(with_error(value, error))
        if isinstance(value, float) and spans_decades and 0 < abs(value) < 1e-3:
            return Cell(scientific(value, column.digits, trimmed=False))
        digits = column.digits
        if column.unit == "%" and isinstance(value, float) and value < 100 - 1e-9:
            while significant(value, digits) == "100":  # Nearly all is not all.
                digits += 1
        return Cell(text_of(value, digits))

    return [cell(value, error) for value, error in zip(column.values, errors, strict=True)]
