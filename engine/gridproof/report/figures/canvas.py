"""The look of all plots, and their way into a page."""

import html
import io
import re
import warnings
from collections.abc import Callable
from functools import cache
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontEntry, FontProperties, fontManager
from matplotlib.textpath import text_to_path

from gridproof.report.figures.scripts import outline_joined_scripts
from gridproof.report.fonts import FALLBACK_FAMILY, TEXT_FAMILY, fallback_faces, private, text_faces

INK, BLUE, PALE_BLUE, ORANGE, GREY = "#1b2733", "#1f5182", "#c3d6e8", "#b8500c", "#5d6b78"
# Each differs from the others in its dashes too, for grey print and for colour-blind readers.
LINES: list[dict[str, Any]] = [
    {"color": BLUE, "linestyle": "-"},
    {"color": ORANGE, "linestyle": (0, (5, 2))},
    {"color": "#00795c", "linestyle": (0, (1.2, 1.2))},
    {"color": INK, "linestyle": (0, (6, 1.5, 1.2, 1.5))},
    {"color": "#a8508b", "linestyle": (0, (2.5, 2.5))},
    {"color": "#4fa3d8", "linestyle": (0, (9, 2))},
]

# Half the width of the page's text, which is also the width of a phone.
HALF_WIDTH_IN, HEIGHT_IN = 3.32, 2.0

_STYLE: dict[Any, Any] = {
    "font.family": [private(TEXT_FAMILY), private(FALLBACK_FAMILY)],
    "font.size": 8.5,
    "text.color": INK,
    "text.parse_math": False,
    "text.hinting": "no_hinting",
    "svg.fonttype": "none",
    "svg.hashsalt": "gridproof",
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.titley": 1.0,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "ytick.left": False,
    "axes.axisbelow": True,
    "grid.color": "#e1e6eb",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.3,
    "hatch.linewidth": 0.6,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "legend.borderaxespad": 0.1,
    "legend.borderpad": 0.0,
    "legend.columnspacing": 1.1,
    "legend.handletextpad": 0.5,
    "legend.labelspacing": 0.2,
    **{
        f"{axis}tick.{key}": value
        for axis in "xy"
        for key, value in {"labelsize": 8, "color": GREY, "labelcolor": INK, "major.size": 2.5, "major.pad": 2}.items()
    },
}


def draw(paint: Callable[[Axes], None], id: str, width_in: float = HALF_WIDTH_IN, height_in: float = HEIGHT_IN) -> str:
    """An `<svg>` element whose text is still text, and whose ids all begin with `id`. One pixel is one point."""
    _register_fonts()
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()  # A user's own settings must not reach the report.
        matplotlib.rcParams.update(_STYLE)
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure((width_in, height_in), dpi=72, frameon=False)
        paint(figure.add_axes((0, 0, 1, 1), facecolor="none"))
        outlined = outline_joined_scripts(figure)
        drawn = io.StringIO()
        figure.savefig(drawn, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    described = "".join(f"<desc>{html.escape(label)}</desc>" for label in outlined)
    return _inline(drawn.getvalue(), id).replace("</svg>", f"{described}</svg>")


@cache
def text_width(text: str, size: float = 8.0) -> float:
    """The width of a text in points. Call it while drawing."""
    return text_to_path.get_text_width_height_descent(text, FontProperties(size=size), ismath=False)[0] if text else 0.0


@cache
def _register_fonts() -> None:
    for face in (text_faces()[0], fallback_faces()[0]):
        fontManager.ttflist.append(FontEntry(str(face.file), name=private(face.family), weight=400, size="scalable"))


def _inline(document: str, id: str) -> str:
    """Without what a page has no use for: WeasyPrint's time goes by the number of elements and styles."""
    svg = re.sub(r"<style.*?</style>", "", document[document.index("<svg") :], count=1, flags=re.DOTALL)
    groups: list[bool] = []

    def tidied(match: re.Match[str]) -> str:
        tag = match[1]
        if tag.startswith("<g"):
            tag = re.sub(r' id="[^"]*"', "", tag)
            groups.extend([] if tag.endswith("/>") else [tag != "<g>"])
            if tag in ("<g>", "<g/>"):
                return ""
        elif tag == "</g>" and not groups.pop():
            return ""
        tag = tag.replace(f"'{private('')}", "'")  # A page asks for fonts by their public names.
        tag = re.sub(r'( id="|url\(#|href="#)', rf"\1{id}-", tag)
        tag = re.sub(r' transform="rotate\(-0 [^"]*"', "", re.sub(r"\s+", " ", tag))
        tag = re.sub(r' style="([^"]*)"', lambda style: re.sub(r"\s*([\w-]+): ([^;]*);?", r' \1="\2"', style[1]), tag)
        return tag if "scale(" in tag else re.sub(r"(\.\d\d)\d+", r"\1", tag)

    svg = re.sub(r"(<[^>]*>)(?:\s*\n\s*)?", tidied, svg)  # Only the tags: the text between them is the user's.
    return re.sub(r"^<svg [^>]*(viewBox=\"[^\"]*\")[^>]*>", r'<svg \1 role="img" stroke-linejoin="round">', svg)
