"""What has not found its place on pages that WeasyPrint has laid out."""

import math
import re
from typing import Any

_SLACK_PX = 0.5


def tables_too_wide(laid_out: Any) -> list[str]:
    """By id. The templates put each table-N into a room-N, which is as wide as the text."""
    right = {id: box[2] for page in laid_out.pages for id, box in page.anchors.items()}
    rooms = {id: right.get(id.replace("table", "room"), math.inf) for id in right if re.fullmatch(r"table-\d+", id)}
    return [id for id, room in rooms.items() if right[id] > room + _SLACK_PX]


def floats_are_sound(laid_out: Any, source: str) -> bool:
    """Whether each tall figure of the markup is there once, in its order, on its page and clear of the text.

    They float as footnotes. WeasyPrint drops those that wait at the end of a document, and piles up those that wait
    together.
    """
    wanted, found = re.findall(r'<figure id="(tall-\d+)"', source), []
    for page in laid_out.pages:
        tops = {id: box[1] for id, box in page.anchors.items() if id in wanted}
        if tops and min(tops.values()) < _foot_of_text(page._page_box) - _SLACK_PX:
            return False
        found += sorted(tops, key=tops.__getitem__)
    return found == wanted


def _foot_of_text(page: Any) -> float:
    from weasyprint.formatting_structure.boxes import LineBox

    lines = (box for box in page.children[0].descendants() if isinstance(box, LineBox))
    return float(max((line.position_y + line.height for line in lines), default=page.content_box_y()))
