"""The options of an area reduction."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from gridproof.methods.generation.area_reduction import splitting
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.options import OptionError

_ONLY_WITH = {"sharing": "series", "step_mw": "series", "chords": "chord", "split": "node-elimination"}


class AreaReduction(Sharing):
    algorithm: Literal["series", "two-moment", "node-elimination", "concentrated", "chord"] = "series"
    """`series` is exact on radial networks. The others are quick screening methods, and can be far off."""
    step_mw: Annotated[float, Field(ge=1e-4)] | None = None
    """The grid of `series`; by default the coarsest that is exact, or else as fine as a few seconds allow."""
    chords: list[str] | None = None
    """For `chord`: the ties to take as chords; by default the weakest of each loop."""
    split: splitting.Rule = "capacity"
    """For `node-elimination`: how an area with two neighbours splits its imbalance between them."""

    @model_validator(mode="after")
    def _has_what_applies(self) -> Self:
        for key, algorithm in _ONLY_WITH.items():
            if key in self.model_fields_set and self.algorithm != algorithm:
                raise OptionError(key, f"'{key}' applies only with 'algorithm: {algorithm}'")
        return self
