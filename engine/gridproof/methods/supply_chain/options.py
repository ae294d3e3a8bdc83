"""What is to be optimised, at which prices and within which limits."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from gridproof.methods.options import OptionError, Options

Amount = Annotated[float, Field(ge=0, le=1e18)]
PRICES = ("loss_cost_per_kw_yr", "damage_per_kwh", "damage_per_interruption")


class Redundancy(Options):
    objective: Literal["annual-cost", "investment", "reliability"]
    """The least annual cost, the least investment, or the best reliability."""
    stage_outages: Literal["one-at-a-time", "independent"] | None = None
    """Whether a stage can go down while another is down. By default it cannot, unless repair times are unknown."""
    payback_yr: Annotated[float, Field(ge=1e-3, le=1e6)] | None = None
    """The years over which the investment is spread. Annual costs need it."""
    loss_cost_per_kw_yr: Amount | None = None
    """The yearly cost of one kW of losses."""
    damage_per_kwh: Amount = 0.0
    """The damage done by one kWh that is not delivered."""
    damage_per_interruption: Amount = 0.0
    """The damage done by one interruption, however long."""
    max_investment: Amount | None = None
    """The budget of money."""
    max_weight_kg: Amount | None = None
    """The budget of weight."""
    max_space_m2: Amount | None = None
    """The budget of floor space."""
    max_volume_m3: Amount | None = None
    """The budget of volume."""
    min_G: Annotated[float, Field(ge=0, le=1)] | None = None
    """The least share of the energy that must be delivered, such as 0.9999. Here it equals the availability."""
    max_interruptions_per_yr: Amount | None = None
    """The most interruptions that are allowed on average."""

    @model_validator(mode="after")
    def _has_payback_if_priced(self) -> Self:
        priced = [key for key in PRICES if getattr(self, key)]
        if self.objective == "annual-cost":
            priced.insert(0, "objective")
        if priced and self.payback_yr is None:
            raise OptionError(priced[0], "annual costs need 'payback_yr', the years over which investment is spread")
        return self
