"""The report as a tree of numbered sections, the same for PDF and HTML."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from gridproof.report.appendices import glossary_blocks, provenance_blocks
from gridproof.report.comparison import comparison_blocks
from gridproof.report.exhibits import Figures, fact_blocks, remark_blocks, table_block
from gridproof.report.index_tables import index_tables
from gridproof.report.layout import Block, Section, TableBlock, TextBlock
from gridproof.report.sheets import CHECKS, INDICES, Sheets
from gridproof.report.summary import Summary, summarise
from gridproof.results.result import BASE, Result, SystemSummary
from gridproof.results.study import Results


@dataclass(frozen=True)
class Document:
    results: Results
    made: datetime
    summary: Summary
    sections: list[Section]


def compose(results: Results, sheets: Sheets, made: datetime) -> Document:
    figures = Figures()
    systems = [system for system in results.systems if system.variant == BASE]
    methods = [result for result in results.results if result.variant == BASE]
    sections = [
        Section("systems", "Systems", subsections=[_system(system, figures, sheets) for system in systems]),
        Section("methods", "Results by method", subsections=[_method(result, figures, sheets) for result in methods]),
        Section(
            "comparison",
            "Methods compared",
            blocks=[*comparison_blocks(results), *_comparisons(results, figures, sheets)],
        ),
        Section("glossary", "Glossary", blocks=glossary_blocks(results)),
        Section("provenance", "Provenance", blocks=provenance_blocks(results)),
    ]
    summary = summarise(results, sheets.file_of(CHECKS))
    document = Document(results, made, summary, [each for each in sections if each.blocks or each.subsections])
    _number(document)
    return document


def _system(system: SystemSummary, figures: Figures, sheets: Sheets) -> Section:
    blocks: list[Block] = [TextBlock(system.description)] if system.description else []
    blocks += [*fact_blocks(system), *remark_blocks(system), *figures.of(system)]
    blocks += [table_block(table, sheets.file_of(table)) for table in system.tables]
    return Section("", system.system, f"{system.type.replace('-', ' ').capitalize()} system", blocks)


def _method(result: Result, figures: Figures, sheets: Sheets) -> Section:
    blocks: list[Block] = [TextBlock(result.description), *fact_blocks(result), *remark_blocks(result)]
    blocks += [*index_tables(result, sheets.file_of(INDICES)), *figures.of(result)]
    blocks += [table_block(table, sheets.file_of(table)) for table in result.tables]
    return Section("", result.method, f"{result.title} of system {result.system}", blocks)


def _comparisons(results: Results, figures: Figures, sheets: Sheets) -> Iterator[Block]:
    for comparison in (each for each in results.comparisons if each.variant == BASE):
        yield from (*fact_blocks(comparison), *remark_blocks(comparison))
        yield from (table_block(table, sheets.file_of(table)) for table in comparison.tables)
        yield from figures.of(comparison)


def _number(document: Document) -> None:
    for number, section in enumerate(document.sections, 1):
        section.number = str(number)
        for part, subsection in enumerate(section.subsections, 1):
            subsection.id, subsection.number = f"{section.id}-{part}", f"{number}.{part}"
    blocks = [document.summary.headline, document.summary.checks, *_blocks(document.sections)]
    printed = (block for block in blocks if isinstance(block, TableBlock) and block.printed_rows)
    for number, table in enumerate(printed, 1):
        table.number = number


def _blocks(sections: list[Section]) -> Iterator[Block]:
    for section in sections:
        yield from section.blocks
        yield from _blocks(section.subsections)
