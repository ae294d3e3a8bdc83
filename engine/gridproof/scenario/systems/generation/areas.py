"""How areas and the ties between them are written."""

from typing import TYPE_CHECKING, Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.options import OptionError, Options, Whole
from gridproof.numerics.arrays import Floats
from gridproof.scenario.load_shapes import MOST_MW, Hours, Megawatts
from gridproof.scenario.loads import LoadSpec
from gridproof.scenario.outages import OUTAGE_FIELDS
from gridproof.scenario.systems.generation.devices import DeviceRows
from gridproof.scenario.systems.generation.states import read_chains
from gridproof.scenario.systems.generation.units import PROFILE
from gridproof.scenario.systems.service import IN_SERVICE
from gridproof.scenario.tables import fields
from gridproof.systems.generation.resources import UNLIMITED_MW, Interface, Tie

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_ENDS = [
    fields.Field("from", "text", "An area. Flows count as positive from it.", required=True),
    fields.Field("to", "text", "The area at the other end.", required=True),
]
_REVERSE = fields.Field("reverse_capacity_mw", help="The limit the other way; the same by default.", most=MOST_MW)

TIES = fields.Layout(
    "ties",
    [
        fields.identifier(),
        *_ENDS,
        fields.Field("capacity_mw", help="The limit from the first area to the second.", most=MOST_MW),
        _REVERSE,
        fields.Field("unlimited", "flag", "In place of the limits: whether it can carry any flow."),
        PROFILE,
        IN_SERVICE,
        *OUTAGE_FIELDS,
    ],
    may_be_empty=True,
)
INTERFACES = fields.Layout(
    "interfaces",
    [
        *_ENDS,
        fields.Field("capacity_mw", help="The limit on all their ties together.", required=True, most=MOST_MW),
        _REVERSE,
        PROFILE,
    ],
    may_be_empty=True,
)


class ImbalanceSpec(Options):
    """Load less available generation, normally distributed."""

    mean_mw: Annotated[float, Field(ge=-MOST_MW, le=MOST_MW)]
    """Negative where the area has a surplus on average."""
    sd_mw: Megawatts
    """Its standard deviation."""
    period_h: Hours | None = None
    """The period; that of the other areas, or 8760, by default."""


class AreaSpec(Options):
    load: LoadSpec | None = None
    """The demand of the area."""
    imbalance: ImbalanceSpec | None = None
    """In place of a load and units."""
    customers: Annotated[Whole, Field(ge=0, le=10**10)] | None = None
    """The area's weight in the system's SAIFI and SAIDI; by default its demanded energy."""
    sharing_weight_mw: Annotated[float, Field(ge=1e-3, le=MOST_MW)] | None = None
    """Stands for the load under proportional sharing, where only the imbalance is known."""

    @model_validator(mode="after")
    def _has_one_demand(self) -> Self:
        if (self.load is None) == (self.imbalance is None):
            raise ValueError("an area needs either 'load' or 'imbalance'")
        if self.load and self.sharing_weight_mw:
            raise OptionError("sharing_weight_mw", "'sharing_weight_mw' applies only with 'imbalance'")
        return self


def read_ties(
    rows: DeviceRows, states: "InputTable | None", transitions: "InputTable | None", profiles: list[Floats | None]
) -> list[Tie]:
    table = rows.table
    unlimited, limited = table.flags("unlimited"), table.given("capacity_mw")
    table.complain(~unlimited & ~limited & table.sound, "capacity_mw", "a value is needed, or 'unlimited: true'")
    limited = limited | table.given("reverse_capacity_mw") | table.given("profile")
    table.complain(unlimited & limited, "unlimited", "an unlimited tie has no capacity and no profile")
    ids, limits_mw = table.texts("id"), _limits(table)
    chains = read_chains("tie", states, transitions, ids, limits_mw)
    both = [row for row in chains if any(table.given(field.name)[row] for field in OUTAGE_FIELDS) or unlimited[row]]
    table.complain(both, None, "its states are in 'tie_states', so it needs a capacity and no outage data here")
    limits = _with_ends(table, limits_mw, profiles)
    return [Tie(id, *limits[row], chains.get(row, rows.chains[row])) for row, id in enumerate(ids)]


def read_interfaces(table: "InputTable", profiles: list[Floats | None], pairs: set[frozenset[str]]) -> list[Interface]:
    """The limits on borders. Each must be on one of the `pairs` of areas that ties join."""
    interfaces, limited = _with_ends(table, _limits(table), profiles), set[frozenset[str]]()
    for row, pair in enumerate(frozenset(interface[:2]) for interface in interfaces):
        if pair not in pairs and table.sound[row]:
            table.complain([row], None, "no tie joins these areas")
        elif pair in limited and table.sound[row]:
            remedy = "give the limit of the other direction in that row, as 'reverse_capacity_mw'"
            table.complain([row], None, f"these areas have an interface already; {remedy}")
        limited.add(pair)
    return interfaces


def _limits(table: "InputTable") -> dict[str, Floats]:
    forward_mw = table.numbers("capacity_mw", UNLIMITED_MW)
    backward_mw = np.where(table.given("reverse_capacity_mw"), table.numbers("reverse_capacity_mw"), forward_mw)
    return {"capacity_mw": forward_mw, "reverse_capacity_mw": backward_mw}


def _with_ends(table: "InputTable", limits_mw: dict[str, Floats], profiles: list[Floats | None]) -> list[Interface]:
    """The two areas of each row, and its limits in both directions under its profile."""
    starts, ends = table.texts("from"), table.texts("to")
    table.complain([row for row, end in enumerate(ends) if end == starts[row]], "to", "must be another area")
    limits = []
    for row, profile in enumerate(profiles):
        share = 1.0 if profile is None else profile
        forward_mw, backward_mw = float(limits_mw["capacity_mw"][row]), float(limits_mw["reverse_capacity_mw"][row])
        limits.append(Interface(starts[row], ends[row], forward_mw * share, backward_mw * share))
    return limits
