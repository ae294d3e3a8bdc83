"""The keys of `continuity`."""

from typing import Annotated, Any

from pydantic import Field

from gridproof.methods.network.components import OutageKinds
from gridproof.methods.network.probabilistic_flow.options import Impulses
from gridproof.methods.options import NonNegative, Options, Whole


class Prediction(Options):
    history_mw: dict[str, Any]
    """By bus: its hourly load on four or more whole days, from midnight."""
    hour: Annotated[Whole, Field(ge=0, le=23)]
    """The hour of the day at which the loads were measured."""
    measured_mw: dict[str, NonNegative]
    """By bus: its load at that hour."""
    hours_ahead: Annotated[Whole, Field(ge=1, le=24)] = 4
    """How many of the following hours to predict."""


class Continuity(Options):
    outages: OutageKinds = "none"
    """Which outage data to use."""
    monitored: dict[str, str] = Field(default_factory=dict)
    """By bus: the branch to monitor. By default the one with the largest inflow at peak load."""
    impulses: Impulses | None = None
    """The number of impulses that stand for outages and wind; by default those are convolved in full, on a grid."""
    prediction: Prediction | None = None
    """The risk in the next hours, given the loads just measured."""
