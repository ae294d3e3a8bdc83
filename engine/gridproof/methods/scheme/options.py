"""The options of the method of minimal cut sets."""

from typing import Annotated

from pydantic import Field

from gridproof.methods.options import Options, Whole

HIGHEST_ORDER = 3
"""The formulas for overlapping outages go no further."""


class CutSets(Options):
    max_order: Annotated[Whole, Field(ge=1, le=HIGHEST_ORDER)] = 3
    """The most outages that are taken to overlap."""
    active_overlaps: bool = True
    """Whether to count short circuits whose trip interrupts only while something else is out."""

    @property
    def basis(self) -> str:
        """Tells the results of different options apart, which are not meant to agree."""
        if self.active_overlaps:
            return f"cut sets to order {self.max_order}"
        return f"cut sets to order {self.max_order}, without active overlaps"
