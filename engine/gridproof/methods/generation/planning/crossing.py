"""The search for the capacity at which a falling curve of risk crosses a target."""

from collections.abc import Callable

import numpy as np

LEAST_RISK = 1e-300
"""Stands for a risk of 0, which has no logarithm."""
FARTHEST_SIZES = 1000
"""No search adds more capacity than this many times the size of the system."""
_FIRST_REACH = 1 / 16
"""The first step of a search, as a share of the size of the system. Each further step doubles it."""
_BISECT_EVERY = 4
_LEAST_LOG_EXCESS = -100
"""An end this far below the target has no risk to speak of, and a secant through it would hardly move."""


def crossing(
    value: Callable[[float], float], target: float, low: float, high: float, within: float
) -> tuple[float, float]:
    """Two points, at most `within` apart, between which a falling function comes down to the target.

    The function must lie above the target at `low`, and not at `high`. Risk falls about exponentially, so the secant is
    drawn through its logarithm. The Illinois rule and a bisection every few rounds keep both ends moving.
    """

    def excess(at: float) -> float:
        return float(np.log(max(value(at), LEAST_RISK) / target))

    above, below, rounds, last_moved = excess(low), excess(high), 0, None
    while high - low > within:
        rounds += 1
        by_secant = rounds % _BISECT_EVERY and above > below > _LEAST_LOG_EXCESS
        part = above / (above - below) if by_secant else 0.5
        middle = min(max(low + part * (high - low), low + within / 2), high - within / 2)
        if (found := excess(middle)) > 0:
            if last_moved == "low":
                below /= 2
            low, above, last_moved = middle, found, "low"
        else:
            if last_moved == "high":
                above /= 2
            high, below, last_moved = middle, found, "high"
    return low, high


def capacity_for(hours: Callable[[float], float], lole_h: float, scale_mw: float, within_mw: float) -> float | None:
    """The least firm capacity, or with a minus sign the most load, with which `hours` is at most `lole_h`.

    None if no capacity is enough.
    """
    way = 1 if hours(0.0) > lole_h else -1
    near, far = 0.0, _FIRST_REACH * scale_mw
    while (hours(way * far) > lole_h) == (way > 0):
        near, far = far, 2 * far
        if far > FARTHEST_SIZES * scale_mw:
            return None
    return crossing(hours, lole_h, min(way * near, way * far), max(way * near, way * far), within_mw)[1]
