"""Momentary events: a sequence of reclosings counts once, and not at all if it ends in lockout."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.log.model import Records

SEQUENCE_S = 300
"""Reclosings belong to one sequence, and to the lockout after them, within these five minutes."""
_DAY_S = 86_400
_TIME_SPAN_S = 2**35
"""More than the seconds between any two dates of a log, so that a key and a time fit in one number."""


class MomentaryEvents(NamedTuple):
    """The customers of the momentary events, added up."""

    customers: float
    locked_out: float
    """The customers of the reclosings that ended in lockout, which are not momentary events."""
    repeated: float
    """The customers of the reclosings that only their customer id and their time show to be part of a sequence."""
    unclear: float
    """Among `customers`: those who may have been locked out, where the records do not tell."""


def momentary_events(records: Records, momentary: Flags, is_long: Flags) -> MomentaryEvents:
    """Counts the customers of the momentary events, for MAIFI_E.

    `momentary` flags the rows to count, and `is_long` all sustained ones, whether they are counted or not.
    """
    rows = np.flatnonzero(momentary & (records.interrupted > 0))
    if not len(rows):
        return MomentaryEvents(0.0, 0.0, 0.0, 0.0)
    customers = records.interrupted[rows]
    locked, unclear = _lockouts(records, rows, np.flatnonzero(is_long & (records.interrupted > 0)))
    repeated = _continues_a_sequence(records, rows)
    sequence = _sequences(records, rows)

    def total(chosen: Flags) -> float:
        _, firsts = np.unique(sequence[chosen], return_index=True)
        return float(customers[chosen][firsts].sum())

    counted = ~locked & ~repeated
    every, not_locked = total(np.ones(len(rows), dtype=bool)), total(~locked)
    return MomentaryEvents(total(counted), every - not_locked, not_locked - total(counted), total(counted & unclear))


def _sequences(records: Records, rows: Ints) -> Ints:
    """A number for each row, shared by those of one event that interrupt the same customers."""
    alone = np.arange(len(rows))
    if records.event is None:
        return alone
    event = records.event[rows]
    parts = [event, _groups(records)[rows], records.interrupted[rows].astype(np.int64), _customer(records)[rows]]
    return np.where(event > 0, len(rows) + _numbered(parts), alone)


def _lockouts(records: Records, rows: Ints, sustained: Ints) -> tuple[Flags, Flags]:
    """Which of the momentary `rows` end in a sustained interruption of the same customers, and which may."""
    customer, group, customers = _customer(records), _groups(records), records.interrupted[rows]
    start_s, has_time = _start_or_midnight_s(records, rows), ~np.isnan(records.start_s[rows])
    end_s = start_s + 3600 * records.duration_h[rows]
    # Customers who go out together and return at different times are not the same. A time in whole minutes is rounded.
    earliest_s = np.where(has_time, np.maximum(start_s, end_s - np.where(start_s % 60 == 0, 59, 1)), start_s)
    latest_s = end_s + SEQUENCE_S
    sustained = _near(records, sustained, start_s, latest_s)

    def following(keys: Sequence[Ints], since_s: Floats = earliest_s) -> Floats:
        return _customers_going_out(records, rows, sustained, keys, since_s, latest_s)

    event = np.zeros(len(records), dtype=np.int64) if records.event is None else records.event
    count = records.interrupted.astype(np.int64)
    has_id, has_event = customer[rows] > 0, event[rows] > 0
    locked, unclear = np.zeros((2, len(rows)), dtype=bool)
    if (has_id & has_time).any():
        locked |= has_id & has_time & (following([customer], start_s) > 0)
    if has_event.any():
        of_event = following([event, group, customer])
        as_many = following([event, group, customer, count]) > 0
        locked |= has_event & (as_many | (of_event == customers))  # The latter are restored in steps.
        unclear |= has_event & (of_event > 0)
    # Many logs give each operation an event id of its own, so different ids do not tell the customers apart.
    if (nameless := has_time & ~has_id & (customers > 1)).any():
        unclear |= nameless & (following([count, group]) > 0)
    return locked, unclear


def _customers_going_out(
    records: Records, rows: Ints, sustained: Ints, keys: Sequence[Ints], since_s: Floats, until_s: Floats
) -> Floats:
    """For each of the `rows`: the customers of the `sustained` rows that have its keys and begin between its times."""
    for key in keys:
        sustained = sustained[np.isin(key[sustained], key[rows])]
    start_s = _start_or_midnight_s(records, sustained)
    numbers = _numbered([np.concatenate([key[rows], key[sustained]]) for key in keys]) * _TIME_SPAN_S
    own, others = numbers[: len(rows)], numbers[len(rows) :] + start_s.astype(np.int64)
    order = np.argsort(others)
    before = np.concatenate([[0.0], np.cumsum(records.interrupted[sustained][order])])
    first = np.searchsorted(others[order], own + np.ceil(since_s - 1e-3).astype(np.int64), side="left")
    last = np.searchsorted(others[order], own + np.floor(until_s + 1e-3).astype(np.int64), side="right")
    return np.asarray(before[last] - before[first])


def _start_or_midnight_s(records: Records, rows: Ints) -> Floats:
    return np.where(np.isnan(records.start_s[rows]), _DAY_S * records.day[rows], records.start_s[rows])


def _near(records: Records, sustained: Ints, since_s: Floats, until_s: Floats) -> Ints:
    """The `sustained` rows that begin in any of these spans of time. In a long log they are few."""
    start_s, order = _start_or_midnight_s(records, sustained), np.argsort(since_s)
    reach_s = np.concatenate([[-np.inf], np.maximum.accumulate(until_s[order])])
    is_near: Flags = start_s <= reach_s[np.searchsorted(since_s[order], start_s, side="right")] + 1
    return sustained[is_near]


def _continues_a_sequence(records: Records, rows: Ints) -> Flags:
    """The rows that begin within five minutes of the first reclosing of a sequence of the same customer."""
    continues = np.zeros(len(rows), dtype=bool)
    customer, start_s = _customer(records)[rows], records.start_s[rows]
    order = np.flatnonzero((customer > 0) & ~np.isnan(start_s))
    order = order[np.lexsort([start_s[order], customer[order]])]
    is_close = (np.diff(customer[order]) == 0) & (np.diff(start_s[order]) <= SEQUENCE_S)
    began_s = 0.0
    for before, row in zip(order[:-1][is_close].tolist(), order[1:][is_close].tolist(), strict=True):
        if not continues[before]:
            began_s = start_s[before]
        continues[row] = start_s[row] - began_s <= SEQUENCE_S
    return continues


def _numbered(parts: Sequence[Ints]) -> Ints:
    """The different combinations of these whole numbers, numbered from 0."""
    numbers = np.zeros(len(parts[0]), dtype=np.int64)
    for part in parts:
        numbers = np.unique(numbers * (int(part.max()) + 1) + part, return_inverse=True)[1]
    return numbers


def _customer(records: Records) -> Ints:
    return np.zeros(len(records), dtype=np.int64) if records.customer is None else records.customer


def _groups(records: Records) -> Ints:
    groups = records.labels.get("group")
    return np.zeros(len(records), dtype=np.int64) if groups is None else groups.codes.astype(np.int64)
