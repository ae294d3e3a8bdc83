"""The failure data of components, and of the sections, transformers and equipment that use them."""

from collections.abc import Sequence
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.numerics import durations
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.scenario.outages import OUTAGE_FIELDS, read_outages, refuse_zero, warn_of_missing_outages
from gridproof.scenario.systems.feeder.layouts import FAILURE_FIELDS, LONGEST_H
from gridproof.scenario.systems.feeder.parallel import ParallelGroup
from gridproof.systems.feeder.model import (
    PERMANENT,
    PLANNED,
    REDUNDANT,
    SOURCE,
    TEMPORARY,
    ComponentType,
    Elements,
    FeederOutages,
    ParallelSections,
    Zones,
)
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped, quoted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

MOST_PER_YEAR = 1e6
_REDUNDANT_COMPONENT = "redundant sections"
_RARELY_OUT = 0.05
"""The formula for redundant sections overstates their joint outages by about the sum of their shares of the time."""


class FailureData(NamedTuple):
    """One row per row of a table. The first three have a column for each kind of outage."""

    rate_per_yr: Floats
    per_km: Flags
    duration_h: Floats
    distribution: Ints
    variation: Floats

    @classmethod
    def none(cls, rows: int) -> "FailureData":
        return cls(
            np.zeros((rows, 3)), np.zeros((rows, 3), bool), np.zeros((rows, 3)), np.zeros(rows, int), np.ones(rows)
        )


class ElementRows(NamedTuple):
    """The rows of a table that can fail, in an order that does not depend on that of the table."""

    table: "InputTable"
    noun: str
    component_field: str
    rows: Ints
    node: Ints
    zone: Ints
    groups: Sequence[ParallelGroup] = ()
    """The sections in parallel. All their members are among the rows."""


def read_failure_data(table: "InputTable", replace: bool) -> FailureData:
    """The failure data that the rows give themselves. With `replace`, a replacement time stands for the repair time."""
    data = FailureData.none(len(table))
    if not _has_own_data(table).any():
        return data
    repair_h = _read_permanent_faults(table, replace, data)
    _read_temporary_and_planned(table, data)
    table.complain(data.rate_per_yr.max(axis=1) > MOST_PER_YEAR, None, f"a rate is above {MOST_PER_YEAR:g} a year")
    data.distribution[:], data.variation[:] = _repair_distributions(table, repair_h)
    return data


def _read_permanent_faults(table: "InputTable", replace: bool, data: FailureData) -> Floats:
    """Fills in the column `PERMANENT` of `data`. Returns the mean repair times, whatever is replaced."""
    per_km = table.given("failure_rate_per_km_yr")
    for name in (field.name for field in OUTAGE_FIELDS if field.quantity != "repair"):
        table.complain(per_km & table.given(name), name, "cannot stand beside 'failure_rate_per_km_yr'; leave one out")
    repairs = np.any([table.given(field.name) for field in OUTAGE_FIELDS if field.quantity == "repair"], axis=0)
    table.complain((table.numbers("failure_rate_per_km_yr") > 0) & ~repairs, None, "a failure rate needs 'mttr_h'")
    outages = read_outages(table.falling_back("failure_rate_per_yr", "failure_rate_per_km_yr"))
    timed = (outages.unavailability == 0) | (outages.repair_rate_per_h >= 1 / LONGEST_H)
    table.complain(table.sound & ~timed, None, f"a feeder needs a failure rate, and an 'mttr_h' up to {LONGEST_H:g}")
    fails = table.sound & (outages.unavailability > 0)
    repair_h = np.divide(1, outages.repair_rate_per_h, out=np.zeros(len(table)), where=fails)
    repair_h = np.where(table.given("mttr_h"), table.numbers("mttr_h", 0.0), repair_h)
    for name in ("replacement_h", "repair_sd_h"):
        refuse_zero(table, name, fails, "the failure rate")
    replaced = table.given("replacement_h") & replace
    rate_follows_repair = any(table.has(field.name) for field in OUTAGE_FIELDS if field.quantity == "share")
    if table.has("mttr_h") and replaced[table.given("mttr_h")].all() and not rate_follows_repair:
        table.note_as_overruled("mttr_h")
    data.rate_per_yr[:, PERMANENT] = np.where(fails, outages.failure_rate_per_h * HOURS_PER_YEAR, 0.0)
    data.per_km[:, PERMANENT] = per_km
    data.duration_h[:, PERMANENT] = np.where(replaced, table.numbers("replacement_h"), repair_h)
    return repair_h


