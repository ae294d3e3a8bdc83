"""A scheme as a network or as blocks, and what must hold between its parts."""

import math
from collections import Counter
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reader
from gridproof.scenario.system_types import SystemSpec
from gridproof.scenario.systems.scheme.blocks import BlockReader
from gridproof.scenario.systems.scheme.components import (
    COMMON_MODES,
    COMPONENTS,
    NETWORK_FIELDS,
    read_common_modes,
    read_components,
)
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.validation import position_at
from gridproof.systems.scheme.model import DiagramBlock, LoadPoint, Scheme
from gridproof.wording import grouped, quoted, suggestion

MOST_COMPONENTS = 2000
MOST_LOAD_POINTS = 500

LOAD_POINTS = fields.Layout(
    "load_points",
    [
        fields.identifier(),
        fields.Field("node", "text", "Where it is connected. A block diagram has no nodes."),
        fields.Field("customers", "whole", "The number of its customers. A single load point needs none.", most=1e9),
        fields.Field("average_kw", help="The average load, which energy indices need.", most=1e9),
    ],
)


class SchemeSpec(SystemSpec):
    """A substation or a meshed supply as a network between `sources` and `load_points`, or as `blocks`."""

    components: Annotated[Any, TableOf(COMPONENTS)]
    """A table of all that can fail or be switched."""
    sources: Annotated[list[str], Field(min_length=1)] | None = None
    """The nodes at which supply is always to be had."""
    blocks: Any = None
    """In place of a network: {series: [...]}, {parallel: [...]} or {at_least: k, of: [...]}, of ids and blocks."""
    load_points: Annotated[Any, TableOf(LOAD_POINTS)] | None = None
    """A table of the loads. A block diagram can do without."""
    common_modes: Annotated[Any, TableOf(COMMON_MODES)] | None = None
    """A table of the causes that take out several components at once."""
    switching_h: Annotated[float, Field(gt=0, le=1e6)] | None = None
    """The switching time of the components that have none of their own."""

    def build(self, node: Map, reader: Reader) -> Scheme:
        self._refuse_wrong_outline(node, reader)
        complaints, blocks = reader.complaints, None
        if self.blocks is None:
            places, ends = self._nodes()
        else:
            places, ends, blocks = {}, [()] * len(self.components), self._blocks(node, reader)
        for at, source in enumerate(self.sources or []):
            if source not in places:
                message = f"unknown node '{source}'{suggestion(source, places)}"
                reader.complain(position_at(node, ["sources", at], node.position), message)
        scheme = Scheme(
            read_components(self.components, ends, self.switching_h),
            read_common_modes(self.common_modes, self.components),
            self._load_points(places),
            tuple(places),
            tuple(places.get(source, -1) for source in dict.fromkeys(self.sources or [])),
            blocks,
        )
        reader.give_up_if_more_than(complaints)
        if blocks is None:
            self._check_connections(scheme)
        elif not _works_as_built(blocks, scheme):
            reader.complain(node.key_position("blocks"), "there is no supply unless a normally open component closes")
        return scheme

    def _refuse_wrong_outline(self, node: Map, reader: Reader) -> None:
        if (self.sources is None) == (self.blocks is None):
            raise reader.refuse(node.position, "a scheme needs either 'sources', for a network, or 'blocks'")
        if self.sources and self.load_points is None:
            raise reader.refuse(node.position, "missing key 'load_points'")
        for key, most in (("components", MOST_COMPONENTS), ("load_points", MOST_LOAD_POINTS)):
            if len(getattr(self, key) or ()) > most:
                advice = "merge those in series, or describe a radial network as a 'feeder'"
                raise reader.refuse(node.key_position(key), f"'{key}' may have at most {grouped(most)} rows; {advice}")

    def _nodes(self) -> tuple[dict[str, int], list[tuple[int, ...]]]:
        """The nodes that the branches name, and those of each component."""
        table = self.components
        starts, ends = table.texts("from"), table.texts("to")
        names = dict.fromkeys(name for pair in zip(starts, ends, strict=True) for name in pair if name)
        places = {name: at for at, name in enumerate(names)}
        for source in self.sources or []:
            if source in table.texts("node"):
                places.setdefault(source, len(places))
        is_branch, has_end = table.given("from") & table.given("to"), table.given("from") | table.given("to")
        misplaced = np.where(table.given("node"), has_end, ~is_branch)
        table.complain(misplaced & table.sound, None, "needs either 'from' and 'to', or a 'node'")
        table.complain(is_branch & (np.array(starts) == np.array(ends)), "to", "is the same node as 'from'")
        hung = table.look_up("node", places, "node").tolist()
        return places, [
            (places[start], places[end]) if start and end else (at,)
            for start, end, at in zip(starts, ends, hung, strict=True)
        ]

    def _blocks(self, node: Map, reader: Reader) -> DiagramBlock:
        for name in NETWORK_FIELDS:
            self.components.complain(self.components.given(name), name, "applies to a network, not to 'blocks'")
        ids, complaints = self.components.texts("id"), reader.complaints
        blocks = BlockReader({id: at for at, id in enumerate(ids)}, reader)
        whole = blocks.whole(node["blocks"], node.key_position("blocks"))
        if reader.complaints == complaints and (unused := [id for at, id in enumerate(ids) if at not in blocks.used]):
            self.components.warn(f"no block holds {quoted(unused)}, whose outages therefore have no effect.")
        return whole

    def _load_points(self, places: dict[str, int]) -> tuple[LoadPoint, ...]:
        table = self.load_points
        if table is None:
            return (LoadPoint("load", None, 1, None),)
        if self.blocks is None:
            table.complain(table.sound & ~table.given("node"), "node", "a value is needed")
            nodes = table.look_up("node", places, "node").tolist()
        else:
            table.complain(table.given("node"), "node", "applies to a network, not to 'blocks'")
            nodes = [None] * len(table)
        if len(table) > 1:
            table.complain(table.sound & ~table.given("customers"), "customers", "a value is needed")
        if table.given("average_kw").any():
            table.complain(
                table.sound & ~table.given("average_kw"), "average_kw", "a value is needed, as others have one"
            )
        customers = table.numbers("customers", 1).astype(int).tolist()
        table.complain([] if any(customers) else [0], "customers", "at least one load point must have a customer")
        loads_kw = [None if math.isnan(load) else load for load in table.numbers("average_kw").tolist()]
        return tuple(LoadPoint(*row) for row in zip(table.texts("id"), nodes, customers, loads_kw, strict=True))

    def _check_connections(self, scheme: Scheme) -> None:
        assert self.load_points is not None
        live, reachable = scheme.depths(through_open=False), scheme.depths(through_open=True)
        for row, point in enumerate(scheme.load_points):
            if point.node not in live:
                why = " but through a normally open component" if point.node in reachable else ""
                self.load_points.complain([row], "node", f"no source reaches this node{why}")
        adrift = np.array([component.nodes[0] not in reachable for component in scheme.components])
        self.components.complain(adrift, None, "no source reaches it; is the name of a node misspelt?")
        uses = Counter(node for component in scheme.components if len(component.nodes) == 2 for node in component.nodes)
        uses.update([*scheme.sources, *(point.node for point in scheme.load_points if point.node is not None)])
        if dead_ends := [scheme.nodes[node] for node, count in uses.items() if count == 1]:
            self.components.warn(
                f"nothing lies beyond node {quoted(dead_ends)}. Check the spelling, unless it is meant."
            )


def _works_as_built(part: DiagramBlock | int, scheme: Scheme) -> bool:
    if isinstance(part, int):
        return not scheme.components[part].normally_open
    return sum(_works_as_built(each, scheme) for each in part.parts) >= part.needed
