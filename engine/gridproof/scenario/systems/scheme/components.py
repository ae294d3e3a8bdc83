"""The components of a scheme, and their common modes of failure."""

import math
from typing import TYPE_CHECKING

import numpy as np

from gridproof.numerics.arrays import Flags, Floats
from gridproof.scenario.outages import OUTAGE_FIELDS, read_outages, refuse_zero, warn_of_missing_outages
from gridproof.scenario.tables.fields import Field, Layout, identifier
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import CLEARING_TYPES, SWITCH_TYPES, CommonMode, Component
from gridproof.wording import suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

TYPES = (*CLEARING_TYPES, *SWITCH_TYPES, "line", "cable", "transformer", "busbar", "other")
MOST_SHARE_OUT = 0.2
"""The largest share of the time that one cause may keep a component out. Beyond it the cut-set formulas fail."""
_TOO_LONG = (
    f"it is out for more than {100 * MOST_SHARE_OUT:g} % of the time, where the formulas of cut sets do not hold; "
    "check the units, or use a 'markov' system"
)
NETWORK_FIELDS = ("from", "to", "node", "active_rate_per_yr", "active_share", "stuck_probability")

COMPONENTS = Layout(
    "components",
    [
        identifier(),
        Field(
            "type", "text", "Breakers and fuses clear short circuits; these and switches isolate them.", choices=TYPES
        ),
        Field("from", "text", "The node at one end of a branch."),
        Field("to", "text", "The node at its other end."),
        Field("node", "text", "For a busbar or the like: the node that is lost with it."),
        *OUTAGE_FIELDS,
        Field("active_rate_per_yr", help="The part of the failure rate that is short circuits.", quantity="active"),
        Field("active_share", "share", "The share of the failures that are short circuits.", quantity="active"),
        Field("planned_rate_per_yr", help="Outages for maintenance per year."),
        Field("planned_h", help="How long maintenance lasts."),
        Field("stuck_probability", "share", "The chance that a breaker or fuse fails to clear a short circuit."),
        Field("normally_open", "flag", "Whether it is closed only to restore supply; false by default."),
        Field("transfer_probability", "share", "The chance that a normally open component closes; 1 by default."),
        Field("switching_h", help="The time to isolate it after a short circuit, to open it, or to close it."),
        Field("switching", "text", "How that is done; manual by default.", choices=("manual", "automatic")),
        Field("common_mode", "text", "The id of a common mode that takes it out, or several with commas between."),
    ],
)
COMMON_MODES = Layout("common_modes", [identifier(), *OUTAGE_FIELDS], may_be_empty=True)


def read_components(
    table: "InputTable", nodes: list[tuple[int, ...]], switching_h: float | None
) -> tuple[Component, ...]:
    rate, repair_h, has_data = _forced_outages(table)
    warn_of_missing_outages(table, ~has_data)
    active, types = _active_rates(table, rate), table.texts("type", "other")
    is_open, has_own_time = table.flags("normally_open"), table.numbers("switching_h") > 0
    switching = np.where(has_own_time, table.numbers("switching_h"), switching_h or math.inf)
    planned, planned_h = table.numbers("planned_rate_per_yr", 0.0), table.numbers("planned_h", 0.0)
    clears = np.isin(types, CLEARING_TYPES)
    refuse_zero(table, "planned_h", planned > 0, "the rate of planned work")
    is_switched = is_open | (active > 0) | np.isin(types, SWITCH_TYPES)
    faults = [
        ("switching_h", is_switched & (table.numbers("switching_h") == 0), "must be above 0, not 0"),
        ("planned_h", (planned > 0) & ~table.given("planned_h"), "a value is needed with 'planned_rate_per_yr'"),
        ("planned_h", (planned_h > 0) & ~table.given("planned_rate_per_yr"), "needs 'planned_rate_per_yr'"),
        ("planned_h", planned * planned_h > MOST_SHARE_OUT * HOURS_PER_YEAR, _TOO_LONG),
        ("stuck_probability", (table.numbers("stuck_probability") > 0) & ~clears, "needs 'type: breaker' or 'fuse'"),
        ("transfer_probability", (table.numbers("transfer_probability") < 1) & ~is_open, "needs 'normally_open: true'"),
        ("node", table.given("node") & (clears | is_open), "what opens or closes needs 'from' and 'to' instead"),
    ]
    for name, rows, message in faults:
        table.complain(rows & table.sound, name, message)
    stuck, transfer = table.numbers("stuck_probability", 0.0), table.numbers("transfer_probability", 1.0)
    automatic = np.array(table.texts("switching")) == "automatic"
    data = (rate, repair_h, has_data, active, planned, planned_h, stuck, is_open, transfer, switching, automatic)
    columns = (column.tolist() for column in (*data, has_own_time))
    components = tuple(Component(*row) for row in zip(table.texts("id"), types, nodes, *columns, strict=True))
    needed = np.array(_need_times(components), dtype=bool) & np.isinf(switching)
    table.complain(needed & table.sound, "switching_h", "a value is needed, here or for the system")
    return components


