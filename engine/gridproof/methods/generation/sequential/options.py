"""The options of sequential Monte Carlo, and of its variant that samples transitions."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.monte_carlo.options import SimulatedYears
from gridproof.methods.options import Whole


class Sequential(SimulatedYears, Sharing):
    by_transitions: ClassVar[bool] = False

    clock: Literal["steps", "continuous"] = "steps"
    """`steps` reads the units' states once per `step_h`, as most tools do; `continuous` also sees shorter events."""
    tie_years: Annotated[Whole, Field(ge=2, le=10**8)] | None = None
    """The years that are run again for the flows and the benefit of the ties; by default about a second's worth."""

    @property
    def is_continuous(self) -> bool:
        return self.clock == "continuous"


class TransitionSampling(Sequential):
    by_transitions = True

    clock: Literal["steps", "continuous"] = "continuous"
    """`continuous` sees every change; `steps` reads the states once per `step_h`, as storage needs."""
