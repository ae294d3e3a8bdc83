"""Which interruptions a result counts, for the methods that build on it."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Durations:
    """The interruptions at one place by their mean durations, with what those of each duration add to the indices."""

    duration_s: list[int]
    saifi: list[float]
    saidi_h: list[float]
    eens_mwh: list[float]


@dataclass(frozen=True, kw_only=True)
class Counted:
    """The rules behind a result's SAIFI and SAIDI. A result without them counts every interruption that it finds."""

    shortest_s: int = 0
    """Interruptions of fewer whole seconds are momentary."""
    threshold: str | None = None
    """The same in words, such as 'more than 3 min'."""
    planned: Literal["included", "left out"] | None = None
    """What becomes of planned interruptions, if there are any."""
    other_rules: list[str] = field(default_factory=list)
    """In words: the further interruptions that are left out."""
    durations: dict[str, Durations] | None = None
    """By place. A method that takes no threshold gives these if it can, so that one can be applied afterwards."""
