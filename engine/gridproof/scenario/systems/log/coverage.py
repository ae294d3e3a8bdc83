"""Stretches of the period in which a log has no record, for longer than chance would explain."""

from collections.abc import Iterator

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.labels import Labels
from gridproof.scenario.systems.log.seasons import DAYS_OF_A_SEASON, is_calm_season
from gridproof.systems.log.model import day_of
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
_MOST_STRETCHES = 60
"""Enough for the same part of every month to be missing for five years."""
_LEAST_DAYS_OF_A_GROUP = 10
"""A group that has records on fewer days is not judged."""
_MOST_SHARE_MISSING = 1 / 3
"""A group that is silent in several stretches for more of the time has its records in bursts."""
_TIMES_A_USUAL_PAUSE = 2
_LEAST_REGULAR_PAUSES, _TIMES_ANY_OTHER = 20, 4
"""Among so many pauses, one that is so many times as long as any other stands out even in a sparse log."""


def coverage_warnings(days: Ints, first: int, last: int, groups: Labels | None = None) -> Iterator[str]:
    """Warns of gaps in a log. `days` holds the day of each record; `first` and `last` are the period's."""
    in_period = (days >= first) & (days <= last)
    seen = np.flatnonzero(np.bincount(days[in_period] - first)) + first
    if not len(seen):
        span = f"from {day_of(int(days.min()))} to {day_of(int(days.max()))}"
        yield f"No record begins in the period. The log runs {span}."
        return
    earliest, latest = int(seen[0]), int(seen[-1])
    ends = (first, earliest - first), (latest + 1, last - latest)
    if any(_is_unlikely_end(end, seen, last - first + 1) for end in ends):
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
    if groups is None:
        return
    covered = np.arange(earliest, latest + 1)
    for start, length in stretches:
        covered = covered[(covered < start) | (covered >= start + length)]
    if gaps := list(_gaps_of_groups(days[in_period], groups.take(in_period), covered)):
        yield (
            f"No record begins {listed(gaps, joint='or')}, although other groups have records as usual then. "
            "Check that the log is complete; if it is not, the indices are too low."
        )


def _is_unlikely_end(end: tuple[int, int], seen: Ints, period_days: int) -> bool:
    """Whether the empty stretch before the first record, or after the last, is too long even for its season."""
    length = end[1]
    if length < _LEAST_EMPTY_DAYS or (1 - length / period_days) ** len(seen) >= _CHANCE_AT_AN_END:
        return False
    return not is_calm_season(end, seen, _CHANCE_AT_AN_END)


def _gaps_of_groups(days: Ints, groups: Labels, covered: Ints) -> Iterator[str]:
    """The gaps of single groups, in words.

    Time runs over the `covered` days alone, so that a gap of the whole log is not reported again for each group.
    """
    pairs = np.unique(groups.codes.astype(np.int64) * len(covered) + np.searchsorted(covered, days))
    codes, places = np.divmod(pairs, len(covered))
    present, firsts = np.unique(codes, return_index=True)
    if len(present) < 2:
        return
    judged = {
        groups.names[code]: seen
        for code, seen in zip(present.tolist(), np.split(places, firsts[1:]), strict=True)
        if groups.names[code] and len(seen) >= _LEAST_DAYS_OF_A_GROUP
    }
    groups_before = np.concatenate([[0], np.cumsum(np.bincount(places, minlength=len(covered)))])
    for name, seen in judged.items():
        if not (silent := _silent_among_others(seen, groups_before, len(judged))):
            continue
        for start, length in sorted(silent.intersection(_unlike_its_other_pauses(seen, len(covered), len(judged)))):
            since, until = (day_of(int(covered[at])) for at in (start, start + length - 1))
            yield f"in group '{name}' from {since} to {until}"


def _silent_among_others(seen: Ints, groups_before: Ints, groups: int) -> set[tuple[int, int]]:
    """A group's empty stretches that hold too much of the other groups' records to be a calm season.

    `groups_before` adds up, for each day, the groups with a record on each earlier one.
    """
    starts, ends = np.concatenate([[0], seen + 1]), np.concatenate([seen, [len(groups_before) - 1]])
    share = (groups_before[ends] - groups_before[starts]) / (groups_before[-1] - len(seen))
    chance = len(starts) * (1 - share) ** len(seen)
    unlikely = (ends - starts >= _LEAST_EMPTY_DAYS) & (chance < _CHANCE_WITHIN / groups)
    return set(zip(starts[unlikely].tolist(), (ends - starts)[unlikely].tolist(), strict=True))


