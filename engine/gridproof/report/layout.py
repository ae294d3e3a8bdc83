"""The pieces that pages are made of. Templates lay these out and know nothing of methods."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from markupsafe import Markup

from gridproof.report.numbers import Shown

PRINTED_ROWS = 30
"""A PDF takes about 6 ms a row, so a longer table is cut there, and goes whole into the other formats."""


@dataclass(frozen=True)
class Cell:
    text: str
    detail: str = ""
    """Smaller, after the text or under it."""
    note: str | None = None
    """Becomes a lettered note under the table."""
    style: str = ""
    picture: Markup | None = None

    @property
    def has_long_word(self) -> bool:
        """Only such a cell may be broken anywhere; otherwise a narrow column would break short names too."""
        return self.style not in ("hash", "key") and any(
            len(word) > 24 for word in f"{self.text} {self.detail}".split()
        )

    @classmethod
    def of(cls, shown: Shown) -> "Cell":
        return cls(shown.value, shown.error, shown.note)


@dataclass(frozen=True)
class Header:
    name: str
    unit: str = ""
    numeric: bool = False


@dataclass
class TableBlock:
    kind: ClassVar[str] = "table"

    title: str
    headers: list[Header]
    rows: list[list[Cell]]
    note: str = ""
    excerpt: Sequence[int] | None = None
    """The rows for the PDF. None at all leaves the table to the other formats."""
    style: str = ""
    number: int | None = None

    @property
    def printed_rows(self) -> list[list[Cell]]:
        if self.excerpt is not None:
            return [self.rows[row] for row in self.excerpt]
        return self.rows if len(self.rows) <= 1.5 * PRINTED_ROWS else self.rows[:PRINTED_ROWS]

    @staticmethod
    def lettered_notes(rows: Iterable[Sequence[Cell]]) -> dict[str, str]:
        notes = dict.fromkeys(cell.note for row in rows for cell in row if cell.note)
        return {note: chr(ord("a") + at) if at < 26 else str(at + 1) for at, note in enumerate(notes)}


@dataclass(frozen=True)
class Figure:
    number: int
    title: str
    caption: str
    svg: Markup
    wide: bool = False
    tall: bool = False
    """Whether the text goes on past it, where it does not fit the page."""


@dataclass(frozen=True)
class FigureBlock:
    kind: ClassVar[str] = "figures"

    figures: list[Figure]


@dataclass(frozen=True)
class FactBlock:
    kind: ClassVar[str] = "facts"

    facts: list[tuple[str, str]]


@dataclass(frozen=True)
class ListBlock:
    kind: ClassVar[str] = "list"

    title: str
    items: list[str]
    style: str = ""


@dataclass(frozen=True)
class TextBlock:
    kind: ClassVar[str] = "text"

    text: str


@dataclass(frozen=True)
class CommentBlock:
    kind: ClassVar[str] = "comment"

    markup: Markup


Block = CommentBlock | TableBlock | FigureBlock | FactBlock | ListBlock | TextBlock


@dataclass
class Section:
    id: str
    title: str
    subtitle: str = ""
    blocks: list[Block] = field(default_factory=list)
    subsections: list["Section"] = field(default_factory=list)
    number: str = ""
