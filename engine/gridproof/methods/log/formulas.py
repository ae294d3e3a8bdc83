"""The indices of a set of records, by the formulas that IEEE Std 1366 and European regulators use."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from gridproof.methods.log import notes
from gridproof.methods.log.options import Rules
from gridproof.methods.log.reclosings import MomentaryEvents
from gridproof.methods.log.selection import Selection
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.labels import Labels
from gridproof.results.result import SYSTEM, Estimate, exact, exact_ratio, rescaled, undefined
from gridproof.systems.log.model import LogSystem, Records

OF_GROUPS = ("C", "SAIFI", "SAIDI", "CAIDI", "ASAI", "MAIFI", "ENS")
BY_CUSTOMER = ("CAIFI", "CTAIDI", "CEMI", "CELID_S", "CELID_T")
OF_THE_SYSTEM = (*OF_GROUPS, "G", "EENS", "AIT", "MAIFI_E", "ASIFI", "ASIDI", *BY_CUSTOMER)


@dataclass(frozen=True)
class RecordSums:
    """RecordSums over the counted records, with one entry for each label, such as each cause or group."""

    rows: Floats
    interruptions: Floats
    hours: Floats
    """The interruptions and the hours are added up over the customers."""
    momentary: Floats
    energy_mwh: Floats | None
    """NaN where there are rows, and none of them gives it."""


def sums_by(labels: Labels, records: Records, selection: Selection) -> RecordSums:
    """Adds up the selected records under each label."""
    sustained, momentary = selection.sustained, selection.momentary
    long, short = labels.take(sustained), labels.take(momentary)
    customers = records.interrupted[sustained]
    operations = 1.0 if records.operations is None else records.operations[momentary]
    return RecordSums(
        long.sums(np.ones(len(customers))),
        long.sums(customers),
        long.sums(customers * records.duration_h[sustained]),
        short.sums(records.interrupted[momentary] * operations),
        None if records.energy_mwh is None else _known_sums(long, records.energy_mwh[sustained]),
    )


def _known_sums(labels: Labels, values: Floats) -> Floats:
    """The sum of the known values for each label; NaN for a label whose values are all unknown."""
    known = labels.sums((~np.isnan(values)).astype(float)) > 0
    unknown = labels.sums(np.isnan(values).astype(float)) > 0
    return np.where(unknown & ~known, np.nan, labels.sums(np.nan_to_num(values)))


def group_indices(
    sums: RecordSums, place: int | None, served: float | None, period_h: float, at: str
) -> Iterator[Estimate]:
    """The indices of one group of customers. `place` is its position among the labels, or None if it has no row."""

    def total(values: Floats) -> float:
        return 0.0 if place is None else float(values[place])

    def per_customer(index: str, values: Floats) -> Estimate:
        return exact_ratio(index, total(values), served or 0.0, notes.NO_CUSTOMERS_SERVED, at)

    saidi = per_customer("SAIDI", sums.hours)
    yield from (per_customer("SAIFI", sums.interruptions), saidi, per_customer("MAIFI", sums.momentary))
    yield from (rescaled(saidi, index, -1 / period_h, 1.0) for index in ("C", "ASAI"))
    yield exact_ratio("CAIDI", total(sums.hours), total(sums.interruptions), notes.NO_EVENTS, at)
    lost_mwh = np.nan if sums.energy_mwh is None else total(sums.energy_mwh)
    yield undefined("ENS", notes.NO_LOAD, at) if np.isnan(lost_mwh) else exact("ENS", lost_mwh, at)


def system_indices(
    system: LogSystem, options: Rules, selection: Selection, events: MomentaryEvents
) -> dict[str, Estimate]:
    """The indices of all customers together, by name."""
    records, served, sustained = system.records, system.customers_served, selection.sustained
    sums = sums_by(Labels(("",), np.zeros(len(records), dtype=np.uint8)), records, selection)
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
        return [expected, undefined("G", notes.NO_LOAD), undefined("AIT", notes.NO_LOAD)]
    if system.demand_mwh is None or lost.value > system.demand_mwh:
        reason = notes.MORE_LOST_THAN_DEMANDED if system.demand_mwh else notes.NO_DEMAND
        return [expected, undefined("G", reason), undefined("AIT", reason)]
    return [
        expected,
        rescaled(lost, "G", -1 / system.demand_mwh, 1.0),
        rescaled(lost, "AIT", system.period_h / system.demand_mwh),
    ]


def _by_connected_load(system: LogSystem, sustained: Flags) -> list[Estimate]:
    records = system.records
    if records.kva is None or system.kva_served is None or (sustained.any() and np.isnan(records.kva[sustained]).all()):
        return [undefined(index, notes.NO_CONNECTED_LOAD) for index in ("ASIFI", "ASIDI")]
    shares = np.nan_to_num(records.kva[sustained]) / system.kva_served
    return [exact("ASIFI", shares.sum()), exact("ASIDI", (shares * records.duration_h[sustained]).sum())]


@dataclass(frozen=True)
class CustomerTotals:
    """What each identified customer, or block of customers, went through."""

    customers: Floats
    interruptions: Floats
    longest_s: Floats
    total_s: Floats


def customer_totals(records: Records, sustained: Flags) -> CustomerTotals | str:
    """The interruptions of each identified customer, or else the note that says why they cannot be known."""
    if records.customer is None:
        return notes.NO_CUSTOMER_IDS
    counted = sustained & (records.interrupted > 0)
    customer, size = records.customer[counted], records.customers[counted]
    duration_s = 3600 * records.duration_h[counted]
    if not customer.all():
        return notes.SOME_CUSTOMER_IDS_MISSING
    interruptions = np.bincount(customer).astype(np.float64)
    sizes, longest_s = np.zeros((2, len(interruptions)))
    sizes[customer] = size
    if (sizes[customer] != size).any():
        return notes.NO_FIXED_BLOCKS
    np.maximum.at(longest_s, customer, duration_s)
    return CustomerTotals(sizes, interruptions, np.rint(longest_s), np.rint(np.bincount(customer, duration_s)))


def _by_customer(
    system: LogSystem, options: Rules, sustained: Flags, interruptions: float, hours: float
) -> Iterator[Estimate]:
    each = customer_totals(system.records, sustained)
    if isinstance(each, str):
        yield from (undefined(index, each) for index in ("CEMI", "CELID_S", "CELID_T"))
        affected, reason = float(options.customers_affected or 0), each
        if affected > interruptions:
            affected, reason = 0.0, notes.TOO_MANY_AFFECTED
    else:
        for index, chosen in (
            ("CEMI", each.interruptions >= options.cemi_interruptions),
            ("CELID_S", each.longest_s >= np.rint(3600 * options.celid_single_h)),
            ("CELID_T", each.total_s >= np.rint(3600 * options.celid_total_h)),
        ):
            yield exact(index, each.customers[chosen].sum() / system.customers_served)
        affected, reason = float(each.customers.sum()), notes.NO_EVENTS
    yield exact_ratio("CAIFI", interruptions, affected, reason)
    yield exact_ratio("CTAIDI", hours, affected, reason)
