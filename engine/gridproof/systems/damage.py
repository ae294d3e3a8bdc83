"""What an interruption costs a customer."""

from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Floats


@dataclass(frozen=True)
class DamageFunction:
    """The cost of interrupting one kW, known at a few durations in rising order."""

    customer_type: str
    """Empty for the function of all types that have none of their own."""
    duration_h: Floats
    cost_per_kw: Floats

    def at(self, duration_h: Floats) -> Floats:
        """The cost per kW at these durations, interpolated in log cost against log duration.

        The end segments are extended. With only one known point, the cost is proportional to the duration.
        """
        if len(self.duration_h) == 1:
            return np.asarray(duration_h * self.cost_per_kw[0] / self.duration_h[0])
        slopes = np.diff(np.log(self.cost_per_kw)) / np.diff(np.log(self.duration_h))
        segment = np.searchsorted(self.duration_h[1:-1], duration_h)
        costs = self.cost_per_kw[segment] * (duration_h / self.duration_h[segment]) ** slopes[segment]
        return np.where(duration_h > 0, costs, 0.0)

    def covers(self, shortest_h: float, longest_h: float) -> bool:
        """Whether the costs in this range of durations need no extrapolation."""
        known = self.duration_h
        return len(known) == 1 or bool(known[0] * (1 - 1e-9) <= shortest_h and longest_h <= known[-1] * (1 + 1e-9))
