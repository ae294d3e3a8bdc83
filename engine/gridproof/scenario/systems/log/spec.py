"""The keys of a log, and how its records are put together."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self
from zoneinfo import available_timezones

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from gridproof.methods.options import OptionError, Options
from gridproof.numerics.arrays import Flags
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reader
from gridproof.scenario.system_types import SystemSpec
from gridproof.scenario.systems.log import layouts, rows, stages, zone_hints, zones
from gridproof.scenario.systems.log.coverage import coverage_warnings
from gridproof.scenario.systems.log.served import MOST_GROUPS, group_customers, selected_groups
from gridproof.scenario.systems.log.timing import RecordTiming, RepeatedHour, period_hours, read_timing
from gridproof.scenario.tables import traces
from gridproof.scenario.tables.forms import TableOf
from gridproof.systems.log.model import NOT_SELECTED, LogSystem, Records, day_number
from gridproof.wording import closest, counted, grouped, quoted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable


_MOST_IN_GROUPS = 1.01
"""The groups may add up to a little more than the customers served, as the counts may be of different days."""


def _day(written: Any) -> date:
    try:
        day = date.fromisoformat(written)
    except (TypeError, ValueError):
        raise ValueError("a day of the period must be written like 2024-01-31") from None
    if not 1910 <= day.year < 2200:
        raise ValueError("a day of the period must lie in the years 1910 to 2199")
    return day


def _zone(name: str) -> str:
    zones = {zone for zone in available_timezones() if zone not in ("Factory", "localtime")}
    if name not in zones:
        by_city = {zone.rpartition("/")[2]: zone for zone in sorted(zones, reverse=True)}
        city = closest(name.rpartition("/")[2], by_city)
        raise ValueError(f"unknown time zone '{name}'; give a name such as {by_city[city or 'Bucharest']}")
    return name


def _groups(table: "InputTable") -> dict[str, float]:
    return dict(sorted(zip(table.texts("id"), table.numbers("customers").tolist(), strict=True)))


class ReportingPeriod(Options):
    """The days to report on. Both the first and the last are included."""

    first: Annotated[date, BeforeValidator(_day)] = Field(alias="from")
    """The first day."""
    last: Annotated[date, BeforeValidator(_day)] = Field(alias="to")
    """The last day."""

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.last < self.first:
            raise OptionError("to", "the period ends before it starts")
        return self


class LogSpec(SystemSpec):
    """Recorded interruptions."""

    period: ReportingPeriod
    """The days to report on. Earlier records are the history for major event days."""
    records: Annotated[Any, TableOf(layouts.RECORDS)]
    """A table with a row for each set of customers that lost and regained supply together."""
    customers_served: Annotated[float, Field(ge=1, le=layouts.MOST_CUSTOMERS)] | None = None
    """The customers of the whole system; by default those of all groups."""
    groups: Annotated[Any, TableOf(layouts.GROUPS, _groups)] | None = None
    """A table of the groups and their customers, including groups without any interruption."""
    kva_served: Annotated[float, Field(ge=1e-3, le=1e15)] | None = None
    """The connected load of the whole system, for ASIFI and ASIDI."""
    demand_mwh: Annotated[float, Field(ge=1e-6, le=1e15)] | None = None
    """The energy demanded in the period, delivered or not, for G and AIT."""
    time_zone: Annotated[str, AfterValidator(_zone)] | None = None
    """The local zone, such as Europe/Bucharest: that of the days, and of times whose header states no other."""
    repeated_hour: RepeatedHour | None = None
    """Which duration to take where the clock was set back and a time can mean two instants."""
    planned_values: list[str] | None = None
    """The values of `planned` that mean a planned interruption, where they are not yes, true or 1."""
    steps: Literal["restored", "still-out"] = "restored"
    """Whether a row's customers are those restored together, or all still out at that stage of its event."""
    unusable_rows: Literal["refuse", "allow"] = "refuse"
    """With `allow`, rows with faults are listed in the report in place of being errors."""

    def build(self, node: Map, reader: Reader) -> LogSystem:
        table, complaints = self.records, reader.complaints
        for key, message in self._lacks(table):
            reader.complain(node.key_position(key), message)
        reader.give_up_if_more_than(complaints)
        stated_zones = zones.zones_of(table, self.time_zone, self.period.first.year)
        if self.time_zone and not any(map(table.stated_zone, table.headers)):
            zone_hints.warn_of_other_zone(table, self.time_zone, self.period.first.year)
        timing = read_timing(table, self.time_zone, self.repeated_hour, stated_zones)
        named, is_respelt = rows.named_labels(table, self.groups or ())
        everything = rows.all_records(table, timing, named, self.planned_values)
        groups = self._group_customers(everything, node, reader)
        usable = rows.usable_rows(table, everything, needs_customers=self.steps == "still-out")
        if self.steps == "still-out":
            order, continues, duration_h = stages.in_stage_order(table, everything, timing, usable)
            staged = replace(everything, duration_h=duration_h, energy_mwh=rows.energy_mwh(table, duration_h))
            usable = np.isin(np.arange(len(table)), order)
            records = stages.as_interruptions(staged.take(order), continues)
        else:
            records = everything if usable.all() else everything.take(usable)
        self._refuse_faults(usable, node, reader)
        served = self._customers_served(groups, node, reader)
        reader.give_up_if_more_than(complaints)
        unusable = rows.listing(table, everything, usable)
        served_by_row = _served_by_row(everything, groups, served)
        return LogSystem(
            first_day=self.period.first,
            last_day=self.period.last,
            period_h=period_hours(self.period.first, self.period.last, self.time_zone),
            records=records,
            headers=table.headers,
            has_planned_values=self.planned_values is not None,
            customers_served=served,
            group_customers=groups,
            kva_served=self.kva_served,
            demand_mwh=self.demand_mwh,
            rows_set_aside={
                NOT_SELECTED: table.rows_left_out,
                "Unusable": int((~usable).sum()),
                "Stages that only continue an interruption": int(usable.sum()) - len(records),
            },
            unusable=unusable,
            assumptions=(*self._assumptions(timing, is_respelt), *zones.assumptions(stated_zones, self.time_zone)),
            warnings=(
                *rows.unusable_warnings(unusable),
                *rows.suspect_row_warnings(table, everything, timing.start_s, served_by_row, usable),
                *coverage_warnings(
                    records.day,
                    day_number(self.period.first),
                    day_number(self.period.last),
                    records.labels.get("group"),
                ),
            ),
        )

    def _lacks(self, table: "InputTable") -> Iterator[tuple[str, str]]:
        """The key and the message of each thing that the records or the other keys lack."""
        for names in (
            ("start", "start_date"),
            ("end", "end_date", "end_time", "duration_min", "duration_h", "customer_minutes"),
            ("customers", "customer_id"),
        ):
            if not any(map(table.has, names)):
                remedy = f"name the column with columns: {{{names[0]}: ...}}"
                if "duration_min" in names:
                    remedy += " or columns: {duration_min: ...}"
                yield "records", f"the records have no {quoted(names, joint='or')}; {remedy}"
        if self.customers_served is None and self.groups is None and not table.has("group_customers"):
            yield "records", "the customers served are missing; give 'customers_served', 'groups' or 'group_customers'"
        for key, is_given, field in (
            ("groups", self.groups, "group"),
            ("records", table.has("group_customers"), "group"),
            ("planned_values", self.planned_values is not None, "planned"),
            ("steps", self.steps == "still-out", "event_id"),
            ("kva_served", self.kva_served, "kva"),
        ):
            if is_given and not table.has(field):
                subject = "group_customers" if key == "records" else key
                yield key, f"'{subject}' needs the field '{field}' in the records"
        if self.groups and table.has("group_customers"):
            yield "groups", "give 'groups' or the field 'group_customers', not both"
        if self.repeated_hour and not self.time_zone:
            yield "repeated_hour", "'repeated_hour' needs 'time_zone'"

    def _group_customers(self, records: Records, node: Map, reader: Reader) -> dict[str, float | None]:
        if "group" in records.labels and len(records.labels["group"].names) > MOST_GROUPS:
            message = f"the records have more than {grouped(MOST_GROUPS)} groups; is 'group' the right column?"
            raise reader.refuse(node.key_position("records"), message)
        totals = [key for key in ("customers_served", "kva_served", "demand_mwh") if getattr(self, key)]
        declared = selected_groups(self.records, records, self.groups, totals)
        return group_customers(self.records, records, self._in_period(records), declared, not self.customers_served)

    def _in_period(self, records: Records) -> Flags:
        return (records.day >= day_number(self.period.first)) & (records.day <= day_number(self.period.last))

    def _refuse_faults(self, usable: Flags, node: Map, reader: Reader) -> None:
        table, position = self.records, node.key_position("records")
        faulty = np.zeros(len(table), dtype=bool)
        for fault in table.faults:
            faulty[fault.rows] = True
        count = int(faulty.sum())
        if count == 0 or (self.unusable_rows == "allow" and count <= rows.MOST_UNUSABLE and usable.any()):
            return
        for fault in table.faults:
            table.report(fault)
        if self.unusable_rows == "refuse":
            remedy = "mend them, or write 'unusable_rows: allow' to list them in the report"
        else:
            remedy = f"at most {grouped(rows.MOST_UNUSABLE)} may be, and not all; check 'columns' and 'date_format'"
        reader.complain(position, f"unusable: {grouped(count)} of {counted(len(table), 'row')}; {remedy}")

    def _customers_served(self, groups: dict[str, float | None], node: Map, reader: Reader) -> float:
        in_groups = sum(count or 0.0 for count in groups.values())
        if self.customers_served is None:
            if unknown := [group for group, count in groups.items() if count is None]:
                reader.complain(
                    node.key_position("records"), f"no row gives the 'group_customers' of {quoted(unknown)}"
                )
        elif in_groups > _MOST_IN_GROUPS * self.customers_served:
            message = f"'customers_served' is below the {grouped(in_groups)} customers of the groups"
            reader.complain(node.value_position("customers_served"), message)
        return self.customers_served or in_groups

    def _assumptions(self, timing: RecordTiming, is_respelt: bool) -> Iterator[str]:
        yield "An interruption belongs wholly to the local day on which it began, even if it ends after the period."
        if self.time_zone is None:
            yield "No time zone is declared, so a change of the clock within an interruption is not allowed for."
        else:
            yield f"Clock times are those of {self.time_zone}, and durations allow for its changes of the clock."
        if timing.in_repeated_hour:
            yield (
                f"The {self.repeated_hour} possible duration is taken for {counted(timing.in_repeated_hour, 'row')} "
                "with a time in the hour that the clock repeats."
            )
        if self.records.has("end_time") and not (self.records.has("end") or self.records.has("end_date")):
            yield "An end time that is earlier than the start is on the next day. No interruption lasts 24 h or more."
        if self.records.has("customer_minutes"):
            yield "Where customer minutes are given, the duration is their mean over the row's customers."
        if self.steps == "still-out":
            yield (
                "A row counts the customers still out at one stage of its event. The last to go out return first. A "
                "stage that ends within a minute of the next, or within the rounding of its duration, lasts until then."
            )
        if self.customers_served is None and self.groups is None:
            yield (
                "The customers served are those of the groups in the log. If a group had no interruption at all, it "
                "is missing, and the indices are too high."
            )
        if is_respelt:
            yield f"{traces.JOINED_NAMES}, among groups and among causes."


def _served_by_row(records: Records, groups: dict[str, float | None], served: float) -> np.ndarray:
    if "group" not in records.labels:
        return np.full(len(records), served)
    labels = records.labels["group"]
    return np.asarray(np.array([groups.get(name) or served for name in labels.names])[labels.codes])
