"""Joins the intervals in which a year sheds load into events, and adds up the year's quantities."""

from typing import NamedTuple

import numpy as np

from gridproof.methods.network.composite import quantities
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, BY_RISES, HELD
from gridproof.methods.network.composite.shedding import Curtailment
from gridproof.numerics.arrays import Flags, Floats

YEARLY_QUANTITIES = (*HELD, *BEGUN, AFFECTED, *BY_RISES.values())
"""The rows of a year's totals."""


class CurtailmentIntervals(NamedTuple):
    """The shortfall intervals of a year, in order. Each has one state of the network and one level of the load."""

    start_h: Floats
    end_h: Floats
    loss: Curtailment


def record_year(model: CompositeModel, intervals: CurtailmentIntervals, end_h: float) -> tuple[Floats, bool]:
    """The year's quantities by place, and whether an event of a bus that began in it still lasts at `end_h`."""
    period_h, loss = model.system.period_h, intervals.loss
    hours = np.clip(intervals.end_h, 0, period_h) - np.clip(intervals.start_h, 0, period_h)
    in_year, short, share = hours > 0, quantities.short(loss), quantities.shares(model, loss)
    whole = _interruptions(intervals, share, in_year)
    by_generation = _interruptions(intervals, quantities.shares_without_network(model, loss), in_year)
    totals = [
        *(quantities.held(model, loss) * hours[:, None]).sum(axis=1),
        (short & (_just_before(intervals, short) == 0))[in_year].sum(axis=0),
        *quantities.frequencies(model, whole.by_events, by_generation.by_events),
        quantities.by_customers(model, share[in_year].max(axis=0, initial=0.0)),
        *quantities.frequencies(model, whole.by_rises, by_generation.by_rises),
    ]
    return np.array(totals), intervals.end_h[-1] == end_h and (whole.lasts or by_generation.lasts)


class _BusInterruptions(NamedTuple):
    """The shares of the customers of each bus that a year interrupts."""

    by_events: Floats
    by_rises: Floats
    lasts: bool
    """Whether an event that began in the year takes in the last interval."""


def _interruptions(intervals: CurtailmentIntervals, share: Floats, in_year: Flags) -> _BusInterruptions:
    """The interruptions of each bus, from the share of its load that is shed in each interval."""
    count, buses = share.shape
    if not share.any():
        return _BusInterruptions(np.zeros(buses), np.zeros(buses), False)
    before = _just_before(intervals, share)
    bus, first = np.nonzero(((share > 0) & (before == 0)).T)
    deepest = np.maximum.reduceat(share.T.ravel(), bus * count + first)
    is_last = np.append(bus[1:] != bus[:-1], True)
    return _BusInterruptions(
        np.bincount(bus, deepest * in_year[first], buses).astype(np.float64),
        quantities.rises(before, share)[in_year].sum(axis=0),
        bool(np.any(in_year[first] & is_last & (share[-1, bus] > 0))),
    )


def _just_before(intervals: CurtailmentIntervals, values: Floats | Flags) -> Floats:
    """For each interval, the row of `values` of the interval that ends as it begins, or 0 where none does."""
    before = np.zeros(values.shape)
    before[1:] = values[:-1] * (intervals.start_h[1:] == intervals.end_h[:-1])[:, None]
    return before
