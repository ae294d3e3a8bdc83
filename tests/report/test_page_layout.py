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


def pages_with(sections=("methods",), **exhibits):
    """The pages of a small study, whose one result shows these things."""
    results = gridproof.run(study(generation(), {"type": "convolution"}), workers=1)
    result = replace(results["m"], **{"distributions": [], "curves": [], "grids": [], "tables": [], **exhibits})
    document = compose(replace(results, results=[result]), Presentation(sections=sections), datetime.now(UTC))
    return [page._page_box for page in pdf._lay_out(document).pages]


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


@pytest.mark.parametrize("aspect", [0.6, 1.2])
@pytest.mark.parametrize("rows", [0, 44])
def test_the_text_flows_past_a_tall_diagram_and_nothing_is_lost(aspect, rows):
    graph = Graph("g", "Tall", "", [Vertex(0, 0), Vertex(1, 1)], [Edge(0, 1)], aspect=aspect)
    cells = [f"row {at}" for at in range(rows)]
    pages = pages_with(graphs=[graph, graph], tables=[Table("t", "Long", [Column("Row", cells)])])
    printed = [box.text for page in pages for box in texts(page)]
    assert [text for text in printed if text.startswith(("Figure", "row"))].count("Figure 2. Tall.") == 1
    assert "Figure 1. Tall." in printed
    assert [text for text in printed if text.startswith("row")] == cells
    lowest = max(box.position_y for box in texts(pages[1]))
    assert lowest > pages[1].content_box_y() + 0.7 * pages[1].height
