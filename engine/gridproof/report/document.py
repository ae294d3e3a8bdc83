"""The report as a tree of numbered sections, the same for PDF and HTML."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime

from gridproof.report.appendices import glossary_blocks, provenance_blocks
from gridproof.report.commentary import commentary
from gridproof.report.comparison import comparison_blocks
from gridproof.report.exhibits import fact_blocks, remark_blocks, table_block, without_repeats
from gridproof.report.figures.numbered import Figures
from gridproof.report.index_tables import element_tables, system_tables
from gridproof.report.layout import Block, Section, TableBlock, TextBlock
from gridproof.report.presentation import Presentation
from gridproof.report.summary import Summary, summarise
from gridproof.report.sweeps import sweep_section
from gridproof.report.variants import variant_section
from gridproof.results.exhibits import Exhibits
from gridproof.results.result import BASE
from gridproof.results.study import Results


@dataclass(frozen=True)
class Document:
    results: Results
    presentation: Presentation
    made: datetime
    summary: Summary
    sections: list[Section]
    provenance: Section
    contents_before: int | None
    """The place among the sections at which the contents stand, if anywhere."""


def compose(results: Results, presentation: Presentation, made: datetime) -> Document:
    composer = _Composer(results, presentation, Figures(presentation))
    sections, contents_before = list[Section](), None
    for name in presentation.sections:
        if name == "contents":
            contents_before = len(sections)
        elif name in _SECTIONS:
            section = _SECTIONS[name](composer)
            section.blocks[:0] = commentary(name, presentation)
            sections += [section] if section.blocks or section.subsections else []
    provenance = Section("provenance", "Provenance", blocks=provenance_blocks(results, presentation))
    summary = summarise(results, presentation)
    _number(summary, [*sections, provenance])
    return Document(results, presentation, made, summary, sections, provenance, contents_before)


@dataclass(frozen=True)
class _Composer:
    results: Results
    presentation: Presentation
    figures: Figures

    def systems(self) -> Section:
        parts, bases = [], [system for system in self.results.systems if system.variant == BASE]
        for number, whole in enumerate(bases):
            system, references = without_repeats(whole, bases[:number])
            blocks: list[Block] = [TextBlock(system.description)] if system.description else []
            blocks += [*fact_blocks(system), *commentary(f"systems/{system.system}", self.presentation)]
            blocks += [*remark_blocks(system), *references, *self.figures.of(system), *self._tables(system)]
            parts.append(Section("", system.system, f"{system.type.replace('-', ' ').capitalize()} system", blocks))
        return Section("systems", "Systems", subsections=parts)

    def methods(self) -> Section:
        parts = []
        for result in (result for result in self.results.results if result.variant == BASE):
            blocks: list[Block] = [TextBlock(result.description), *fact_blocks(result)]
            blocks += [
                *commentary(f"methods/{result.method}", self.presentation),
                *remark_blocks(result, result.exclusions),
            ]
            blocks += [*system_tables(result, self.presentation), *self.figures.of(result)]
            blocks += [*element_tables(result, self.presentation), *self._tables(result)]
            subtitle = f"{result.title} of system {result.system}"
            if result.approximate:
                subtitle += "; an approximate result, for screening"
            parts.append(Section("", result.method, subtitle, blocks))
        return Section("methods", "Results by method", subsections=parts)

    def comparison(self) -> Section:
        blocks = comparison_blocks(self.results, self.presentation)
        for each in (each for each in self.results.comparisons if each.variant == BASE):
            blocks += [*fact_blocks(each), *remark_blocks(each), *self._tables(each), *self.figures.of(each)]
        return Section("comparison", "Methods compared", blocks=blocks)

    def variants(self) -> Section:
        return variant_section(self.results, self.figures, self.presentation)

    def sweeps(self) -> Section:
        return sweep_section(self.results, self.figures, self.presentation)

    def glossary(self) -> Section:
        return Section("glossary", "Glossary", blocks=glossary_blocks(self.results, self.presentation))

    def _tables(self, shown: Exhibits) -> list[Block]:
        return [table_block(table) for table in shown.tables if not table.in_summary]


_SECTIONS: dict[str, Callable[[_Composer], Section]] = {
    "systems": _Composer.systems,
    "methods": _Composer.methods,
    "comparison": _Composer.comparison,
    "variants": _Composer.variants,
    "sweeps": _Composer.sweeps,
    "glossary": _Composer.glossary,
}


def _number(summary: Summary, sections: list[Section]) -> None:
    for number, section in enumerate(sections, 1):
        section.number = str(number)
        for part, subsection in enumerate(section.subsections, 1):
            subsection.id, subsection.number = f"{section.id}-{part}", f"{number}.{part}"
    blocks = [summary.headline, summary.checks, *summary.findings, *_blocks(sections)]
    printed = (block for block in blocks if isinstance(block, TableBlock) and block.printed_rows)
    for number, table in enumerate(printed, 1):
        table.number = number


def _blocks(sections: list[Section]) -> Iterator[Block]:
    for section in sections:
        yield from section.blocks
        yield from _blocks(section.subsections)
