from dataclasses import replace
from datetime import UTC, datetime

import pytest
from weasyprint.formatting_structure.boxes import TextBox

import gridproof
from gridproof.report import pdf
from gridproof.report.document import compose
from gridproof.report.presentation import Presentation
from gridproof.results.exhibits import Column, Edge, Graph, Table, Vertex
from tests.support import generation, study


def pages_of(results, *sections):
    document = compose(results, Presentation(sections=sections, plots=["g"]), datetime.now(UTC))
    return [page._page_box for page in pdf._lay_out(document).pages]


def pages_with(**exhibits):
    """The pages of a small study, whose one result shows these things."""
    results = gridproof.run(study(generation(), {"type": "convolution"}), workers=1)
    return pages_of(replace(results, results=[replace(results["m"], **exhibits)]), "methods")


def texts(page):
    content = (part for part in page.children if not hasattr(part, "at_keyword"))
    return [box for part in content for box in part.descendants() if isinstance(box, TextBox)]


@pytest.mark.parametrize(
    "columns",
    [
        [Column("W" * 150, [1.5]), Column("Name", ["x" * 200])],
        [Column(f"Name {at}", ["W" * 23]) for at in range(6)],
        [Column("Value", [123456789.0]) for _ in range(18)],
    ],
)
def test_no_table_passes_the_margin(columns):
    pages = pages_with(tables=[Table("wide", "T" * 200, columns)], system="W" * 24, title="M" * 24)
    for page in pages:
        assert max(box.position_x + box.width for box in texts(page)) <= page.content_box_x() + page.width + 1
    printed = "".join(box.text for page in pages for box in texts(page)).replace("\u202f", "")
    assert all(str(column.values[0]).removesuffix(".0") in printed for column in columns)


@pytest.mark.parametrize(("aspect", "diagrams"), [(0.6, 2), (1.2, 1)])
@pytest.mark.parametrize("rows", [0, 44])
def test_the_text_flows_past_a_tall_diagram_and_nothing_is_lost(aspect, diagrams, rows):
    graph = Graph("g", "Tall", "", [Vertex(0, 0), Vertex(1, 1)], [Edge(0, 1)], aspect=aspect)
    cells = [f"row {at}" for at in range(rows)]
    pages = pages_with(graphs=[graph] * diagrams, tables=[Table("t", "Long", [Column("Row", cells)])])
    printed = [box.text for page in pages for box in texts(page)]
    assert [text for text in printed if text.startswith("Fig")] == [f"Figure {n + 1}. Tall." for n in range(diagrams)]
    assert [text for text in printed if text.startswith("row")] == cells
    lowest = max(box.position_y for box in texts(pages[1]))
    assert lowest > pages[1].content_box_y() + 0.7 * pages[1].height


@pytest.mark.parametrize(("diagrams", "lines"), [(1, 40), (2, 20)])
def test_tall_diagrams_that_wait_together_or_at_the_end_are_all_printed_on_a_page(diagrams, lines):
    results = gridproof.run(study(generation(), {"type": "convolution"}), workers=1)
    graph = Graph("g", "Tall", "", [Vertex(0, 0), Vertex(1, 1)], [Edge(0, 1)], aspect=1.5)
    system = replace(results.systems[0], description="line\n" * lines, graphs=[graph] * diagrams, tables=[])
    presentation = Presentation(sections=["contents", "systems"], plots=["g"])
    document = compose(replace(results, systems=[system]), presentation, datetime.now(UTC))
    pages = pdf._lay_out(document).pages
    captions = [(page, box) for page in pages for box in texts(page._page_box) if box.text.startswith("Figure")]
    assert [box.text for _, box in captions] == [f"Figure {at + 1}. Tall." for at in range(diagrams)]
    assert all(8 * 96 < box.position_y < page.height for page, box in captions)


def test_a_heading_and_its_introduction_stay_with_their_table():
    scenario = study(generation(), {"type": "convolution"})
    scenario["methods"]["again"] = scenario["methods"]["m"]
    results = gridproof.run(scenario, workers=1)

    def places(lines):
        """The page and the box of the heading, and of the table's caption, below so many lines of text."""
        system = replace(results.systems[0], description="line\n" * lines, tables=[])
        pages = pages_of(replace(results, systems=[system]), "systems", "comparison")
        return [(page, box) for page in pages for box in texts(page) if "Methods compared" in box.text]

    _, (page, caption) = places(1)
    lines_to_the_foot = int((page.content_box_y() + page.height - caption.position_y) / caption.height)
    (of_heading, _), (of_caption, _) = places(lines_to_the_foot - 3)
    assert of_heading is of_caption
