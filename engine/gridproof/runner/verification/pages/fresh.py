"""Comparing a report's pages, mark for mark, with pages that the same software has drawn afresh."""

import difflib

import numpy as np

from gridproof.runner.verification.pages.drawn import Mark, squeezed
from gridproof.runner.verification.pages.own_pages import OwnPage

_PIXELS_PER_POINT = 2
# A program that saves a PDF again may round its coordinates.
_SAME_PLACE_PT = 0.05
_VISIBLE_DIFFERENCE = 48
_MOST_WORDS_COMPARED = 20_000


def drawing_difference(theirs: OwnPage, ours: OwnPage) -> str | None:
    found, due = (" ".join(mark.text for mark in page.marks) for page in (theirs, ours))
    if squeezed(found) != squeezed(due):
        return f"page {theirs.number}: {_misreading(found, due)}"
    if not _are_alike(theirs.marks, ours.marks) or not _look_alike(theirs, ours):
        return f"page {theirs.number}: the text is right, but something is drawn differently"
    return None


def _misreading(found: str, due: str) -> str:
    """The first place at which two texts part, with a few words on either side."""
    found_words, due_words = found.split()[:_MOST_WORDS_COMPARED], due.split()[:_MOST_WORDS_COMPARED]
    changes = difflib.SequenceMatcher(None, found_words, due_words, autojunk=False).get_opcodes()
    _, *ends = next((change for change in changes if change[0] != "equal"), changes[0])
    return f"it reads '{_excerpt(found_words, *ends[:2])}' where it should read '{_excerpt(due_words, *ends[2:])}'"


def _excerpt(words: list[str], start: int, end: int) -> str:
    return " ".join(words[max(start - 2, 0) : min(end, start + 12) + 2])


def _are_alike(theirs: list[Mark], ours: list[Mark]) -> bool:
    if [mark.kind for mark in theirs] != [mark.kind for mark in ours]:
        return False
    return bool(np.allclose([mark.box for mark in theirs], [mark.box for mark in ours], rtol=0, atol=_SAME_PLACE_PT))


def _look_alike(theirs: OwnPage, ours: OwnPage) -> bool:
    """Pictures of the pages also show changed colours, fonts and clipping. What was added is examined on its own."""
    found, due = theirs.drawn.picture(_PIXELS_PER_POINT), ours.drawn.picture(_PIXELS_PER_POINT)
    if found.shape != due.shape:
        return False
    difference = np.maximum(found, due) - np.minimum(found, due)
    for mark in theirs.added:
        difference[mark.box.grown(1, 1).pixels(theirs.drawn.frame.top, _PIXELS_PER_POINT)] = 0
    return bool(difference.max() <= _VISIBLE_DIFFERENCE)
