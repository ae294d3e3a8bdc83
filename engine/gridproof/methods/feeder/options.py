"""The options of the two feeder methods."""

from typing import Literal

from pydantic import Field

from gridproof.methods.contract import FromMethod
from gridproof.methods.monte_carlo.options import SimulatedYears
from gridproof.methods.options import Options
from gridproof.methods.sustained import Sustained
from gridproof.systems.feeder.model import FeederSystem


class Counting(Options):
    # The options that both methods share: which interruptions count, and where the supply comes from.
    sustained: Sustained | None = None
    """Shorter interruptions go to MAIFI. Without it, only reclosing does."""
    include_planned: bool = False
    """Whether planned work counts in SAIFI, SAIDI, EENS and the indices that follow from them."""
    supply: FromMethod | None = None
    """The result for the bulk supply point, whose interruptions are added to those of the feeders."""


class FeederSequential(SimulatedYears, Counting):
    statistics_at: list[Literal["feeder", "load_point"]] = Field(default=["feeder", "load_point"])
    """Where, beside the system, the `statistics` that are asked of SAIFI, SAIDI and EENS are given."""


def with_target(system: FeederSystem, options: FeederSequential) -> FeederSequential:
    """Makes SAIDI the default target of the stopping rule where there are no loads, and so no EENS."""
    if system.load_points.average_kw is None and "precision_of" not in options.model_fields_set:
        return options.model_copy(update={"precision_of": "SAIDI"})
    return options