def _read_temporary_and_planned(table: "InputTable", data: FailureData) -> None:
    """Fills in the columns `TEMPORARY` and `PLANNED` of `data`."""
    for kind, name in ((TEMPORARY, "temporary"), (PLANNED, "planned")):
        each, by_km = f"{name}_rate_per_yr", f"{name}_rate_per_km_yr"
        table.complain(table.given(each) & table.given(by_km), each, f"cannot stand beside '{by_km}'; leave one out")
        data.rate_per_yr[:, kind] = table.numbers(each, 0.0) + table.numbers(by_km, 0.0)
        data.per_km[:, kind] = table.given(by_km)
    has_rate = table.given("planned_rate_per_yr") | table.given("planned_rate_per_km_yr")
    has_work = data.rate_per_yr[:, PLANNED] > 0
    table.complain(has_work & ~table.given("planned_h"), None, "planned work needs 'planned_h'")
    table.complain((table.numbers("planned_h") > 0) & ~has_rate, "planned_h", "needs 'planned_rate_per_yr' beside it")
    refuse_zero(table, "planned_h", has_work, "the rate of planned work")
    data.duration_h[:, PLANNED] = table.numbers("planned_h", 0.0)


def _has_own_data(table: "InputTable") -> Flags:
    return np.asarray(np.any([table.given(field.name) for field in FAILURE_FIELDS], axis=0))


def _repair_distributions(table: "InputTable", repair_h: Floats) -> tuple[list[int], Floats]:
    """For each row: the place of its distribution in `durations.DISTRIBUTIONS`, and its coefficient of variation."""
    distributions = table.texts("repair_distribution", "exponential")
    implied = np.array([durations.VARIATION_OF.get(distribution, np.nan) for distribution in distributions])
    free, given = np.isnan(implied) & (table.numbers("mttr_h") != 0), table.numbers("repair_sd_h") > 0
    lacking = free & ~table.given("repair_sd_h")
    table.complain(
        lacking, "repair_distribution", lambda row: f"a {distributions[row]} distribution needs 'repair_sd_h'"
    )
    table.complain(
        given & ~np.isnan(implied), "repair_sd_h", "needs 'repair_distribution': lognormal, weibull or gamma"
    )
    variation = np.divide(
        table.numbers("repair_sd_h"), repair_h, out=np.nan_to_num(implied), where=free & (repair_h > 0)
    )
    least, most = durations.VARIATION_RANGE
    ratio = variation.round(12)  # A ratio that is at a limit may come out just past it.
    beyond = free & table.sound & (repair_h > 0) & ((ratio < least) | (ratio > most))
    table.complain(beyond, "repair_sd_h", f"must be from {least:g} to {most:g} times the mean repair time")
    return [durations.DISTRIBUTIONS.index(distribution) for distribution in distributions], variation


def listed_components(table: "InputTable", data: FailureData) -> tuple[ComponentType, ...]:
    replacement_h = [hours or None for hours in table.numbers("replacement_h", 0.0).tolist()]
    components = [
        ComponentType(
            id, tuple(rates), tuple(per_km), tuple(hours), durations.DISTRIBUTIONS[distribution], variation, spare_h
        )
        for id, spare_h, rates, per_km, hours, distribution, variation in zip(
            table.texts("id"), replacement_h, *(column.tolist() for column in data), strict=True
        )
    ]
    return tuple(sorted(components, key=lambda component: component.id))


def read_elements(
    origins: Sequence[ElementRows],
    component_ids: list[str],
    shared: FailureData,
    replace: bool,
    zones: Zones,
    loaded: Flags,
) -> tuple[Elements, FeederOutages, tuple[ParallelSections, ...]]:
    """All that can be out of service, its outages, and the groups of parallel sections.

    The sections come first among `origins`. `loaded` marks the zones with a load point in or below them.
    """
    places, unprotected = {id: place for place, id in enumerate(component_ids)}, _reaches_source(zones)
    read = [_elements_of(origin, _data_of(origin, places, shared, replace), loaded) for origin in origins]
    for each in read:
        each.origin.table.complain(
            each.origin.rows[(each.data.rate_per_yr[:, TEMPORARY] > 0) & unprotected[each.origin.zone]],
            None,
            "it has temporary faults, but no device above it is sure to clear them; add a breaker or a recloser",
        )
    parts = [each.data for each in read]
    data = FailureData(*map(np.concatenate, zip(*parts, strict=True)))
    element, kind = np.nonzero(data.rate_per_yr > 0)
    outages = FeederOutages(
        element=element,
        kind=kind,
        rate_per_yr=data.rate_per_yr[element, kind],
        duration_h=data.duration_h[element, kind],
        distribution=np.where(kind == PERMANENT, data.distribution[element], durations.DISTRIBUTIONS.index("fixed")),
        variation=data.variation[element],
    )
    node, zone = np.concatenate([[each.origin.node, each.origin.zone] for each in read], axis=1)
    names = tuple(name for each in read for name in each.names)
    components = tuple(name for each in read for name in each.components)
    return Elements(names, components, node, zone, len(read[0].names)), outages, read[0].parallel


class _TableElements(NamedTuple):
    """The elements of one table, with each group of redundant sections as a single one."""

    origin: ElementRows
    data: FailureData
    names: list[str]
    components: list[str]
    parallel: tuple[ParallelSections, ...] = ()


