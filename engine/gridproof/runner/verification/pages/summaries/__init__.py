"""Reading the summary pages of a report that cannot be drawn again, against its results.

Each layout that was ever released keeps its reader, which holds that layout's wording and so must not follow later
changes to the report. A new layout gets the next `SUMMARY_LAYOUT`, and a reader beside these.
"""

from collections.abc import Callable

from gridproof.runner.verification.pages.summaries import layout_1
from gridproof.runner.verification.pages.summaries.cursor import Cursor, Misprint, TextRun
from gridproof.runner.verification.pages.summaries.subject import Subject

READERS: dict[int, Callable[[Cursor, Subject], None]] = {1: layout_1.read}
"""Each reads to the end of the summary's figures and verdicts, or raises `Misprint`."""

__all__ = ["READERS", "Cursor", "Misprint", "Subject", "TextRun"]
