"""The warnings about the data of a feeder system, which both methods give."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.feeder.counting import costed_durations_h
from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.present.idle_ties import idle_tie_warnings
from gridproof.methods.feeder.time_out import expected_hours
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped, listed

_LONG_OUT = 0.01
"""A share of the year. Ignoring overlaps overstates the hours by up to the share of the year that they take."""


def data_warnings(system: FeederSystem, effects: Effects, options: Counting) -> Iterator[str]:
    yield from _overlap_warnings(system, effects)
    yield from idle_tie_warnings(system, effects)
    yield from _extrapolation_warnings(system, effects, options)


def _overlap_warnings(system: FeederSystem, effects: Effects) -> Iterator[str]:
    out_h = expected_hours(system, effects)
    long_out = [system.load_points.ids[at] for at in np.flatnonzero(out_h > _LONG_OUT * HOURS_PER_YEAR).tolist()]
    if long_out:
        yield (
            f"The time without supply is above {100 * _LONG_OUT:g} % of the year at {listed(long_out)}. At worst it is "
            f"{grouped(out_h.max())} h, with all that the indices leave out. Outages then often overlap, which is "
            f"ignored here, so the interruptions and their hours are overstated by up to "
            f"{100 * out_h.max() / HOURS_PER_YEAR:.0f} %. Check the units of the rates, lengths and times."
        )


def _extrapolation_warnings(system: FeederSystem, effects: Effects, options: Counting) -> Iterator[str]:
    for function, costed in costed_durations_h(system, effects, options):
        if len(costed) and not function.covers(costed.min(), costed.max()):
            whose = f" of '{function.customer_type}'" if function.customer_type else ""
            yield (
                f"The damage function{whose} is given from {function.duration_h[0]:.3g} to "
                f"{function.duration_h[-1]:.3g} h, but interruptions last from {costed.min():.3g} to "
                f"{costed.max():.3g} h. Its end segments are extended, so ECOST is uncertain."
            )
