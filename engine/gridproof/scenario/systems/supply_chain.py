"""How a `supply-chain` system is written."""

import math
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
from pydantic import Field

from gridproof.numerics.arrays import Flags, Floats
from gridproof.scenario.nodes import Map
from gridproof.scenario.outages import OUTAGE_FIELDS, read_outages
from gridproof.scenario.reader import Reader
from gridproof.scenario.system_types import SystemSpec
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.validation import position_at
from gridproof.systems.supply_chain.model import RESOURCES, Equipment, Stage, SupplyChain
from gridproof.wording import grouped, quoted, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

MOST_COPIES = 20
MOST_ROWS = 500
MOST_CHOICES = 20_000

_OF_ONE_COPY = [
    *OUTAGE_FIELDS,
    fields.Field("investment", help="What one copy costs to buy and install."),
    fields.Field("upkeep_rate", "share", "The yearly upkeep, as a share of the investment; 0 by default."),
    fields.Field("weight_kg", help="The weight of one copy."),
    fields.Field("space_m2", help="The floor space of one copy."),
    fields.Field("volume_m3", help="The volume of one copy."),
    fields.Field("no_load_loss_kw", help="The loss of one copy whatever its load."),
    fields.Field("load_loss_kw", help="The loss when one copy carries the whole load.", quantity="load loss"),
    fields.Field("rated_load_loss_kw", help="A transformer's load loss at its rating.", quantity="load loss"),
    fields.Field("rating_kva", help="The rating of one copy.", positive=True),
    fields.Field("resistance_ohm", help="The resistance of one phase of one line.", quantity="load loss"),
    fields.Field("voltage_kv", help="The line's voltage between phases.", positive=True),
]
STAGES = fields.Layout(
    "stages",
    [
        fields.identifier(),
        fields.Field("min_copies", "whole", "The fewest copies; 1 by default.", least=1, most=MOST_COPIES),
        fields.Field("max_copies", "whole", "The most copies, the working one included.", least=1, most=MOST_COPIES),
        fields.Field("copies", "whole", "Fixes the number of copies.", least=1, most=MOST_COPIES),
        fields.Field("mix_types", "flag", "Whether the copies may be of different types; false by default."),
        *_OF_ONE_COPY,
    ],
)
TYPES = fields.Layout(
    "types",
    [
        fields.Field("stage", "text", "The stage in which this type may be used.", required=True),
        fields.Field("type", "text", "The name of the type, different from the others of its stage.", required=True),
        fields.identifier(required=False),
        *_OF_ONE_COPY,
    ],
    may_be_empty=True,
)


