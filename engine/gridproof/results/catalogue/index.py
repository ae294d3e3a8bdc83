"""What defines an index."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Index:
    name: str
    title: str
    unit: str
    """The unit in `results.json`; empty for a pure number."""
    formula: str
    meaning: str
    per_period: bool = False
    """Whether it is a total over the period."""
    near_one: bool = False
    """Whether the interest lies in the distance from 1, so that it needs six decimals or more."""
    better: Literal["lower", "higher"] | None = "lower"
    is_count: bool = False

    @property
    def is_share(self) -> bool:
        return not self.unit and not self.is_count
