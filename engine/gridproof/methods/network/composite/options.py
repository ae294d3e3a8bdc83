"""The keys of the composite methods."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from gridproof.methods.monte_carlo.options import SampledStates, SimulatedYears
from gridproof.methods.options import Options, Whole

RULE_FIELDS = {"priority": "priority", "cost": "shedding_cost_per_mwh"}

"""The field of the buses that each rule of shedding needs."""


class SheddingOptions(Options):
    shedding: Literal["proportional", "priority", "cost"] = "proportional"
    """How the load to be shed is split between the buses."""
    analysis: Literal["flows", "connectivity"] = "flows"
    """With `connectivity`, a load is served whenever it has a path to a unit that is available."""


class Enumeration(SheddingOptions):
    order: Annotated[Whole, Field(ge=0)] | None = None
    """List the states with at most this many components out. A common-mode group counts as one."""
    cutoff: Annotated[float, Field(gt=0, lt=1)] | None = None
    """List the states with at least this probability."""

    @model_validator(mode="after")
    def _has_an_end(self) -> Self:
        if self.order is None and self.cutoff is None:
            raise ValueError("say which states to list: give 'order' (such as 2), 'cutoff' (such as 1e-7), or both")
        return self


class CompositeStateSampling(SampledStates, SheddingOptions):
    importance: Literal["none", "cross-entropy"] = "none"
    """`cross-entropy` draws states with loss more often and weights them back, which needs far fewer samples."""


class CompositeSequential(SimulatedYears, SheddingOptions):
    pass
