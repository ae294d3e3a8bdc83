import re

import pytest
from pypdf import PdfReader

import gridproof
from gridproof.report.figures.anchors import anchored_at_start
from gridproof.report.figures.canvas import draw
from tests.support import generation, study


def label(text, alignment, rotation=0):
    """A label of 10 points whose anchor is 100 points from the left."""

    def paint(axes):
        axes.set_axis_off()
        axes.text(100, 50, text, size=10, ha=alignment, rotation=rotation, rotation_mode="anchor", transform=None)

    return re.search("<text.*</text>", draw(paint, "plot"))[0]


# A digit is 0.497 em wide and the ampersand 0.609; the umbrella comes from the fallback face, at 0.8965.
@pytest.mark.parametrize(
    ("text", "alignment", "rotation", "start"),
    [("10", "right", 0, 90.06), ("10", "center", 0, 95.03), ("10", "center", 90, 95.03), ("&☂", "right", 0, 84.95)],
)
def test_a_label_starts_where_its_anchor_would_put_it(text, alignment, rotation, start):
    before = label(text, alignment, rotation)
    expected = re.sub(r' text-anchor="\w+"', "", before).replace(' x="100"', f' x="{start}"')
    assert anchored_at_start(before) == expected


@pytest.mark.parametrize(("text", "alignment"), [("10", "left"), ("電", "right")])
def test_a_label_at_its_start_or_of_unknown_width_is_left_alone(text, alignment):
    assert anchored_at_start(label(text, alignment)) == label(text, alignment)


def test_no_label_of_a_report_is_drawn_in_a_group_of_its_own():
    gridproof.run(study(generation(), {"type": "convolution"}), out="out", formats=["pdf"])
    pages = PdfReader("out/report.pdf").pages
    assert "Available capacity (MW)" in " ".join(page.extract_text() for page in pages)
    groups = [group.get_object() for page in pages for group in page["/Resources"].get("/XObject", {}).values()]
    assert not [group for group in groups if b"BT" in group.get_data().split()]
