"""The keys of `power-flow`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from gridproof.methods.options import OptionError, Options


class PowerFlow(Options):
    solver: Literal["ac", "dc", "opf", "dc-opf"] = "ac"
    """`ac` and `dc` take the units' dispatch as given; `opf` and `dc-opf` find the cheapest one."""
    reactive_limits: bool = False
    """With `ac`: whether units let go of their voltage at their reactive limits."""
    enforce_ratings: bool = True
    """With an optimal flow: whether the ratings limit the flows, or only measure them."""
    load_factor: Annotated[float, Field(ge=0, le=1000)] | None = None
    """The factor on every load; by default the peak of the load profile."""
    wind_share: Annotated[float, Field(ge=0, le=1)] | None = None
    """The output of every wind farm as a share of its capacity; by default its mean output."""

    @model_validator(mode="after")
    def _fits_the_solver(self) -> Self:
        if self.reactive_limits and self.solver != "ac":
            raise OptionError("reactive_limits", "'reactive_limits' applies only to the solver 'ac'")
        if not self.enforce_ratings and not self.is_optimal:
            raise OptionError("enforce_ratings", "'enforce_ratings' applies only to an optimal power flow")
        return self

    @property
    def is_optimal(self) -> bool:
        return self.solver.endswith("opf")

    @property
    def settings(self) -> str:
        """Only results with the same settings are compared."""
        changed = self.model_dump(exclude_defaults=True) | {"solver": self.solver}
        return ", ".join(f"{key}: {str(value).lower()}" for key, value in sorted(changed.items()))

    @property
    def is_linear(self) -> bool:
        return self.solver.startswith("dc")
