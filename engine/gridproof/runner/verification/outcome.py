"""What `verify` found."""

from dataclasses import dataclass, field
from typing import Literal

from gridproof.errors import GridproofError, OutputError, Problem, ScenarioError
from gridproof.results.study import Results

NumbersVerdict = Literal["reproduced", "corrected", "differ", "not recomputed"]
PagesVerdict = Literal["match", "match in part", "differ", "not checked"]


@dataclass(frozen=True)
class Corrected:
    """A correction, made since the report's release, that changes some of its numbers."""

    name: str
    release: str
    description: str
    changes: list[str]
    """Each with the old and the new value."""


@dataclass(frozen=True)
class Addition:
    """Something that was added to the PDF after gridproof wrote it, and that hides nothing."""

    what: str
    page: int | None = None
    """Counted in the PDF, from 1. None stands for the whole file."""

    def __str__(self) -> str:
        return self.what if self.page is None else f"page {self.page}: {self.what}"


@dataclass
class Verification:
    stated: Results
    recomputed: Results | None = None
    differences: list[str] = field(default_factory=list)
    """All that keeps the report from being verified, the changes that corrections make included."""
    remarks: list[str] = field(default_factory=list)
    """What was compared, and what is not vouched for."""
    numbers: NumbersVerdict = "not recomputed"
    pages: PagesVerdict = "not checked"
    corrections: list[Corrected] = field(default_factory=list)
    additions: list[Addition] = field(default_factory=list)
    unvouched_pages: list[int] = field(default_factory=list)
    """The pages of the PDF, counted from 1, of which all or a part could not be checked. Added pages are among them."""
    complete: bool = True
    """False where this installation could not finish: see `VerificationIncomplete`."""

    @property
    def verified(self) -> bool:
        return self.complete and not self.differences


class VerificationIncomplete(GridproofError):
    """This installation cannot finish the check, which says nothing against the report."""

    verification: Verification
    """What was found until then."""


class CannotRecompute(VerificationIncomplete, ScenarioError):
    """The study needs an extra that is not installed, or a later release."""

    def __init__(self, verification: Verification, problems: list[Problem]) -> None:
        super().__init__(problems)
        verification.complete = False
        self.verification = verification


class CannotDraw(VerificationIncomplete, OutputError):
    """Pango is missing."""

    def __init__(self, verification: Verification, message: str) -> None:
        super().__init__(message)
        verification.complete = False
        self.verification = verification
