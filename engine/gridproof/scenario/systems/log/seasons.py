"""Whether a calm season explains a stretch of a log without records."""

import numpy as np

from gridproof.numerics.arrays import Flags, Ints

DAYS_OF_A_SEASON = 21
_DAYS_BESIDE = 42
"""On each side of a stretch. More would reach from a calm season into a busy one."""
_DAYS_OF_A_YEAR = 365.25
_SEASONAL_SCORE = 3.2
"""Of logs without seasons, one in five scores higher (chi-squared with two degrees of freedom)."""


def is_calm_season(stretch: tuple[int, int], seen: Ints, least_chance: float) -> bool:
    """Whether the log has seasons, and just these days are empty with `least_chance` or more in theirs.

    The stretch is its first day and its length, and `seen` has the days with records. It is judged by the same dates
    of other years, and by the calmer of its two sides, since a season may begin or end within it.
    """
    start, length = stretch
    days = np.arange(seen[0], seen[-1] + 1)
    days = days[(days < start) | (days >= start + length)]
    has_record = np.isin(days, seen)
    if not _has_seasons(days, has_record):
        return False
    sides = has_record[days < start][-_DAYS_BESIDE:], has_record[days >= start][:_DAYS_BESIDE]
    telling = [side for side in sides if len(side) >= DAYS_OF_A_SEASON] or [np.concatenate(sides)]
    by_sides = max(_chance_beside(side, length) for side in telling)
    by_other_years = _chance_beside(has_record[(days - start) % _DAYS_OF_A_YEAR < length], length)
    return min(by_sides, by_other_years) >= least_chance


def _has_seasons(days: Ints, has_record: Flags) -> bool:
    """Whether a yearly wave explains more of which days have records than chance would."""
    deviations, angles = has_record - has_record.mean(), 2 * np.pi * days / _DAYS_OF_A_YEAR
    waves = np.column_stack([np.ones(len(days)), np.cos(angles), np.sin(angles)])
    explained = waves @ np.linalg.lstsq(waves, deviations, rcond=None)[0]
    return bool((explained**2).sum() > _SEASONAL_SCORE * deviations.var())


def _chance_beside(has_record: Flags, length: int) -> float:
    """That none of the days with records falls into `length` further days, if all days are alike (Fisher's test)."""
    left = len(has_record) - np.arange(np.count_nonzero(has_record))
    return float(np.prod(left / (left + length)))
