"""The indices of a set of records, by the formulas that IEEE Std 1366 and European regulators use."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from gridproof.methods.log.reclosings import MomentaryEvents
from gridproof.methods.log.selection import Rules
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.labels import Labels
from gridproof.results.result import SYSTEM, Estimate, exact, exact_ratio, rescaled, undefined
from gridproof.systems.log.model import LogSystem, Records

OF_GROUPS = ("C", "SAIFI", "SAIDI", "CAIDI", "ASAI", "MAIFI", "ENS")
BY_CUSTOMER = ("CAIFI", "CTAIDI", "CEMI", "CELID_S", "CELID_T")
OF_THE_SYSTEM = (*OF_GROUPS, "G", "EENS", "AIT", "MAIFI_E", "ASIFI", "ASIDI", *BY_CUSTOMER)

_NO_EVENTS = "No sustained interruption was counted."
_NO_LOAD = "The counted records do not give the load lost."
_NO_DEMAND = "No 'demand_mwh' is given for these customers."


@dataclass(frozen=True)
class Sums:
    """Over the counted records, with an entry for each label."""

    rows: Floats
    interruptions: Floats
    hours: Floats
    """These two are added up over customers."""
    momentary: Floats
    energy_mwh: Floats | None
    """NaN where there are rows, and none of them gives it."""


def sums_by(labels: Labels, records: Records, sustained: Flags, momentary: Flags) -> Sums:
    long, short = labels.take(sustained), labels.take(momentary)
    customers = records.interrupted[sustained]
    operations = 1.0 if records.operations is None else records.operations[momentary]
    return Sums(
        long.sums(np.ones(len(customers))),
        long.sums(customers),
        long.sums(customers * records.duration_h[sustained]),
        short.sums(records.interrupted[momentary] * operations),
        None if records.energy_mwh is None else _known_sums(long, records.energy_mwh[sustained]),
    )


def _known_sums(labels: Labels, values: Floats) -> Floats:
    known, unknown = (labels.sums(flags.astype(float)) > 0 for flags in (~np.isnan(values), np.isnan(values)))
    return np.where(unknown & ~known, np.nan, labels.sums(np.nan_to_num(values)))


def group_indices(sums: Sums, place: int | None, served: float | None, period_h: float, at: str) -> Iterator[Estimate]:
    """`place` is that of the group among the labels; None if it has no row."""

    def total(values: Floats) -> float:
        return 0.0 if place is None else float(values[place])

    def per_customer(index: str, values: Floats) -> Estimate:
        return exact_ratio(index, total(values), served or 0.0, "The customers served are not known.", at)

    saidi = per_customer("SAIDI", sums.hours)
    yield from (per_customer("SAIFI", sums.interruptions), saidi, per_customer("MAIFI", sums.momentary))
    yield from (rescaled(saidi, index, -1 / period_h, 1.0) for index in ("C", "ASAI"))
    yield exact_ratio("CAIDI", total(sums.hours), total(sums.interruptions), _NO_EVENTS, at)
    lost_mwh = np.nan if sums.energy_mwh is None else total(sums.energy_mwh)
    yield undefined("ENS", _NO_LOAD, at) if np.isnan(lost_mwh) else exact("ENS", lost_mwh, at)


def system_indices(
    system: LogSystem, options: Rules, sustained: Flags, momentary: Flags, events: MomentaryEvents
) -> dict[str, Estimate]:
    records, served = system.records, system.customers_served
    sums = sums_by(Labels(("",), np.zeros(len(records), dtype=np.uint8)), records, sustained, momentary)
    found = {each.index: each for each in group_indices(sums, 0, served, system.period_h, SYSTEM)}
    further = [
        exact("MAIFI_E", events.customers / served),
        *_energy_indices(system, found["ENS"]),
        *_by_connected_load(system, sustained),
        *_by_customer(system, options, sustained, float(sums.interruptions[0]), float(sums.hours[0])),
    ]
    return found | {each.index: each for each in further}


def _energy_indices(system: LogSystem, lost: Estimate) -> list[Estimate]:
    expected = replace(lost, index="EENS")
    if lost.value is None:
        return [expected, undefined("G", _NO_LOAD), undefined("AIT", _NO_LOAD)]
    if system.demand_mwh is None or lost.value > system.demand_mwh:
        reason = "More energy was lost than 'demand_mwh'." if system.demand_mwh else _NO_DEMAND
        return [expected, undefined("G", reason), undefined("AIT", reason)]
    return [
        expected,
        rescaled(lost, "G", -1 / system.demand_mwh, 1.0),
        rescaled(lost, "AIT", system.period_h / system.demand_mwh),
    ]


def _by_connected_load(system: LogSystem, sustained: Flags) -> list[Estimate]:
    records = system.records
    if records.kva is None or system.kva_served is None or (sustained.any() and np.isnan(records.kva[sustained]).all()):
        reason = "It needs 'kva' in the counted records, and the 'kva_served' of these customers."
        return [undefined(index, reason) for index in ("ASIFI", "ASIDI")]
    shares = np.nan_to_num(records.kva[sustained]) / system.kva_served
    return [exact("ASIFI", shares.sum()), exact("ASIDI", (shares * records.duration_h[sustained]).sum())]


@dataclass(frozen=True)
class Histories:
    """What each identified customer, or block of customers, went through."""

    customers: Floats
    interruptions: Floats
    longest_s: Floats
    total_s: Floats


def histories(records: Records, sustained: Flags) -> Histories | str:
    """Or why they cannot be known."""
    if records.customer is None:
        return "The records do not say which customers were interrupted."
    counted = sustained & (records.interrupted > 0)
    customer, size, duration_s = (
        records.customer[counted],
        records.customers[counted],
        3600 * records.duration_h[counted],
    )
    if not customer.all():
        return "Some counted rows have no 'customer_id'."
    interruptions = np.bincount(customer).astype(np.float64)
    sizes, longest_s = np.zeros((2, len(interruptions)))
    sizes[customer] = size
    if (sizes[customer] != size).any():
        return "Rows with one 'customer_id' differ in their number of customers, so it is no fixed block."
    np.maximum.at(longest_s, customer, duration_s)
    return Histories(sizes, interruptions, np.rint(longest_s), np.rint(np.bincount(customer, duration_s)))


def _by_customer(
    system: LogSystem, options: Rules, sustained: Flags, interruptions: float, hours: float
) -> Iterator[Estimate]:
    each = histories(system.records, sustained)
    if isinstance(each, str):
        yield from (undefined(index, each) for index in ("CEMI", "CELID_S", "CELID_T"))
        affected, reason = float(options.customers_affected or 0), each
        if affected > interruptions:
            affected, reason = 0.0, "'customers_affected' is above the number of customer interruptions."
    else:
        for index, chosen in (
            ("CEMI", each.interruptions >= options.cemi_interruptions),
            ("CELID_S", each.longest_s >= np.rint(3600 * options.celid_single_h)),
            ("CELID_T", each.total_s >= np.rint(3600 * options.celid_total_h)),
        ):
            yield exact(index, each.customers[chosen].sum() / system.customers_served)
        affected, reason = float(each.customers.sum()), _NO_EVENTS
    yield exact_ratio("CAIFI", interruptions, affected, reason)
    yield exact_ratio("CTAIDI", hours, affected, reason)