class SupplyChainSpec(SystemSpec):
    """Stages in series between a source and one consumer, each of which can be duplicated."""

    stages: Annotated[Any, TableOf(STAGES)]
    """A table of stages, with the data of one copy unless `types` gives them."""
    types: Annotated[Any, TableOf(TYPES)] | None = None
    """A table of the types of equipment among which a stage may choose."""
    equal_copies: list[list[str]] = Field(default_factory=list)
    """Lists of stages that must have the same number of copies, such as a cable and its bay."""
    demand_kw: Annotated[float, Field(gt=0, le=1e11)] | None = None
    """The consumer's constant demand."""
    power_factor: Annotated[float, Field(ge=0.01, le=1)] | None = None
    """The power factor of the demand, for losses from a nameplate or a resistance."""

    def build(self, node: Map, reader: Reader) -> SupplyChain:
        tables = [self.stages] if self.types is None else [self.stages, self.types]
        if sum(map(len, tables)) > MOST_ROWS:
            message = f"there may be at most {MOST_ROWS} stages and types; merge the stages that cannot be duplicated"
            raise reader.refuse(node.key_position("stages"), message)
        complaints, places = reader.complaints, {id: at for at, id in enumerate(self.stages.texts("id"))}
        resources = [name for name in RESOURCES if name == "investment" or any(t.given(name).any() for t in tables)]
        types, bounds = self._types(places, resources), _bounds(self.stages)
        links = self._links(places, node, reader)
        reader.give_up_if_more_than(complaints)
        stages = zip(places, types, *bounds, self.stages.flags("mix_types").tolist(), strict=True)
        system = SupplyChain(tuple(Stage(*row) for row in stages), links, self.demand_kw)
        self._refuse_hopeless_links(system)
        return system

    def _types(self, places: dict[str, int], resources: list[str]) -> list[tuple[Equipment, ...]]:
        """By stage: the rows of `types` that name it, or else its own."""
        offered: dict[int, list[Equipment]] = {}
        if self.types is not None:
            equipment = self._equipment(self.types, self.types.texts("type"), np.ones(len(self.types), bool), resources)
            for row, stage in enumerate(self.types.look_up("stage", places, "stage").tolist()):
                if any(other.id == equipment[row].id for other in offered.get(stage, [])):
                    self.types.complain([row], "type", "its stage has a type of this name already")
                offered.setdefault(stage, []).append(equipment[row])
        own = ~np.isin(np.arange(len(self.stages)), list(offered))
        for field in _OF_ONE_COPY:
            self.stages.complain(~own & self.stages.given(field.name), field.name, "this stage's data are in 'types'")
        equipment = self._equipment(self.stages, [""] * len(own), own, resources)
        return [tuple(offered.get(row, [each])) for row, each in enumerate(equipment)]

    def _equipment(self, table: "InputTable", ids: list[str], used: Flags, resources: list[str]) -> list[Equipment]:
        sound = table.sound.copy()
        for name in resources:
            why = "" if name == "investment" else ", as other equipment has one"
            table.complain(used & sound & ~table.given(name), name, f"a value is needed{why}")
        outages, load_loss_kw = read_outages(table), self._load_loss_kw(table)
        table.complain(table.sound & (outages.unavailability == 1), None, "it is never in service")
        repair = np.where(outages.unavailability == 0, 0.0, outages.repair_rate_per_h).tolist()
        numbers = {name: table.numbers(name, 0.0).tolist() for name in (*resources, "upkeep_rate", "no_load_loss_kw")}
        return [
            Equipment(
                id,
                float(outages.unavailability[row]),
                None if math.isnan(repair[row]) else repair[row],
                bool(outages.given[row]),
                {name: numbers[name][row] for name in resources},
                numbers["upkeep_rate"][row],
                float(load_loss_kw[row]),
                numbers["no_load_loss_kw"][row],
            )
            for row, id in enumerate(ids)
        ]

    def _load_loss_kw(self, table: "InputTable") -> Floats:
        """The load loss of one copy that carries the whole demand S.

        It is given, or is (S / rating)^2 x the rated loss, or S^2 R / (1000 U^2) with S in kVA and U in kV.
        """
        ways = ("load_loss_kw", "rated_load_loss_kw", "resistance_ohm")
        table.complain(np.sum([table.given(way) for way in ways], axis=0) > 1, None, f"give only one of {quoted(ways)}")
        needs = {"rated_load_loss_kw": "rating_kva", "resistance_ohm": "voltage_kv", "voltage_kv": "resistance_ohm"}
        for name, needed in needs.items():
            table.complain(table.given(name) & ~table.given(needed), name, f"needs '{needed}' too")
        demand_kva = self.demand_kw / self.power_factor if self.demand_kw and self.power_factor else math.nan
        for name in ("rating_kva", "resistance_ohm") if math.isnan(demand_kva) else ():
            table.complain(table.given(name), name, "needs the system's 'demand_kw' and 'power_factor'")
        loading = demand_kva / table.numbers("rating_kva")
        message = f"is below the demand of {demand_kva:.6g} kVA; one copy must be able to carry all of it"
        table.complain(loading > 1 + 1e-12, "rating_kva", message)
        losses = [
            table.numbers("load_loss_kw"),
            loading**2 * table.numbers("rated_load_loss_kw"),
            (demand_kva / table.numbers("voltage_kv")) ** 2 * table.numbers("resistance_ohm") / 1000,
        ]
        return np.asarray(np.nansum(losses, axis=0))

    def _links(self, places: dict[str, int], node: Map, reader: Reader) -> tuple[tuple[int, ...], ...]:
        seen: set[str] = set()
        for number, link in enumerate(self.equal_copies):
            for at, id in enumerate(link):
                position = position_at(node, ["equal_copies", number, at], node.position)
                if id not in places:
                    reader.complain(position, f"unknown stage '{id}'{suggestion(id, places)}")
                elif id in seen:
                    reader.complain(position, f"stage '{id}' is linked twice; put all that go with it in one list")
                seen.add(id)
        links = [link for link in self.equal_copies if link] + [[id] for id in places if id not in seen]
        return tuple(sorted(tuple(places.get(id, -1) for id in link) for link in links))

    def _refuse_hopeless_links(self, system: SupplyChain) -> None:
        for link in system.links:
            names = quoted([system.stages[at].id for at in link])
            if not system.copies(link):
                self.stages.complain(link[:1], None, f"{names} must have equal copies, but their bounds do not overlap")
            elif system.choices(link) > MOST_CHOICES:
                message = f"{names} can be built in more than {grouped(MOST_CHOICES)} ways"
                self.stages.complain(link[:1], None, f"{message}; lower 'max_copies', or mix fewer types")


def _bounds(stages: "InputTable") -> tuple[list[int], list[int]]:
    fixed, least, most = (stages.numbers(name) for name in ("copies", "min_copies", "max_copies"))
    unbounded = ~stages.given("copies") & ~stages.given("max_copies")
    stages.complain(unbounded & stages.sound, None, "needs 'max_copies', or 'copies' to fix the number")
    stages.complain(least > most, "min_copies", "is above 'max_copies'")
    stages.complain((fixed < least) | (fixed > most), "copies", "lies outside 'min_copies' to 'max_copies'")
    lower, upper = (
        np.nan_to_num(np.where(np.isnan(fixed), bound, fixed), nan=1).astype(int) for bound in (least, most)
    )
    return lower.tolist(), upper.tolist()


SPEC = SupplyChainSpec
