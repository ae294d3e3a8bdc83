"""Outage data, written the same way for every kind of component."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.numerics.arrays import Flags, Floats
from gridproof.scenario.tables.fields import MOST_COMPLAINTS, Field
from gridproof.systems.outages import HOURS_PER_YEAR, Outages
from gridproof.wording import listed

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

OUTAGE_FIELDS = (
    Field("forced_outage_rate", "share", "The share of the time spent out of service.", quantity="share"),
    Field("availability", "share", "The share of the time spent in service.", quantity="share"),
    Field("mttf_h", help="The mean time to failure.", quantity="failure"),
    Field("failure_rate_per_yr", help="Failures per 8760 h in service.", quantity="failure"),
    Field("failure_rate_per_h", help="Failures per hour in service.", quantity="failure"),
    Field("mttr_h", help="The mean time to repair.", quantity="repair"),
    Field("repair_rate_per_yr", help="Repairs per 8760 h out of service.", quantity="repair"),
    Field("repair_rate_per_h", help="Repairs per hour out of service.", quantity="repair"),
)

_ZERO_ONLY_IF_PERFECT = ("mttf_h", "mttr_h", "repair_rate_per_yr", "repair_rate_per_h")
"""Exports fill these with 0 for what never fails. Such a 0 is read as an empty cell."""
_MOST_ROUNDING = 0.05
"""However few digits a figure has, it is taken to be good to this share."""
_NOTICEABLE = 0.005
"""A difference of more than this share draws a warning, even if rounding can explain it."""


class _Figure(NamedTuple):
    """One of the three quantities, by row."""

    value: Floats
    rounding: Floats
    """How far rounding may have moved the value, as a share of it."""
    field: np.ndarray

    @property
    def given(self) -> Flags:
        return ~np.isnan(self.value)


def read_outages(table: "InputTable") -> Outages:
    """The unavailability and the rates of each row, from any set of fields that determines them.

    Where a row gives more than that, the figures must agree, and the times or rates are used.
    """
    may_fail = ~never_fails(table)
    for name in _ZERO_ONLY_IF_PERFECT:
        refuse_zero(table, name, may_fail, "the failure rate or the forced outage rate")
    with np.errstate(divide="ignore", invalid="ignore"):
        share, failure, repair = (_figure(table, quantity) for quantity in ("share", "failure", "repair"))
        q, lam, mu = share.value, failure.value, repair.value
        implied = np.where(lam == 0, 0.0, lam / (lam + mu))
        _refuse_insufficient(table, share, failure, repair)
        _reconcile(table, share, failure, repair, implied)
        given = share.given | failure.given | repair.given
        unavailability = np.nan_to_num(np.where(np.isnan(implied), q, implied))
        lam = np.where(unavailability == 0, 0.0, np.where(failure.given, lam, mu * q / (1 - q)))
        mu = np.where(repair.given | (unavailability == 0), mu, lam * (1 - q) / q)
    _note_timing_fields(table, implied)
    return Outages(unavailability, lam, mu, given)


def _note_timing_fields(table: "InputTable", implied: Floats) -> None:
    """Notes the fields that only say how long outages last, and have no part in any unavailability.

    `implied` is the unavailability that the times of a row give. Where it is 0, any repair time gives the same.
    """
    is_from_times = ~np.isnan(implied) & table.flags("in_service", True)
    decides = {"failure": is_from_times, "repair": is_from_times & (implied > 0)}
    for field in OUTAGE_FIELDS:
        name, quantity = field.name, field.quantity
        if quantity in decides and table.has(name) and not decides[quantity][table.given(name)].any():
            table.note_as_timing(name)


def never_fails(table: "InputTable") -> Flags:
    """The rows that state a failure rate or a forced outage rate of 0."""
    zeros = [table.numbers(name) == 0 for name in ("forced_outage_rate", "failure_rate_per_yr", "failure_rate_per_h")]
    return np.asarray(np.any([*zeros, table.numbers("availability") == 1], axis=0))


def refuse_zero(table: "InputTable", name: str, occurs: Flags, rate: str) -> None:
    """Refuses a time of 0 in the rows where the outage that it describes occurs. `rate` names what says so."""
    table.complain(occurs & (table.numbers(name) == 0), name, f"must be above 0, not 0, unless {rate} is 0")


def warn_of_missing_outages(table: "InputTable", lacking: Flags, *others: str) -> None:
    """Warns of the rows that lack outage data. `others` are further fields through which a row may fail."""
    names = [*(field.name for field in OUTAGE_FIELDS), *others]
    table.warn_of_gaps(
        lacking, names, "outage data", "which therefore never fail. If that is meant, give them a rate of 0."
    )


def _figure(table: "InputTable", quantity: str) -> _Figure:
    """The forced outage rate, or a rate per hour, from the first of its fields that each row gives."""
    rows = len(table)
    figure = _Figure(np.full(rows, np.nan), np.zeros(rows), np.full(rows, "", dtype=object))
    for name in (field.name for field in OUTAGE_FIELDS if field.quantity == quantity):
        written = table.numbers(name)
        if name in _ZERO_ONLY_IF_PERFECT:
            written = np.where(written == 0, np.nan, written)
        given = ~np.isnan(written)
        if not given.any():
            continue
        value = _converted(name, written)
        rounding = np.fmin(table.rounding(name) / (value if quantity == "share" else written), _MOST_ROUNDING)
        clash = given & figure.given & _differ(value, figure.value, rounding + figure.rounding)
        table.complain(clash, name, lambda row: f"contradicts '{figure.field[row]}'; correct one, or leave one out")
        first = given & ~figure.given
        figure.value[first], figure.rounding[first], figure.field[first] = value[first], rounding[first], name
    return figure


def _converted(name: str, written: Floats) -> Floats:
    if name == "availability":
        return np.round(1 - written, 15)
    if name in ("mttf_h", "mttr_h"):
        return 1 / written
    return written / HOURS_PER_YEAR if name.endswith("_per_yr") else written


def _differ(first: Floats, second: Floats, rounding: Floats | float) -> Flags:
    return np.abs(first - second) > (rounding + 1e-12) * np.maximum(first, second)


def _refuse_insufficient(table: "InputTable", share: _Figure, failure: _Figure, repair: _Figure) -> None:
    table.complain(
        table.sound & (failure.value > 0) & ~share.given & ~repair.given,
        None,
        lambda row: f"'{failure.field[row]}' alone is not enough; add 'mttr_h' or 'forced_outage_rate'",
    )
    table.complain(
        table.sound & repair.given & ~share.given & ~failure.given,
        None,
        lambda row: f"'{repair.field[row]}' alone is not enough; add 'mttf_h' or 'forced_outage_rate'",
    )
    for impossible, other, state in (
        ((share.value == 0) & (failure.value > 0), failure, "never fails"),
        ((share.value == 1) & repair.given, repair, "is never repaired"),
    ):
        for row in np.flatnonzero(impossible & table.sound)[:MOST_COMPLAINTS].tolist():
            table.complain([row], share.field[row], f"says that it {state}, which contradicts '{other.field[row]}'")


def _reconcile(table: "InputTable", share: _Figure, failure: _Figure, repair: _Figure, implied: Floats) -> None:
    rounding = share.rounding + (1 - implied) * (failure.rounding + repair.rounding)
    clash = table.sound & _differ(implied, share.value, rounding)

    def message(row: int) -> str:
        value = implied[row] if share.field[row] == "forced_outage_rate" else 1 - implied[row]
        others = listed([f"'{name}'" for name in (failure.field[row], repair.field[row]) if name])
        return f"contradicts {others}, by which it is {value:.6g}; correct one, or leave one out"

    for name in ("forced_outage_rate", "availability"):
        table.complain(clash & (share.field == name), name, message)
    rough = np.flatnonzero(table.sound & _differ(implied, share.value, _NOTICEABLE))
    if len(rough):
        table.warn(
            f"the forced outage rate of {listed([table.name_of(row) for row in rough.tolist()])} differs by more than "
            f"{100 * _NOTICEABLE:g} % from what the times or rates imply. That may be rounding; "
            "the times or rates are used."
        )
