"""A scheme in brief."""

import math
from collections.abc import Callable, Iterator

from gridproof.results.exhibits import Cell, Column, Fact, Table
from gridproof.results.result import SystemSummary
from gridproof.systems.scheme.diagram import diagrams
from gridproof.systems.scheme.model import Component, Scheme
from gridproof.wording import listed


def summarise(scheme: Scheme) -> SystemSummary:
    loads_kw = [point.average_kw for point in scheme.load_points if point.average_kw is not None]
    facts = [
        Fact("Components", len(scheme.components)),
        Fact("Without outage data", sum(not each.has_outage_data for each in scheme.components)),
        Fact("Load points", len(scheme.load_points)),
        Fact("Customers", sum(point.customers for point in scheme.load_points)),
        *([Fact("Average load", sum(loads_kw), "kW")] if loads_kw else []),
    ]
    tables = [_outage_table(scheme), *_switching_tables(scheme), *_common_mode_tables(scheme), *_load_tables(scheme)]
    return SystemSummary(facts=facts, tables=tables, graphs=diagrams(scheme))


def _columns(*wanted: tuple[str, str, Callable[[Component], Cell]], rows: list[Component]) -> list[Column]:
    """The ids of the components, and those of the wanted columns that hold anything. A zero is left blank."""
    found = [Column(name, [cell(each) or None for each in rows], unit) for name, unit, cell in wanted]
    return [Column("Component", [each.id for each in rows]), *(each for each in found if any(each.values))]


def _outage_table(scheme: Scheme) -> Table:
    columns = _columns(
        ("At", "", lambda each: " – ".join(scheme.nodes[node] for node in each.nodes)),
        ("Failures", "1/yr", lambda each: each.failure_rate_per_yr),
        ("Of them active", "1/yr", lambda each: each.active_rate_per_yr),
        ("Repair", "h", lambda each: each.repair_h),
        ("Maintenance", "1/yr", lambda each: each.planned_rate_per_yr),
        ("Each lasts", "h", lambda each: each.planned_h),
        rows=list(scheme.components),
    )
    return Table("components", "Components", columns)


def _switching_tables(scheme: Scheme) -> Iterator[Table]:
    if switched := [each for each in scheme.components if _is_switched(each) or each.stuck_probability]:
        columns = _columns(
            ("Switching time", "h", lambda each: each.switching_h if _is_switched(each) else None),
            ("Switched", "", lambda each: _how_switched(each) if _is_switched(each) else None),
            ("Chance of sticking", "", lambda each: each.stuck_probability),
            ("Chance of closing", "", lambda each: f"{each.transfer_probability:g}" if each.normally_open else None),
            rows=switched,
        )
        note = "The time is that to isolate a component after a short circuit, or to close one that is normally open."
        yield Table("switching", "Switching", columns, note)
    if closed := [each for each in scheme.components if each.is_timed_switch]:
        columns = _columns(
            ("Switching time", "h", lambda each: each.switching_h), ("Switched", "", _how_switched), rows=closed
        )
        note = "Each is opened after its time, to isolate a short circuit elsewhere."
        yield Table("closed-switches", "Closed switches", columns, note)


def _common_mode_tables(scheme: Scheme) -> Iterator[Table]:
    if modes := scheme.common_modes:
        members: list[Cell] = [listed([scheme.components[at].id for at in mode.components], 20) for mode in modes]
        columns = [
            Column("Common mode", [mode.id for mode in modes]),
            Column("Takes out", members),
            Column("Failures", [mode.failure_rate_per_yr for mode in modes], "1/yr"),
            Column("Repair", [mode.repair_h for mode in modes], "h"),
        ]
        yield Table("common-modes", "Failures with a common cause", columns)


def _load_tables(scheme: Scheme) -> Iterator[Table]:
    if len(points := scheme.load_points) > 1:
        columns = [
            Column("Load point", [point.id for point in points]),
            Column("Customers", [point.customers for point in points]),
            Column("Average load", [point.average_kw for point in points], "kW"),
        ]
        yield Table("load-points", "Load points", columns)


def _how_switched(component: Component) -> str:
    return "automatically" if component.automatic else "by hand"


def _is_switched(component: Component) -> bool:
    return math.isfinite(component.switching_h) and (component.normally_open or component.active_rate_per_yr > 0)
