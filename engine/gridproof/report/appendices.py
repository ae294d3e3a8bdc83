"""The glossary and the provenance."""

from gridproof.report.attachments import attachment_names
from gridproof.report.index_tables import population_of
from gridproof.report.layout import Block, Cell, FactBlock, Header, TableBlock, TextBlock
from gridproof.report.presentation import Presentation
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import BASE
from gridproof.results.statistics import Statistic
from gridproof.results.study import Results, qualified


def glossary_blocks(results: Results, presentation: Presentation) -> list[Block]:
    estimates = [estimate for result in results.results for estimate in result.indices]
    used = {estimate.index for estimate in estimates}
    printed = {
        *presentation.chosen_indices(used),
        *results.headline_indices(),
        *(check.index for check in results.checks),
    }
    entries = [CATALOGUE[index] for index in CATALOGUE if index in printed]
    rows = [[Cell(entry.name, entry.title, style="key"), Cell(entry.formula), Cell(entry.meaning)] for entry in entries]
    note = "T is the period of the study, and E[…] the mean over all that can happen in it."
    blocks: list[Block] = [_whole("Indices", ["Index", "Formula", "Meaning"], rows, note, "glossary")]
    if any(estimate.interval or estimate.statistic != "mean" for estimate in estimates):
        spread = [result for result in results.results if any(each.statistic != "mean" for each in result.indices)]
        population = " or ".join(sorted({population_of(result) for result in spread}, reverse=True))
        statistics = [Statistic.parse(name) for name in dict.fromkeys(estimate.statistic for estimate in estimates)]
        terms = {
            "Standard error": "How far a simulated value typically lies from the true one. It halves when the "
            "simulation is made four times as long.",
            "95 % interval": "Holds the true value in 95 of 100 simulations. It covers sampling alone, not errors in "
            "the data or the assumptions.",
            "None observed": "Where N trials saw no loss, its chance in one trial is below 3/N with 95 % confidence. "
            "The bound on an index takes such a loss to be as large as it could be.",
            **{statistic.label: statistic.meaning(population) for statistic in statistics if statistic.kind != "mean"},
        }
        if any(estimate.certain for estimate in estimates):
            terms["Bounds"] = "The true value lies between them for certain, given the data and the assumptions."
        rows = [[Cell(term, style="key"), Cell(meaning)] for term, meaning in terms.items()]
        blocks.append(_whole("Statistical terms", ["Term", "Meaning"], rows, style="terms"))
    return blocks


def provenance_blocks(results: Results, presentation: Presentation) -> list[Block]:
    provenance = results.provenance
    blocks: list[Block] = [
        TextBlock(
            "With the versions, inputs and seeds below, gridproof computes the same numbers again, on any number of "
            "cores. Another kind of processor may change their last digits."
        ),
        TextBlock(_what_is_carried(results, presentation)),
        FactBlock([("gridproof", provenance.gridproof), *provenance.libraries.items()]),
    ]
    if provenance.code:
        rows = [[Cell(f"gridproof {provenance.gridproof}", style="name"), Cell(provenance.code, style="hash")]]
        blocks.append(_whole("The code that computed this report", ["Program", "SHA-256"], rows, style="stacked"))
    names = attachment_names(provenance.inputs)

    def where(path: str) -> str:
        return f"attached as {names[path]}" if path in presentation.carried else "not attached"

    if provenance.inputs:
        rows = [
            [Cell(file.path, where(file.path), style="name"), Cell(file.sha256, style="hash")]
            for file in provenance.inputs
        ]
        blocks.append(_whole("Input files", ["File", "SHA-256"], rows, style="stacked"))
    if provenance.readings:
        rows = [
            [
                Cell(reading.path, reading.used_for, style="name"),
                Cell(reading.how),
                Cell(", ".join(reading.unused_columns) or "none", style="name"),
            ]
            for reading in provenance.readings
        ]
        blocks.append(_whole("How the files were read", ["File", "Read as", "Columns not used"], rows, style="stacked"))
    if seeded := [
        result
        for result in results.results
        if result.seed is not None and (result.variant == BASE or result.seed != results[result.method].seed)
    ]:
        rows = [
            [Cell(qualified(each.method, each.variant), style="name"), Cell(each.title), Cell(str(each.seed))]
            for each in seeded
        ]
        blocks.append(_whole("Seeds", ["Method", "Type", "Seed"], rows))
    return blocks


def _what_is_carried(results: Results, presentation: Presentation) -> str:
    if all(file.path in presentation.carried for file in results.provenance.inputs):
        text = (
            "The PDF of this report carries its study: the scenario, every input file and results.json are attached. "
            "The command “gridproof verify report.pdf” recomputes it from them, and compares the numbers and the pages."
        )
    else:
        text = (
            "The PDF of this report carries the scenario and results.json as attachments. The files marked below are "
            "not attached, and are identified by their hashes. With those files in a folder, the command “gridproof "
            "verify report.pdf --inputs FOLDER” recomputes the report, and compares the numbers and the pages. "
            "The pages and results.json still describe the systems, with names and figures from those files."
        )
    text += " The attachment report.json holds the date of these pages and the software that drew them."
    if presentation.template:
        text += " The pages between the summary and here come from a house template; verify does not vouch for them."
    return text


def _whole(title: str, headers: list[str], rows: list[list[Cell]], note: str = "", style: str = "") -> TableBlock:
    return TableBlock(title, [Header(name) for name in headers], rows, note, range(len(rows)), style=style)
