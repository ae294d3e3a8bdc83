"""How components fail and are repaired."""

from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints, frozen

HOURS_PER_YEAR = 8760.0
"""The year of a rate, whatever the period of a study."""


@dataclass(frozen=True)
class Outages:
    """Two-state outage data, one entry per component.

    A component that never fails has an unavailability and a failure rate of 0. The rates are NaN where only the
    unavailability is known.
    """

    unavailability: Floats
    failure_rate_per_h: Floats
    repair_rate_per_h: Floats
    given: Flags
    """Whether the scenario says anything about the component's outages."""

    def __post_init__(self) -> None:
        for array in vars(self).values():
            frozen(array)

    def take(self, rows: Ints) -> "Outages":
        return Outages(*(array[rows] for array in vars(self).values()))

    @property
    def changes_state(self) -> Flags:
        return (self.unavailability > 0) & (self.unavailability < 1)

    @property
    def lacks_rates(self) -> Flags:
        return self.changes_state & np.isnan(self.failure_rate_per_h)

    @property
    def cycles_per_h(self) -> Floats:
        """The frequency of failures: availability x failure rate."""
        return np.where(self.changes_state, (1 - self.unavailability) * self.failure_rate_per_h, 0.0)
