"""The options of capacity credit and optimal reserve."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from gridproof.methods.monte_carlo.options import SampledStates, SimulatedYears, Simulation
from gridproof.methods.options import NonNegative, OptionError, Options, Positive, Whole

_MOST_OBSERVATIONS = 10_000_000
"""Every observation of a run is kept, so that two runs can be compared pair by pair."""
_BY_INVESTMENT = ("life_yr", "discount_rate", "fixed_cost_per_mw_yr")


class RiskOptions(Options):
    years: Annotated[Whole, Field(ge=2, le=_MOST_OBSERVATIONS)] | None = None
    """Simulate this many years. Needed with storage or flexible demand, and in place of `samples` across areas."""
    samples: Annotated[Whole, Field(ge=2, le=_MOST_OBSERVATIONS)] | None = None
    """Sample this many states, for areas whose loads have no order in time."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """The same seed gives the same numbers."""
    area_shares: dict[str, NonNegative] | None = None
    """How added load or firm capacity is spread over the areas; by default as the addition is, or else by peak load."""

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if self.years and self.samples:
            raise OptionError("samples", "give either 'years' or 'samples'")
        if "seed" in self.model_fields_set and self.simulation is None:
            raise OptionError("seed", "'seed' applies only with 'years' or 'samples'")
        if self.area_shares is not None and not any(self.area_shares.values()):
            raise OptionError("area_shares", "at least one area needs a share above 0")
        return self

    @property
    def simulation(self) -> Simulation | None:
        if self.years:
            return SimulatedYears(years=self.years, seed=self.seed)
        return SampledStates(samples=self.samples, seed=self.seed) if self.samples else None


class CapacityCredit(RiskOptions):
    addition: Any
    index: Literal["EENS", "LOLE"] = "EENS"
    """The risk that is held constant."""
    at_lole_h: Positive | None = None
    """First add or take away constant load until the system without the addition has this LOLE."""
    tolerance_mw: Annotated[float, Field(ge=1e-5)] | None = None
    """To which the credit is found; by default 0.001 % of the addition, or 0.1 % in a simulation; at most 1 %."""


class OptimalReserve(RiskOptions):
    damage_per_mwh: Positive
    """The value of lost load (VoLL)."""
    capacity_cost_per_mw_yr: Positive | None = None
    """The yearly cost of one more MW (CONE)."""
    investment_per_mw: Positive | None = None
    """In its place: the investment, which `life_yr` and `discount_rate` turn into a yearly cost."""
    life_yr: Annotated[float, Field(ge=1, le=1000)] | None = None
    """The years over which the investment is paid off."""
    discount_rate: Annotated[float, Field(ge=0, le=1)] | None = None
    """The cost of capital: 0.06 is 6 %."""
    fixed_cost_per_mw_yr: NonNegative = 0.0
    """Upkeep, beside the investment."""
    derating: Annotated[float, Field(gt=0, le=1)] = 1.0
    """The firm MW that one MW built is worth."""
    variable_cost_per_mwh: NonNegative = 0.0
    """Of running the new capacity."""
    hours_per_year: Annotated[float, Field(gt=0, le=8784)] | None = None
    """Where the period is not a year: the hours a year that it stands for. For a peak load, energy over peak."""
    addition: Any = None

    @model_validator(mode="after")
    def _has_one_cost(self) -> Self:
        if (self.capacity_cost_per_mw_yr is None) == (self.investment_per_mw is None):
            raise ValueError("give either 'capacity_cost_per_mw_yr' or 'investment_per_mw'")
        for key in _BY_INVESTMENT:
            if key in self.model_fields_set and self.investment_per_mw is None:
                raise OptionError(key, f"'{key}' applies only with 'investment_per_mw'")
            if getattr(self, key) is None and self.investment_per_mw is not None:
                raise OptionError("investment_per_mw", f"'investment_per_mw' needs '{key}'")
        if self.damage_per_mwh <= self.variable_cost_per_mwh:
            raise OptionError("damage_per_mwh", "'damage_per_mwh' must be above 'variable_cost_per_mwh'")
        for key in ("derating", "area_shares"):
            if self.addition is not None and key in self.model_fields_set:
                raise OptionError(key, f"'{key}' applies to firm capacity, not to the units of an 'addition'")
        return self

    @property
    def cost_per_mw_yr(self) -> float:
        """The yearly cost of one firm MW, or of one MW of the units to add."""
        if self.investment_per_mw is None:
            return (self.capacity_cost_per_mw_yr or 0.0) / self.derating
        rate, life_yr = self.discount_rate or 0.0, self.life_yr or 1.0
        annuity = rate / -math.expm1(-life_yr * math.log1p(rate)) if rate else 1 / life_yr
        return (self.investment_per_mw * annuity + self.fixed_cost_per_mw_yr) / self.derating

    @property
    def target_h_per_yr(self) -> float:
        """The LOLE at which one more firm MW just pays: CONE over VoLL."""
        return self.cost_per_mw_yr / (self.damage_per_mwh - self.variable_cost_per_mwh)
