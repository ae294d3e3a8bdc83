"""Stretches of the period in which a log has no record, for longer than chance would explain."""

from collections.abc import Iterator

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.log import day_of
from gridproof.wording import counted, listed

_LEAST_EMPTY_DAYS = 7
"""Weekends and holidays leave shorter stretches empty."""
_CHANCE_AT_AN_END = 1e-3
_CHANCE_WITHIN = 1e-2
"""The share of complete logs with evenly spread records that may draw a warning."""
_DAYS_OF_A_STORM = 7
"""So many days in a row with records may have one cause, and count as one occasion."""
_LEAST_PAUSE_DAYS = 0.5
"""Between two occasions that follow each other without an empty day."""
_MOST_STRETCHES = 6
_LEAST_REGULAR_PAUSES, _TIMES_ANY_OTHER = 20, 4
"""Among so many pauses, one that is so many times as long as any other stands out even in a sparse log."""
_DAYS_OF_A_SEASON = 21
"""A stretch must also be unlikely by the records of so many days on each side, since a calm season has fewer."""


def coverage_warnings(days: Ints, first: int, last: int) -> Iterator[str]:
    """`days` holds the day of each record, and `first` and `last` are those of the period."""
    seen = np.flatnonzero(np.bincount(days[(days >= first) & (days <= last)] - first)) + first
    if not len(seen):
        span = f"from {day_of(int(days.min()))} to {day_of(int(days.max()))}"
        yield f"No record begins in the period. The log runs {span}."
        return
    earliest, latest = int(seen[0]), int(seen[-1])
    empty_days = max(earliest - first, last - latest)
    chance = (1 - empty_days / (last - first + 1)) ** len(seen)
    if empty_days >= _LEAST_EMPTY_DAYS and chance < _CHANCE_AT_AN_END:
        yield (
            f"The records of the period run only from {day_of(earliest)} to {day_of(latest)}. If the log does "
            "not cover the rest, the indices are too low."
        )
    if stretches := unlikely_stretches(seen):
        spans = [f"from {day_of(start)} to {day_of(start + length - 1)}" for start, length in stretches]
        empty_days = sum(length for _, length in stretches)
        others = latest - earliest + 1 - empty_days
        yield (
            f"No record begins {listed(spans, joint='or')} ({counted(empty_days, 'day')}), although {len(seen)} of the "
            f"{others} other days have some. Check that the log is complete; if it is not, the indices are too low."
        )


def unlikely_stretches(seen: Ints) -> list[tuple[int, int]]:
    """The first day and the length of the suspiciously long stretches between the days that have records."""
    lengths = np.diff(seen) - 1
    days_in_a_row = np.diff(np.flatnonzero(np.concatenate([[True], lengths > 0, [True]])))
    within_runs = int(np.ceil(days_in_a_row / _DAYS_OF_A_STORM).sum()) - len(days_in_a_row)
    pauses = np.sort(np.concatenate([lengths[lengths > 0], np.full(within_runs, _LEAST_PAUSE_DAYS)]))
    if stretches := _too_long_for_chance(seen, lengths, pauses):
        return stretches
    empty = np.sort(lengths[lengths > 0])
    if len(empty) >= _LEAST_REGULAR_PAUSES and empty[-1] >= max(_TIMES_ANY_OTHER * empty[-2], _DAYS_OF_A_SEASON):
        return [(int(seen[lengths.argmax()]) + 1, int(empty[-1]))]
    return []


def _too_long_for_chance(seen: Ints, lengths: Ints, pauses: Floats) -> list[tuple[int, int]]:
    # Two missing months must not hide each other, so the longest stretches are judged together.
    for count in range(min(_MOST_STRETCHES, len(pauses) - 1), 0, -1):
        if pauses[-count] >= _LEAST_EMPTY_DAYS and _chance_of_longest(pauses, count) < _CHANCE_WITHIN / count**3:
            stretches = [(int(seen[at]) + 1, int(lengths[at])) for at in np.flatnonzero(lengths >= pauses[-count])]
            return [each for each in stretches if _chance_in_its_season(each, stretches, seen) < _CHANCE_WITHIN]
    return []


def _chance_of_longest(pauses: Floats, count: int) -> float:
    """That so many of the sorted pauses stand so far above all others, if occasions come at random times.

    The pauses are then exponential. So is the step from one to the next longer, times the pauses that reach it.
    """
    shorter = pauses[:-count]
    below = shorter.sum() + count * shorter[-1]
    step = count * (pauses[-count] - shorter[-1])
    return float((below / (below + step)) ** len(shorter))


def _chance_in_its_season(stretch: tuple[int, int], stretches: list[tuple[int, int]], seen: Ints) -> float:
    """That a log has such a stretch anywhere, if days with records are as rare as they are around this one."""
    start, length = stretch
    reach = max(_DAYS_OF_A_SEASON, length)
    around = np.arange(max(start - reach, seen[0]), min(start + length + reach, seen[-1] + 1))
    for first, days in stretches:
        around = around[(around < first) | (around >= first + days)]
    return float(len(seen) * (1 - np.isin(around, seen).mean()) ** length)