def _need_times(components: tuple[Component, ...]) -> list[bool]:
    """Which components need a switching time. A short circuit needs none if its isolating switches have theirs."""
    if not any(each.is_timed_switch for each in components):
        return [each.normally_open or each.active_rate_per_yr > 0 for each in components]
    relies_on_switches = any(each.active_rate_per_yr and math.isinf(each.switching_h) for each in components)
    return [
        each.normally_open
        or (relies_on_switches and each.can_be_opened and (each.type in SWITCH_TYPES or each.stuck_probability > 0))
        for each in components
    ]


def read_common_modes(table: "InputTable | None", components: "InputTable") -> tuple[CommonMode, ...]:
    members: dict[str, list[int]] = {} if table is None else {id: [] for id in table.texts("id")}
    for row, cell in enumerate(components.texts("common_mode")):
        for name in dict.fromkeys([cell] if cell in members else filter(None, map(str.strip, cell.split(",")))):
            if name in members:
                members[name].append(row)
            else:
                components.complain([row], "common_mode", f"unknown common mode '{name}'{suggestion(name, members)}")
    if table is None:
        return ()
    rate, repair_h, has_data = _forced_outages(table)
    table.complain(table.sound & ~has_data, None, "needs 'failure_rate_per_yr' and 'mttr_h'")
    ids = table.texts("id")
    lonely = np.array([len(members[id]) < 2 for id in ids], dtype=bool) & components.sound.all()
    table.complain(lonely & table.sound, None, "at least two components must name it as their 'common_mode'")
    return tuple(CommonMode(id, tuple(members[id]), float(rate[at]), float(repair_h[at])) for at, id in enumerate(ids))


def _forced_outages(table: "InputTable") -> tuple[Floats, Floats, Flags]:
    """Failures per year, hours to repair, and whether the rows have outage data at all."""
    outages = read_outages(table)
    table.complain(table.sound & outages.lacks_rates, None, "cut sets need a rate and a time; add 'mttr_h'")
    table.complain(table.sound & (outages.unavailability > MOST_SHARE_OUT), None, _TOO_LONG)
    fails = table.sound & outages.changes_state
    repair_h = np.divide(1.0, outages.repair_rate_per_h, out=np.zeros(len(table)), where=fails)
    return np.where(fails, outages.failure_rate_per_h * HOURS_PER_YEAR, 0.0), repair_h, outages.given


def _active_rates(table: "InputTable", rate: Floats) -> Floats:
    given = table.numbers("active_rate_per_yr", 0.0)
    both = table.given("active_rate_per_yr") & table.given("active_share")
    table.complain(both, "active_share", "give this or 'active_rate_per_yr', not both")
    table.complain(
        table.sound & (given > rate * (1 + 1e-9)),
        "active_rate_per_yr",
        lambda row: f"is a part of the failure rate, so it cannot be above {rate[row]:.6g}",
    )
    active = given + rate * table.numbers("active_share", 0.0)
    return np.where(active > rate * (1 - 1e-9), rate, active)
