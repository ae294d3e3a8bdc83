"""The columns of a file that its table does not read, although their headers are fields of other tables."""

import typing
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from pydantic import BaseModel

from gridproof.methods.log.options import Rules
from gridproof.methods.registry import SYSTEM_TYPES
from gridproof.scenario.model import Variant
from gridproof.scenario.reader import ColumnUse
from gridproof.scenario.system_types import spec_of
from gridproof.scenario.tables import measures
from gridproof.scenario.tables.fields import Layout
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.tables.sheet import folded
from gridproof.scenario.tables.source import as_yaml
from gridproof.wording import listed, quoted

_PLACES = ("bus", "area", "node")
"""Where one file serves two types of system, it is plain that only one of them has such places."""


def unused_field_warnings(uses: Iterable[ColumnUse], variants: Mapping[str, Variant]) -> list[str]:
    """A warning for each table with such columns. A column is used if any table or rule of its system reads it."""
    uses, by_rules = list(uses), set(_named_by_rules(variants))
    read = {(use.path, use.subject, header) for use in uses for header in use.read}
    places = {(use.path, header) for use in uses for header in use.read if folded(header) in _PLACES}
    warnings = []
    for use in uses:
        unread = [
            header
            for header in use.unread
            if (use.path, use.subject, header) not in read
            and (use.path, header) not in places
            and (use.subject, header.casefold()) not in by_rules
        ]
        # The tables that an importer reads have another tool's headers.
        if unread and use.table in _table_names() and (fields := [each for each in unread if _home_of(each)]):
            warnings.append(_warning(use, fields))
    return list(dict.fromkeys(warnings))


def _named_by_rules(variants: Mapping[str, Variant]) -> Iterator[tuple[str, str]]:
    for variant in variants.values():
        for task in variant.tasks.values():
            if isinstance(task.options, Rules):
                for name in (*task.options.count_only, *task.options.exclude):
                    yield f"system '{task.system_id}'", name.casefold()


def _warning(use: ColumnUse, headers: list[str]) -> str:
    homes = listed(list(dict.fromkeys(filter(None, map(_home_of, headers)))), 3)
    if len(headers) == 1:
        finding = f"column {quoted(headers)} has no effect on these {use.table}, although it is a field of {homes}"
    else:
        finding = f"columns {quoted(headers)} have no effect on these {use.table}, although they are fields of {homes}"
    return (
        f"{use.path}: {finding}. Map a column to a field with 'columns', choose rows by it with 'where', or write "
        f"ignore_columns: [{', '.join(map(as_yaml, headers))}]."
    )


def _home_of(header: str) -> str | None:
    return _homes().get(folded(header))


@cache
def _homes() -> dict[str, str]:
    """By header, also in other units: the first table that has such a field. An id only names its row."""
    homes: dict[str, str] = {}
    for system_type, layout in _layouts():
        for field in layout.fields.values():
            for header in (field.name, *measures.other_headers(field)):
                homes.setdefault(header, f"'{layout.name}' in a {system_type} system")
    del homes["id"]
    return homes


def _table_names() -> set[str]:
    return {layout.name for _, layout in _layouts()}


@cache
def _layouts() -> list[tuple[str, Layout]]:
    """Every table of every type of system, and of the methods that study it."""
    found = []
    for system_type in SYSTEM_TYPES:
        spec, seen = spec_of(system_type), set[type]()
        for model in (spec, *spec.method_options.values()):
            found += [(system_type, layout) for layout in _layouts_in(model, seen)]
    return found


def _layouts_in(annotation: Any, seen: set[type]) -> Iterator[Layout]:
    if isinstance(annotation, TableOf):
        yield annotation.layout
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel) and annotation not in seen:
        seen.add(annotation)
        for field in annotation.model_fields.values():
            for part in (field.annotation, *field.metadata):
                yield from _layouts_in(part, seen)
    for argument in typing.get_args(annotation):
        yield from _layouts_in(argument, seen)
