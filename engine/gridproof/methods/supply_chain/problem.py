"""The reliability and the cost of designs, and what makes one better than another."""

from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.options import Redundancy
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.supply_chain.model import RESOURCES, SupplyChain

ROUNDING = 1e-12
"""Sums that are equal on paper may differ by this share."""
BUDGETS = {f"max_{name}": name for name in RESOURCES}
STANDARDS = ("min_G", "max_interruptions_per_yr")


@dataclass(frozen=True)
class AllocationProblem:
    """A supply chain with its objective, prices and limits. Each method gives one value for each design."""

    system: SupplyChain
    options: Redundancy

    @property
    def independent(self) -> bool:
        chosen = self.options.stage_outages
        return not self.system.has_rates if chosen is None else chosen == "independent"

    @property
    def is_priced(self) -> bool:
        return self.options.payback_yr is not None

    @property
    def limits(self) -> dict[str, float]:
        """For each limit that is set, the most that its quantity may be. `min_G` limits the unavailability."""
        given = {key: value for key in (*BUDGETS, *STANDARDS) if (value := getattr(self.options, key)) is not None}
        return {key: float(1 - Decimal(repr(value))) if key == "min_G" else value for key, value in given.items()}

    def but(self, **changes: object) -> "AllocationProblem":
        """The same problem with some options changed."""
        return replace(self, options=self.options.model_copy(update=changes))

    def availability(self, designs: Designs) -> Floats:
        return np.exp(-designs["risk"]) if self.independent else 1 / (1 + designs["risk"])

    def unavailability(self, designs: Designs) -> Floats:
        """Computed directly, since 1 - availability has few digits left in a design with many spares."""
        return -np.expm1(-designs["risk"]) if self.independent else designs["risk"] / (1 + designs["risk"])

    def interruptions_per_yr(self, designs: Designs) -> Floats:
        return designs["failures_per_h"] * self.availability(designs) * HOURS_PER_YEAR

    def unserved_kwh_per_yr(self, designs: Designs) -> Floats:
        return self.unavailability(designs) * HOURS_PER_YEAR * (self.system.demand_kw or 0.0)

    def equipment_costs(self, designs: Designs) -> dict[str, Floats]:
        assert self.options.payback_yr is not None
        return {
            "Capital": designs["investment"] / self.options.payback_yr,
            "Upkeep": designs["upkeep"],
            "Losses": designs["losses_kw"] * (self.options.loss_cost_per_kw_yr or 0.0),
        }

    def damages(self, designs: Designs) -> dict[str, Floats]:
        return {
            "Energy not supplied": self.options.damage_per_kwh * self.unserved_kwh_per_yr(designs),
            "Interruptions": self.options.damage_per_interruption * self.interruptions_per_yr(designs),
        }

    def equipment_cost(self, designs: Designs) -> Floats:
        return np.asarray(sum(self.equipment_costs(designs).values()))

    def annual_cost(self, designs: Designs) -> Floats:
        return self.equipment_cost(designs) + sum(self.damages(designs).values())

    def objective(self, designs: Designs) -> Floats:
        """The quantity to be minimised."""
        if self.options.objective == "annual-cost":
            return self.annual_cost(designs)
        return designs["investment" if self.options.objective == "investment" else "risk"]

    def limited(self, key: str, designs: Designs) -> Floats:
        """The quantity on which this option sets a limit."""
        if key in BUDGETS:
            return designs[BUDGETS[key]]
        return self.unavailability(designs) if key == "min_G" else self.interruptions_per_yr(designs)

    def allows(self, designs: Designs) -> Flags:
        allowed = np.ones(len(designs), dtype=bool)
        for key, most in self.limits.items():
            allowed &= self.limited(key, designs) <= most * (1 + ROUNDING)
        return allowed

    def ranking(self, designs: Designs) -> Ints:
        """The places of the designs, best first.

        Ties go to the lower investment, then to the higher reliability, then to fewer copies in the first stages.
        """
        keys = [self.objective(designs), designs["investment"], designs["risk"]]
        return np.lexsort([*designs.counts.T[::-1], *map(_without_rounding_noise, keys[::-1])])


def _without_rounding_noise(values: Floats) -> Ints:
    """Ranks, which are equal for values that differ only by rounding."""
    distinct, places = np.unique(values, return_inverse=True)
    return np.asarray(np.cumsum(np.diff(distinct, prepend=distinct[:1]) > ROUNDING * distinct)[places])