def _unlike_its_other_pauses(seen: Ints, days: int, groups: int) -> list[tuple[int, int]]:
    """A group's suspiciously long stretches among so many `days` from 0, also before and after all its records."""
    earliest, latest, pauses = int(seen[0]), int(seen[-1]), _pauses(seen)
    stretches = _too_long_for_chance(seen, groups)
    if len(stretches) > 1 and sum(length for _, length in stretches) > _MOST_SHARE_MISSING * (latest - earliest):
        stretches = []
    longest_usual = pauses[: len(pauses) - len(stretches)].max(initial=0)
    for start, length in ((0, earliest), (latest + 1, days - latest - 1)):
        chance = (1 - length / days) ** (len(pauses) + 1)
        if length > _TIMES_A_USUAL_PAUSE * longest_usual and chance < _CHANCE_AT_AN_END / groups:
            stretches.append((start, length))
    return stretches


def unlikely_stretches(seen: Ints) -> list[tuple[int, int]]:
    """The first day and the length of the suspiciously long stretches between the days that have records."""
    lengths = np.diff(seen) - 1
    empty = np.sort(lengths[lengths > 0])
    suspects = _too_long_for_chance(seen)
    if stretches := [each for each in suspects if not is_calm_season(each, seen, _CHANCE_WITHIN / len(empty))]:
        return stretches
    if len(empty) >= _LEAST_REGULAR_PAUSES and empty[-1] >= max(_TIMES_ANY_OTHER * empty[-2], DAYS_OF_A_SEASON):
        return [(int(seen[lengths.argmax()]) + 1, int(empty[-1]))]
    return []


def _pauses(seen: Ints) -> Floats:
    """The days between occasions, sorted."""
    lengths = np.diff(seen) - 1
    days_in_a_row = np.diff(np.flatnonzero(np.concatenate([[True], lengths > 0, [True]])))
    within_runs = int(np.ceil(days_in_a_row / _DAYS_OF_A_STORM).sum()) - len(days_in_a_row)
    return np.sort(np.concatenate([lengths[lengths > 0], np.full(within_runs, _LEAST_PAUSE_DAYS)]))


def _too_long_for_chance(seen: Ints, groups: int = 1) -> list[tuple[int, int]]:
    """The empty stretches that chance would hardly give. Several `groups` share the risk of a false warning."""
    lengths, pauses, allowed = np.diff(seen) - 1, _pauses(seen), _CHANCE_WITHIN / groups
    # Two missing months must not hide each other, so the longest stretches are judged together.
    for count in range(min(_MOST_STRETCHES, len(pauses) - 1), 0, -1):
        if pauses[-count] >= _LEAST_EMPTY_DAYS and _chance_of_longest(pauses, count) < allowed / count**3:
            stretches = [(int(seen[at]) + 1, int(lengths[at])) for at in np.flatnonzero(lengths >= pauses[-count])]
            return [each for each in stretches if _chance_in_its_season(each, stretches, seen) < allowed]
    return []


def _chance_of_longest(pauses: Floats, count: int) -> float:
    """The probability that the `count` longest of the sorted pauses stand so far above the others by chance.

    If occasions come at random times, the pauses are exponential. So is the step from one pause to the next longer one,
    times the number of pauses that reach it.
    """
    shorter = pauses[:-count]
    below = shorter.sum() + count * shorter[-1]
    step = count * (pauses[-count] - shorter[-1])
    return float((below / (below + step)) ** len(shorter))


def _chance_in_its_season(stretch: tuple[int, int], stretches: list[tuple[int, int]], seen: Ints) -> float:
    """The probability of such a stretch anywhere in a log whose records are as rare as they are around this one."""
    start, length = stretch
    reach = max(DAYS_OF_A_SEASON, length)
    around = np.arange(max(start - reach, seen[0]), min(start + length + reach, seen[-1] + 1))
    for first, days in stretches:
        around = around[(around < first) | (around >= first + days)]
    return float(len(seen) * (1 - np.isin(around, seen).mean()) ** length)
