"""Placing the labels of plots for print.

WeasyPrint puts each centred or right-aligned label in a transparency group of its own, and PDFium, the viewer of Chrome
and Edge, shaves the first letter of such a group: at small sizes 0.5 can read as 1.5. A label that is anchored at its
start needs no group.
"""

import html
import re

from gridproof.report.fonts import FALLBACK_FAMILY, TEXT_FAMILY, advances_em

_LABEL = re.compile(
    rf"""(?P<font><text font-size="(?P<size>\d+\.?\d*)px" font-family="'{TEXT_FAMILY}', '{FALLBACK_FAMILY}'")"""
    r' text-anchor="(?P<anchor>middle|end)"(?P<between>[^>]*?) x="(?P<x>-?\d+\.?\d*)"'
    r"(?P<rest>[^>]*>(?P<text>[^<]*)</text>)"
)


def anchored_at_start(markup: str) -> str:
    """The same labels in the same places. One with a letter that our fonts lack is left as it is."""

    def moved(label: re.Match[str]) -> str:
        advances, text = advances_em(), html.unescape(label["text"])
        if not all(letter in advances for letter in text):
            return label[0]
        width = float(label["size"]) * sum(advances[letter] for letter in text)  # WeasyPrint does not kern in SVG.
        x = float(label["x"]) - (width / 2 if label["anchor"] == "middle" else width)
        return f'{label["font"]}{label["between"]} x="{x:.2f}"{label["rest"]}'

    return _LABEL.sub(moved, markup)
