"""What a generation system has beside its units: ties, storage, demand response and interruptible load."""

import math
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.systems.generation.chain import NEVER_FAILS, Chain
from gridproof.systems.generation.units import Units

Rating = float | Floats
"""A constant, or one value per step."""

UNLIMITED_MW = 1e9


@dataclass(frozen=True)
class Tie:
    id: str
    start: str
    end: str
    forward_mw: Rating
    """From the area `start` to the area `end`."""
    backward_mw: Rating
    chain: Chain = NEVER_FAILS


class Interface(NamedTuple):
    """A limit on all the ties between two areas together."""

    start: str
    end: str
    forward_mw: Rating
    backward_mw: Rating


@dataclass(frozen=True)
class Storage:
    """A storage unit, such as a battery or pumped hydro, with or without a natural inflow."""

    id: str
    area: str
    discharge_mw: Rating
    energy_mwh: Rating
    initial_mwh: float
    withdrawal_mw: Rating
    """The most that it takes from the grid."""
    injection_mw: Rating
    """The most that it gives to the grid, from its stored energy and its inflow together."""
    charge_mw: Rating = UNLIMITED_MW
    """The most that is stored, from the grid and the inflow together."""
    inflow_mw: Rating = 0.0
    charge_efficiency: Rating = 1.0
    discharge_efficiency: Rating = 1.0
    retention_per_h: Rating = 1.0
    chain: Chain = NEVER_FAILS


@dataclass(frozen=True)
class Shifting:
    """Demand response: load that can be deferred, and must be made up within a window."""

    id: str
    area: str
    deferral_mw: Rating
    repayment_mw: Rating
    energy_mwh: Rating
    payback_h: Rating
    chain: Chain = NEVER_FAILS
    growth_per_h: Rating = 1.0
    """The factor by which a debt grows in an hour."""
    deferral_efficiency: Rating = 1.0
    """As in PRAS, a factor on both the debt that a deferral leaves and the room for it."""
    repayment_efficiency: Rating = 1.0
    """The energy that clears 1 MWh of debt."""


@dataclass(frozen=True)
class Interruptible:
    """Load that may be cut without a loss of load, within budgets per period."""

    id: str
    area: str
    power_mw: Rating
    max_call_h: float = math.inf
    max_calls: float = math.inf
    max_energy_mwh: float = math.inf
    chain: Chain = NEVER_FAILS


class Resources(NamedTuple):
    """The units, storage and flexible demand that can be added to a system."""

    units: Units
    storage: tuple[Storage, ...] = ()
    shifting: tuple[Shifting, ...] = ()
    interruptible: tuple[Interruptible, ...] = ()
    stamps: tuple[tuple[datetime, float | None], ...] = ()
    """The start and the step of those series that carry their times."""
    out_of_service: tuple[str, ...] = ()
    """The ids of the rows with `in_service: false`."""

    @property
    def devices(self) -> tuple[Storage | Shifting | Interruptible, ...]:
        return (*self.storage, *self.shifting, *self.interruptible)

    @property
    def nameplate_mw(self) -> float:
        powers_mw = [
            *(each.injection_mw for each in self.storage),
            *(shifting.deferral_mw for shifting in self.shifting),
            *(interruptible.power_mw for interruptible in self.interruptible),
        ]
        return self.units.installed_mw + sum(float(np.max(power_mw)) for power_mw in powers_mw)

    def moved_to(self, area: str) -> "Resources":
        return Resources(
            self.units.moved_to(area),
            tuple(replace(each, area=area) for each in self.storage),
            tuple(replace(shifting, area=area) for shifting in self.shifting),
            tuple(replace(interruptible, area=area) for interruptible in self.interruptible),
        )
