"""A table as the scenario and its variants write it, before it is read."""

from gridproof.scenario.nodes import Map, Seq, Text, mapping


class Layered(Map):
    """A table with the row operations of variants, which apply to its finished rows."""

    overlays: list[Map]


def as_mapping(table: Text | Seq | Map) -> Map:
    """The long form of a table, which may also be written as just a file name or just a list of rows."""
    if isinstance(table, Map):
        return table
    return mapping({"file" if isinstance(table, Text) else "rows": table}, table.position)
