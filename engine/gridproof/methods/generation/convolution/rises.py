"""The exact mean of SAIFI_RISES on one node: the sum, over a period, of every rise in the share of the load shed.

With the load L and the available capacity A, that share is s = max(0, L - A) / L. It rises when a unit fails, and at
a step of the load or of the firm capacity. The deepest share of an event is at most the sum of the rises within it, so
this count is an upper bound on SAIFI.
"""

from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import CapacityTable
from gridproof.methods.generation.convolution.exposure import NodeExposure
from gridproof.numerics.arrays import Floats, weighted_sum
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, SMALLEST_RISE


class _Loading(NamedTuple):
    """With the capacity A of the units that can fail, the share shed is max(0, net_mw - A) / load_mw."""

    load_mw: Floats
    net_mw: Floats
    """The load less the capacity that never fails."""


def expected_rises(case: NodeExposure) -> float:
    """For a load with an order in time, and units that do not both fail and change with time."""
    table = case.steady
    assert isinstance(table, CapacityTable)
    load_mw, chances = case.loads
    now = _Loading(np.maximum(load_mw, SHORTFALL_TOLERANCE_MW), load_mw - case.firm_mw[:, None])
    by_failures_per_h = (chances * _deepening_mw_per_h(table, now.net_mw) / now.load_mw).sum(axis=1)

    by_steps = 0.0
    for level in range(load_mw.shape[1]):
        before = _Loading(*(np.roll(each[:, [level]], 1, axis=0) for each in now))
        chance_before = np.roll(chances[:, [level]], 1, axis=0)
        by_steps += weighted_sum(chances * chance_before, _expected_rise(table, before, now))
    return weighted_sum(case.timeline.durations_h, by_failures_per_h) + by_steps


def _deepening_mw_per_h(table: CapacityTable, net_mw: Floats) -> Floats:
    """How much failures add to the shortfall: the integral, up to the load, of the rate of falling below each level."""
    levels_mw, falls_per_h = table.available_mw, table.cumulative_frequency_per_h
    at_levels = np.concatenate([[0.0], np.cumsum(np.diff(levels_mw) * falls_per_h[1:-1])])
    short = table.levels_short_of(net_mw)
    highest = np.maximum(short - 1, 0)
    return np.asarray(at_levels[highest] + falls_per_h[short] * np.maximum(net_mw - levels_mw[highest], 0.0))


def _expected_rise(table: CapacityTable, before: _Loading, now: _Loading) -> Floats:
    """E[max(0, s now - s before)] at a step, in which no unit changes its state.

    Both shares are straight lines in A where they are not 0, so the share rises on one side of where the lines cross.
    """
    slope = 1 / before.load_mw - 1 / now.load_mw
    rise_at_zero = now.net_mw / now.load_mw - before.net_mw / before.load_mw
    with np.errstate(divide="ignore", invalid="ignore"):
        crossing_mw = np.minimum(-rise_at_zero / slope, now.net_mw)

    def change_below(capacity_mw: Floats) -> Floats:
        return _share_below(table, now, capacity_mw) - _share_below(table, before, capacity_mw)

    whole = change_below(now.net_mw)
    below_crossing = change_below(np.where(slope == 0, now.net_mw, crossing_mw))
    rise = np.where(slope > 0, whole - below_crossing, below_crossing)
    return np.where(rise > SMALLEST_RISE * table.probability_short(now.net_mw), rise, 0.0)


def _share_below(table: CapacityTable, loading: _Loading, capacity_mw: Floats) -> Floats:
    """The mean of the share shed, counting only the states in which A is below `capacity_mw`."""
    limit_mw = np.minimum(capacity_mw, loading.net_mw)
    beyond_limit_mw = (loading.net_mw - limit_mw) * table.probability_short(limit_mw)
    return (table.expected_shortfall_mw(limit_mw) + beyond_limit_mw) / loading.load_mw
