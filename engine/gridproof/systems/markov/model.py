"""A state diagram."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, frozen
from gridproof.wording import listed


@dataclass(frozen=True)
class MarkovSystem:
    type: ClassVar[str] = "markov"

    ids: tuple[str, ...]
    rates_per_h: Floats
    """From the state of the row to that of the column. With Weibull sojourn times, the transition probability
    divided by the mean sojourn time."""
    shape: Floats
    """The Weibull shape of each state's sojourn time; 1 is exponential."""
    failed: Flags
    capacity_mw: Floats | None
    start: Floats
    groups: dict[str, tuple[int, ...]]
    demand_mw: float | None
    period_h: float

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                frozen(value)

    @property
    def is_exponential(self) -> bool:
        return bool((self.shape == 1).all())

    @property
    def has_failure_criterion(self) -> bool:
        return bool(self.failed.any()) or (self.capacity_mw is not None and self.demand_mw is not None)

    def members(self, group: str) -> Flags:
        return np.isin(np.arange(len(self.ids)), self.groups[group])

    def names(self, states: Flags) -> str:
        return listed([self.ids[state] for state in np.flatnonzero(states)])
