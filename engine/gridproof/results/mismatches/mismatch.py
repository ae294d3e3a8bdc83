"""One place at which stated results depart from recomputed ones."""

from dataclasses import dataclass
from typing import Any, Literal

from gridproof.results.study import qualified

Kind = Literal["value", "error", "verdict", "absent", "gap", "wording", "unfounded"]
"""
- `value`: a number, or a name that says what a number is about.
- `error`: only a standard error or an interval.
- `verdict`: the verdict on a check, which does follow from the stated estimate.
- `absent`: the stated results lack an index, a table, a column or a plot.
- `gap`: the stated results list an index but give it no value.
- `wording`: a title, a note, a warning or a choice of presentation.
- `unfounded`: what no release of gridproof would state for these inputs, right or wrong.
"""


@dataclass(frozen=True)
class Owner:
    """The part of a study that holds a number."""

    role: Literal["method", "system", "comparison", "study"]
    name: str = ""
    variant: str = ""

    def __str__(self) -> str:
        if self.role == "study":
            return "study"
        name = qualified(self.name, self.variant)
        return name if self.role == "method" else f"{self.role} {name}"


STUDY = Owner("study")


@dataclass(frozen=True)
class Mismatch:
    kind: Kind
    owner: Owner
    text: str
    """For the reviewer, with the stated and the recomputed value."""
    index: str | None = None
    item: str = ""
    """What differs, by a name that is alike in all studies: `LOLE at area`, `table units`, `table units: Count`."""
    is_about_error: bool = False
    """Whether what is absent holds only standard errors or intervals."""


def is_close(stated: Any, recomputed: Any, allowed: float) -> bool:
    if isinstance(stated, tuple) and isinstance(recomputed, tuple):
        return all(is_close(*pair, allowed) for pair in zip(stated, recomputed, strict=True))
    if isinstance(stated, int | float) and isinstance(recomputed, float):
        return abs(stated - recomputed) <= allowed
    return bool(stated == recomputed)


def both(stated: Any, recomputed: Any) -> str:
    return f"the report has {brief(stated)}, recomputed {brief(recomputed)}"


def brief(value: Any) -> str:
    """Twelve digits leave out the noise of rounding, and show any difference that the tolerances do not allow."""
    if isinstance(value, float):
        return repr(float(f"{value:.12g}"))
    if isinstance(value, tuple):
        return f"({', '.join(map(brief, value))})"
    if isinstance(value, list) and len(repr(value)) > 120:
        return f"{len(value)} items"
    return "no value" if value is None else repr(value)[:120]
