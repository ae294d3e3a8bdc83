"""The threshold of a feeder method, applied to the interruptions of its bulk supply."""

from typing import NamedTuple

import numpy as np

from gridproof.methods.sustained import Sustained
from gridproof.results.counted import Durations
from gridproof.results.result import Result


class SustainedShares(NamedTuple):
    """The part of each of the supply's indices that comes from sustained interruptions."""

    interruptions: float = 1.0
    hours: float = 1.0
    energy: float = 1.0


def sustained_shares(source: Result, at: str, sustained: Sustained | None) -> SustainedShares:
    """The shares are 1, unless there is a threshold and the source tells how long its interruptions last."""
    durations = known_durations(source, at)
    if sustained is None or durations is None:
        return SustainedShares()
    counts = np.array(durations.duration_s) >= sustained.shortest_s
    parts = np.array([durations.saifi, durations.saidi_h, durations.eens_mwh])
    if not any(durations.eens_mwh):  # Without loads, the energy is lost for the same share of the time.
        parts[2] = parts[1]
    return SustainedShares._make(float(each[counts].sum() / each.sum()) if each.any() else 1.0 for each in parts)


def known_durations(source: Result, at: str) -> Durations | None:
    """The indices of a place split by duration, if the source's method gives them."""
    return source.counted.durations.get(at) if source.counted and source.counted.durations else None
