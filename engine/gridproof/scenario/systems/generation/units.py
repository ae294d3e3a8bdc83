"""How generating units are written."""

from collections import Counter
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.numerics import markov
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.outages import OUTAGE_FIELDS, read_outages
from gridproof.scenario.systems.generation.states import read_sojourns, sojourn_fields
from gridproof.scenario.systems.service import IN_SERVICE
from gridproof.scenario.tables.fields import Field, Layout, identifier
from gridproof.systems.generation.chain import Sojourn
from gridproof.systems.generation.units import Detail, Peaking, Units
from gridproof.systems.outages import Outages
from gridproof.wording import quoted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

MOST_UNITS = 100_000

AREA = Field("area", "text", "The area that it lies in, if the system has areas.")
PROFILE = Field("profile", "text", "The name of a series in `profiles`: the share of the capacity in each step.")

_PEAKING = (
    Field("start_failure_probability", "share", "Of a peaking unit: the chance that a start fails."),
    Field("mean_need_h", help="Of a peaking unit: the mean length of a period of need.", positive=True),
    Field("mean_reserve_h", help="Of a peaking unit: the mean time between periods of need.", positive=True),
)

UNITS = Layout(
    "units",
    [
        identifier(required=False),
        AREA,
        Field("capacity_mw", help="The capacity of one unit.", required=True, most=MOST_MW),
        Field("count", "whole", "The number of equal, independent units; 1 by default.", most=MOST_UNITS),
        IN_SERVICE,
        *OUTAGE_FIELDS,
        *sojourn_fields("failure_", "the time to failure"),
        *sojourn_fields("repair_", "the time to repair"),
        PROFILE,
        Field("maintenance_weeks_per_yr", help="Planned maintenance, for `schedule_maintenance` to place.", most=52),
        *_PEAKING,
        Field("start_order", help="Peaking units start lowest first, and otherwise in the order of their ids."),
    ],
)


class UnitRows(NamedTuple):
    table: "InputTable"
    units: Units
    """In the order of the table, and still without the series and states that other keys give them."""


def read_units(table: "InputTable") -> UnitRows:
    capacity_mw, count = table.numbers("capacity_mw", 0.0), table.numbers("count", 1).astype(np.int64)
    table.warn_of_default("count", "1")
    outages, areas = read_outages(table), table.texts("area")
    ids = table.texts("id")
    if not any(ids):
        ids = _ids_by_size(capacity_mw, areas, [count, outages.unavailability, outages.failure_rate_per_h])
    sojourns, weeks = _sojourns(table, outages), table.numbers("maintenance_weeks_per_yr", 0.0).tolist()
    outages, peaking = _peaking(table, outages, sojourns)
    details = [
        Detail(areas[row], sojourns=sojourns[row], peaking=peaking.get(row), maintenance_weeks=weeks[row])
        for row in range(len(table))
    ]
    return UnitRows(table, Units(tuple(ids), capacity_mw, count, outages, tuple(details)))


def _ids_by_size(capacity_mw: np.ndarray, areas: list[str], other_data: list[np.ndarray]) -> list[str]:
    """Names for rows that have none, which do not depend on the order of the rows."""
    ids, seen = [""] * len(capacity_mw), Counter[str]()
    for row in np.lexsort([*other_data, capacity_mw]):
        size = f"{areas[row]} {capacity_mw[row]:.9g} MW".lstrip()
        seen[size] += 1
        ids[row] = size if seen[size] == 1 else f"{size} #{seen[size]}"
    return ids


def _sojourns(table: "InputTable", outages: Outages) -> list[tuple[Sojourn, ...]]:
    with np.errstate(divide="ignore", invalid="ignore"):
        up = read_sojourns(table, "failure_", 1 / outages.failure_rate_per_h)
        down = read_sojourns(table, "repair_", 1 / outages.repair_rate_per_h)
    return [() if pair == (Sojourn(), Sojourn()) else pair for pair in zip(up, down, strict=True)]


def _peaking(
    table: "InputTable", outages: Outages, sojourns: list[tuple[Sojourn, ...]]
) -> tuple[Outages, dict[int, Peaking]]:
    """The outage data and the peaking units, by the four-state model (IEEE Task Group on peaking service units, 1972).

    The unavailability of a peaking unit becomes that while it is needed.
    """
    names = [field.name for field in _PEAKING]
    given = np.array([table.given(name) for name in names])
    is_peaking = given.sum(axis=0) > 0
    table.complain(is_peaking & ~given.all(axis=0), None, f"a peaking unit needs {quoted(names)}")
    table.complain(table.given("start_order") & ~is_peaking, "start_order", "applies to peaking units only")
    has_rates = (outages.failure_rate_per_h > 0) & (outages.repair_rate_per_h > 0)
    table.complain(is_peaking & table.sound & ~has_rates, None, "a peaking unit needs 'mttf_h' (running) and 'mttr_h'")
    unusual = np.array([bool(pair) for pair in sojourns])
    table.complain(is_peaking & table.sound & unusual, None, "the times of a peaking unit must be exponential")
    unavailability, failure, peaking = outages.unavailability.copy(), outages.failure_rate_per_h.copy(), {}
    for row in np.flatnonzero(is_peaking & table.sound).tolist():
        fails_to_start, need_h, reserve_h = (float(table.numbers(name)[row]) for name in names)
        lam, mu = float(failure[row]), float(outages.repair_rate_per_h[row])
        rates = [  # In reserve, in service, out and needed, out and not needed.
            [0, (1 - fails_to_start) / reserve_h, fails_to_start / reserve_h, 0],
            [1 / need_h, 0, lam, 0],
            [0, mu, 0, 1 / need_h],
            [mu, 0, 1 / reserve_h, 0],
        ]
        _, serving, missed, idle = markov.steady_state(np.array(rates)).tolist()
        unavailability[row], failure[row] = missed / (serving + missed), np.nan
        order = float(table.numbers("start_order", 0.0)[row])
        peaking[row] = Peaking(fails_to_start, 1 / lam, 1 / mu, missed + idle, order)
    return replace(outages, unavailability=unavailability, failure_rate_per_h=failure), peaking
