"""The failure data of components, and of the sections, transformers and equipment that use them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.numerics import durations
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.scenario.outages import OUTAGE_FIELDS, read_outages, warn_of_missing_outages
from gridproof.scenario.systems.feeder.layouts import FAILURE_FIELDS, LONGEST_H
from gridproof.systems.feeder import PERMANENT, PLANNED, SOURCE, TEMPORARY, Component, Elements, Outages, Zones
from gridproof.systems.outages import HOURS_PER_YEAR

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import Table

MOST_PER_YEAR = 1e6


class FailureData(NamedTuple):
    """One row per row of a table. The first three have a column for each kind of outage."""

    rate_per_yr: Floats
    per_km: Flags
    duration_h: Floats
    law: Ints
    variation: Floats

    @classmethod
    def none(cls, rows: int) -> "FailureData":
        return cls(
            np.zeros((rows, 3)), np.zeros((rows, 3), bool), np.zeros((rows, 3)), np.zeros(rows, int), np.ones(rows)
        )


class Users(NamedTuple):
    """The rows of a table that can fail, in an order that does not depend on that of the table."""

    table: "Table"
    noun: str
    component_field: str
    rows: Ints
    node: Ints
    zone: Ints


def read_failure_data(table: "Table", replace: bool) -> FailureData:
    data = FailureData.none(len(table))
    if not _has_own_data(table).any():
        return data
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
    replaced = table.given("replacement_h") & replace
    data.rate_per_yr[:, PERMANENT] = np.where(fails, outages.failure_rate_per_h * HOURS_PER_YEAR, 0.0)
    data.per_km[:, PERMANENT] = per_km
    data.duration_h[:, PERMANENT] = np.where(replaced, table.numbers("replacement_h"), repair_h)
    for kind, name in ((TEMPORARY, "temporary"), (PLANNED, "planned")):
        each, by_km = f"{name}_rate_per_yr", f"{name}_rate_per_km_yr"
        table.complain(table.given(each) & table.given(by_km), each, f"cannot stand beside '{by_km}'; leave one out")
        data.rate_per_yr[:, kind] = table.numbers(each, 0.0) + table.numbers(by_km, 0.0)
        data.per_km[:, kind] = table.given(by_km)
    planned = table.given("planned_rate_per_yr") | table.given("planned_rate_per_km_yr")
    table.complain(
        (data.rate_per_yr[:, PLANNED] > 0) & ~table.given("planned_h"), None, "planned work needs 'planned_h'"
    )
    table.complain(table.given("planned_h") & ~planned, "planned_h", "needs 'planned_rate_per_yr' beside it")
    data.duration_h[:, PLANNED] = table.numbers("planned_h", 0.0)
    table.complain(data.rate_per_yr.max(axis=1) > MOST_PER_YEAR, None, f"a rate is above {MOST_PER_YEAR:g} a year")
    data.law[:], data.variation[:] = _repair_laws(table, repair_h)
    return data


def _has_own_data(table: "Table") -> Flags:
    return np.asarray(np.any([table.given(field.name) for field in FAILURE_FIELDS], axis=0))


def _repair_laws(table: "Table", repair_h: Floats) -> tuple[list[int], Floats]:
    laws = table.texts("repair_distribution", "exponential")
    implied = np.array([durations.VARIATION_OF.get(law, np.nan) for law in laws])
    free, given = np.isnan(implied), table.given("repair_sd_h")
    table.complain(free & ~given, "repair_distribution", lambda row: f"a {laws[row]} law needs 'repair_sd_h'")
    table.complain(given & ~free, "repair_sd_h", "needs 'repair_distribution': lognormal, weibull or gamma")
    variation = np.divide(
        table.numbers("repair_sd_h"), repair_h, out=np.nan_to_num(implied), where=free & (repair_h > 0)
    )
    least, most = durations.VARIATION_RANGE
    beyond = free & (repair_h > 0) & ((variation < least) | (variation > most))
    table.complain(beyond, "repair_sd_h", f"must be from {least:g} to {most:g} times the mean repair time")
    return [durations.LAWS.index(law) for law in laws], variation


def listed_components(table: "Table", data: FailureData) -> tuple[Component, ...]:
    replacement_h = [None if np.isnan(hours) else hours for hours in table.numbers("replacement_h").tolist()]
    components = [
        Component(id, tuple(rates), tuple(per_km), tuple(hours), durations.LAWS[law], variation, spare_h)
        for id, spare_h, rates, per_km, hours, law, variation in zip(
            table.texts("id"), replacement_h, *(column.tolist() for column in data), strict=True
        )
    ]
    return tuple(sorted(components, key=lambda component: component.id))


def read_elements(
    all_users: Sequence[Users], component_ids: list[str], shared: FailureData, replace: bool, zones: Zones
) -> tuple[Elements, Outages]:
    names, components, parts = list[str](), list[str](), list[FailureData]()
    places, unprotected = {id: place for place, id in enumerate(component_ids)}, _reaches_source(zones)
    for users in all_users:
        data = _data_of(users, places, shared, replace)
        users.table.complain(
            users.rows[(data.rate_per_yr[:, TEMPORARY] > 0) & unprotected[users.zone]],
            None,
            "it has temporary faults, but no device above it is sure to clear them; add a breaker or a recloser",
        )
        ids, types, rows = users.table.texts("id"), users.table.texts(users.component_field), users.rows.tolist()
        names += [f"{users.noun} {ids[row]}" for row in rows]
        components += [types[row] for row in rows]
        parts.append(data)
    data = FailureData(*map(np.concatenate, zip(*parts, strict=True)))
    element, kind = np.nonzero(data.rate_per_yr > 0)
    outages = Outages(
        element=element,
        kind=kind,
        rate_per_yr=data.rate_per_yr[element, kind],
        duration_h=data.duration_h[element, kind],
        law=np.where(kind == PERMANENT, data.law[element], durations.LAWS.index("fixed")),
        variation=data.variation[element],
    )
    node, zone = np.concatenate([[users.node, users.zone] for users in all_users], axis=1)
    return Elements(tuple(names), tuple(components), node, zone), outages


def _data_of(users: Users, places: dict[str, int], shared: FailureData, replace: bool) -> FailureData:
    """Their own data or their component's, with rates per km multiplied out."""
    table, field = users.table, users.component_field
    component = table.look_up(field, places, "component")
    table.complain(table.given(field) & _has_own_data(table), field, "give a component or failure data, not both")
    if users.noun != "transformer":
        warn_of_missing_outages(
            table,
            ~table.given(field) & ~_has_own_data(table) & (table.numbers("length_km") != 0),
            field,
            "failure_rate_per_km_yr",
        )
    data = read_failure_data(table, replace)
    for own, of_component in zip(data, shared, strict=True):
        own[component >= 0] = of_component[component[component >= 0]]
    remedy = "give 'length_km'" if users.noun == "section" else "only a section has a length"
    table.complain(data.per_km.any(axis=1) & ~table.given("length_km"), None, f"its rate is per km; {remedy}")
    data.rate_per_yr[:] *= np.where(data.per_km, table.numbers("length_km", 0.0)[:, None], 1.0)
    return FailureData._make(column[users.rows] for column in data)


def _reaches_source(zones: Zones) -> Flags:
    """Whether a fault in a zone may be left for the source to clear."""
    reaches: list[bool] = []
    for parent, type, clearing in zip(zones.parent.tolist(), zones.device_types, zones.clearing.tolist(), strict=True):
        reaches.append(type == SOURCE or (clearing < 1 and reaches[parent]))
    return np.array(reaches)