def _elements_of(origin: ElementRows, data: FailureData, loaded: Flags) -> _TableElements:
    ids, types, rows = origin.table.texts("id"), origin.table.texts(origin.component_field), origin.rows.tolist()
    names, components = [f"{origin.noun} {ids[row]}" for row in rows], [types[row] for row in rows]
    _refuse_more_than_a_year(origin, data, loaded)
    if not origin.groups:
        return _TableElements(origin, data, names, components)
    place_of, parallel = {row: place for place, row in enumerate(rows)}, []
    kept = np.ones(len(rows), dtype=bool)
    for group in (group for group in origin.groups if group.rows[0] in place_of):
        members = [place_of[row] for row in group.rows]
        described = ParallelSections(
            group.kind,
            tuple(ids[row] for row in group.rows),
            tuple(types[row] for row in group.rows),
            tuple(data.rate_per_yr[members, PERMANENT].tolist()),
            tuple(data.duration_h[members, PERMANENT].tolist()),
        )
        parallel.append(described)
        if group.kind == REDUNDANT and origin.table.sound[group.rows].all():
            _warn_of_redundant(origin.table, described, data.rate_per_yr[members])
            first, kept[members[1:]] = members[0], False
            names[first], components[first] = f"{origin.noun} {' + '.join(described.ids)}", _REDUNDANT_COMPONENT
            data.rate_per_yr[first] = 0.0
            data.rate_per_yr[first, PERMANENT], data.duration_h[first, PERMANENT] = described.all_out()
            data.distribution[first], data.variation[first] = durations.DISTRIBUTIONS.index("exponential"), 1.0
    return _TableElements(
        origin._replace(rows=origin.rows[kept], node=origin.node[kept], zone=origin.zone[kept]),
        FailureData._make(column[kept] for column in data),
        list(compress(names, kept)),
        list(compress(components, kept)),
        tuple(parallel),
    )


def _warn_of_redundant(table: "InputTable", group: ParallelSections, rate_per_yr: Floats) -> None:
    """Warns where the formula for overlapping outages falls short. `rate_per_yr` is by member and kind of outage."""
    kinds = {"temporary faults": TEMPORARY, "planned work": PLANNED}
    if left_out := [words for words, kind in kinds.items() if rate_per_yr[:, kind].any()]:
        table.warn(
            f"the indices leave out the {' and '.join(left_out)} of the redundant sections {quoted(group.ids)}, "
            "although one may fail while another is out. To count that, study these sections as a 'scheme', and take "
            "its result as the 'supply'."
        )
    if all(group.rate_per_yr) and max(group.shares_out) > _RARELY_OUT:
        table.warn(
            f"the redundant sections {quoted(group.ids)} are out for up to {100 * max(group.shares_out):.0f} % of the "
            "time each. The formula for their overlap takes outages to be rare, and overstates it by a few times that "
            "share. Check the units of their rates."
        )


def _refuse_more_than_a_year(origin: ElementRows, data: FailureData, loaded: Flags) -> None:
    out_h = (data.rate_per_yr * data.duration_h).sum(axis=1)
    too_long = (out_h > HOURS_PER_YEAR) & loaded[origin.zone] & origin.table.sound[origin.rows]
    hours = dict(zip(origin.rows[too_long].tolist(), out_h[too_long].tolist(), strict=True))
    origin.table.complain(
        sorted(hours),
        None,
        lambda row: (
            f"by its rates and times, the {origin.noun} is out for {grouped(hours[row])} h a year, and a year has "
            "8760 h; check their units (a rate may be per 100 km or per 1000 km) and any length"
        ),
    )


def _data_of(origin: ElementRows, places: dict[str, int], shared: FailureData, replace: bool) -> FailureData:
    """The failure data of each row, its own or its component's, with rates per km multiplied by the length."""
    table, field = origin.table, origin.component_field
    component = table.look_up(field, places, "component")
    table.complain(table.given(field) & _has_own_data(table), field, "give a component or failure data, not both")
    if origin.noun != "transformer":
        warn_of_missing_outages(
            table,
            ~table.given(field) & ~_has_own_data(table) & (table.numbers("length_km") != 0),
            field,
            "failure_rate_per_km_yr",
        )
    data = read_failure_data(table, replace)
    for own, of_component in zip(data, shared, strict=True):
        own[component >= 0] = of_component[component[component >= 0]]
    remedy = "give 'length_km'" if origin.noun == "section" else "only a section has a length"
    table.complain(data.per_km.any(axis=1) & ~table.given("length_km"), None, f"its rate is per km; {remedy}")
    data.rate_per_yr[:] *= np.where(data.per_km, table.numbers("length_km", 0.0)[:, None], 1.0)
    return FailureData._make(column[origin.rows] for column in data)


def _reaches_source(zones: Zones) -> Flags:
    """Whether a fault in a zone may be left for the source to clear."""
    reaches: list[bool] = []
    for parent, type, clearing in zip(zones.parent.tolist(), zones.device_types, zones.clearing.tolist(), strict=True):
        reaches.append(type == SOURCE or (clearing < 1 and reaches[parent]))
    return np.array(reaches)
