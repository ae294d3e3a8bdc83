"""The options of a convolution."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from gridproof.methods.generation.convolution import approximations
from gridproof.methods.options import OptionError, Options, Whole


class Convolution(Options):
    capacity_step_mw: Annotated[float, Field(ge=1e-6)] | None = None
    """Round capacities to multiples of this, to shorten the table of a very large fleet. The report warns of it."""
    approximation: approximations.Approximation | None = None
    """A stand-in for the exact table, for screening or to reproduce a hand calculation."""
    tail_probability: Annotated[float, Field(gt=0, lt=1)] = 1e-6
    """For `equivalent-generation` and `equivalent-system`: the levels lumped have less than this in all."""
    exact_sizes: Annotated[Whole, Field(ge=1)] = 2
    """For `fleet-equivalent`: how many of the largest sizes of unit are convolved."""

    @model_validator(mode="after")
    def _has_what_applies(self) -> Self:
        for key, start in (("tail_probability", "equivalent-"), ("exact_sizes", "fleet-")):
            if key in self.model_fields_set and not (self.approximation or "").startswith(start):
                raise OptionError(key, f"'{key}' applies only with an 'approximation' that begins with '{start}'")
        return self
