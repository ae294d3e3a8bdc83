"""Where a momentary interruption ends and a sustained one begins."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.options import Options
from gridproof.numerics.arrays import Flags, Floats

_Minutes = Annotated[float, Field(ge=0, le=1e6)]


class Sustained(Options):
    """Exactly one of `over_min` and `at_least_min`."""

    over_min: _Minutes | None = None
    """An interruption is sustained if it lasts longer than this."""
    at_least_min: _Minutes | None = None
    """An interruption is sustained if it lasts this long or longer."""

    @model_validator(mode="after")
    def _has_one_threshold(self) -> Self:
        if self.over_min is not None and self.at_least_min is not None:
            raise ValueError(
                "'sustained' takes 'over_min' or 'at_least_min', not both; a variant that switches must clear the "
                "other, with 'over_min: null' or 'at_least_min: null'"
            )
        if self.over_min is None and self.at_least_min is None:
            raise ValueError("'sustained' needs either 'over_min' or 'at_least_min', such as {over_min: 3}")
        return self

    def includes(self, duration_h: Floats) -> Flags:
        """Compared in whole seconds, so that 0.05 h is exactly 3 min."""
        return np.rint(duration_h * 3600) >= self.shortest_s

    @property
    def shortest_s(self) -> int:
        """The fewest whole seconds that a sustained interruption lasts."""
        if self.over_min is not None:
            return round(60 * self.over_min) + 1
        return round(60 * (self.at_least_min or 0.0))

    @property
    def words(self) -> str:
        return f"{self.at_least_min:g} min or more" if self.over_min is None else f"more than {self.over_min:g} min"
