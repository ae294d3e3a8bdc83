"""When the risk lies: by month and by hour of the day."""

from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.systems.load import SteppedLoad


@dataclass(frozen=True)
class Timing:
    """Expected loss per period. The first axis is LOLE, then EENS."""

    by_month_and_hour: Floats
    """Of shape (2, 12, 24)."""
    std_errors: Floats | None = None
    """Of shape (2, 36): the twelve months, then the hours of the day."""


def expected_timing(load: SteppedLoad, probability_short: Floats, shortfall_mw: Floats) -> Timing:
    """Adds up the LOLP and EPNS of each segment of the load by month and hour of the day."""
    calendar = load.calendar
    middles_h, lengths_h, segments = load.cut_at(np.arange(24.0 * calendar.days) - calendar.offset_h)
    day, hour = np.divmod((middles_h + calendar.offset_h).astype(np.int64), 24)
    cells = calendar.month_of_day()[day] * 24 + hour
    risks = [np.bincount(cells, lengths_h * risk[segments], 12 * 24) for risk in (probability_short, shortfall_mw)]
    return Timing(np.reshape(risks, (2, 12, 24)))
