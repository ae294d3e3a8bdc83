"""How storage, load shifting and interruptible load are written."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.outages import OUTAGE_FIELDS, read_outages
from gridproof.scenario.systems.generation.units import AREA, PROFILE
from gridproof.scenario.systems.service import IN_SERVICE
from gridproof.scenario.tables.fields import Field, Layout, identifier
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.resources import Interruptible, Rating, Shifting, Storage

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_MOST_MWH = 1e11


def _layout(name: str, power: str, *own: Field) -> Layout:
    power_mw = Field("power_mw", help=power, required=True, most=MOST_MW)
    return Layout(name, [identifier(), AREA, power_mw, *own, PROFILE, IN_SERVICE, *OUTAGE_FIELDS], may_be_empty=True)


STORAGE = _layout(
    "storage",
    "The most that it gives to the grid.",
    Field("charge_mw", help="The most that it takes from the grid; as `power_mw` by default.", most=MOST_MW),
    Field("energy_mwh", help="The most that it holds.", required=True, most=_MOST_MWH),
    Field("initial_mwh", help="What it holds at the start of every period.", required=True, most=_MOST_MWH),
    Field("charge_efficiency", "share", "The share of what enters that is stored; 1 by default.", positive=True),
    Field("discharge_efficiency", "share", "The share of what leaves that is delivered; 1 by default.", positive=True),
    Field("retention_per_h", "share", "The share of the stored energy that is left after an hour; 1 by default."),
)
SHIFTING = _layout(
    "load_shifting",
    "The most load that can be deferred at once.",
    Field("repayment_mw", help="The fastest that it is made up; as `power_mw` by default.", most=MOST_MW),
    Field("energy_mwh", help="The most energy that can be owed.", required=True, most=_MOST_MWH),
    Field("payback_h", help="The time within which a debt must be made up.", required=True, positive=True),
    Field("interest_per_h", help="The share by which a debt grows in an hour; 0 by default.", least=-1, most=1),
)
INTERRUPTIBLE = _layout(
    "interruptible_load",
    "The most load that may be cut.",
    Field("max_call_h", help="The longest that one call may last.", positive=True),
    Field("max_calls", "whole", "The most calls in a period."),
    Field("max_energy_mwh", help="The most energy that may be cut in a period."),
)


class DeviceRows(NamedTuple):
    table: "InputTable"
    chains: list[Chain]


def read_devices(table: "InputTable") -> DeviceRows:
    outages = read_outages(table)
    return DeviceRows(table, [Chain.of(outages, row) for row in range(len(table))])


class _Row(NamedTuple):
    id: str
    area: str
    chain: Chain
    number: Callable[..., float]
    power: Callable[[str], Rating]
    """A power under the row's profile; `power_mw` where the field is empty."""


def _rows(rows: DeviceRows, profiles: list[Floats | None]) -> Iterator[_Row]:
    table = rows.table
    for at, (id, area, profile) in enumerate(zip(table.texts("id"), table.texts("area"), profiles, strict=True)):

        def number(name: str, default: float = math.nan, at: int = at) -> float:
            return float(table.numbers(name, default)[at])

        def power(name: str, profile: Floats | None = profile) -> Rating:
            power_mw = number(name, number("power_mw"))
            return power_mw if profile is None else power_mw * profile

        yield _Row(id, area, rows.chains[at], number, power)


def read_storage(rows: DeviceRows, profiles: list[Floats | None], inflows: Mapping[str, Floats]) -> list[Storage]:
    table = rows.table
    too_much = np.greater(table.numbers("initial_mwh"), table.numbers("energy_mwh"))
    table.complain(too_much, "initial_mwh", "must be at most 'energy_mwh'")
    for name in ("charge_efficiency", "discharge_efficiency"):
        table.warn_of_default(name, "1")
    return [
        Storage(
            row.id,
            row.area,
            discharge_mw=row.power("power_mw"),
            energy_mwh=row.number("energy_mwh"),
            initial_mwh=row.number("initial_mwh"),
            withdrawal_mw=row.power("charge_mw"),
            injection_mw=row.power("power_mw"),
            inflow_mw=inflows.get(row.id, 0.0),
            charge_efficiency=row.number("charge_efficiency", 1.0),
            discharge_efficiency=row.number("discharge_efficiency", 1.0),
            retention_per_h=row.number("retention_per_h", 1.0),
            chain=row.chain,
        )
        for row in _rows(rows, profiles)
    ]


def read_load_shifting(rows: DeviceRows, profiles: list[Floats | None]) -> list[Shifting]:
    return [
        Shifting(
            row.id,
            row.area,
            row.power("power_mw"),
            row.number("repayment_mw", row.number("power_mw")),
            row.number("energy_mwh"),
            row.number("payback_h"),
            row.chain,
            1 + row.number("interest_per_h", 0.0),
        )
        for row in _rows(rows, profiles)
    ]


def read_interruptible_load(rows: DeviceRows, profiles: list[Floats | None]) -> list[Interruptible]:
    return [
        Interruptible(
            row.id,
            row.area,
            row.power("power_mw"),
            row.number("max_call_h", math.inf),
            row.number("max_calls", math.inf),
            row.number("max_energy_mwh", math.inf),
            row.chain,
        )
        for row in _rows(rows, profiles)
    ]
