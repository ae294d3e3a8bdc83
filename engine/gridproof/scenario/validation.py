"""Validation of nodes against pydantic models, with located messages in plain words."""

import re
import typing
from collections.abc import Iterable, Sequence
from types import UnionType
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from gridproof.errors import Position
from gridproof.methods.options import OptionError
from gridproof.scenario.nodes import Map, Node, Seq, Text
from gridproof.scenario.reader import Reader, Reported
from gridproof.wording import closest, suggestion

_Model = TypeVar("_Model", bound=BaseModel)

_EXPECTED = {
    "float": "a number",
    "finite": "a finite number",
    "int": "a whole number",
    "bool": "true or false",
    "string": "text",
    "list": "a list",
    "tuple": "a list",
    "dict": "a mapping of keys to values",
    "model": "a mapping of keys to values",
    "date": "a date such as 2030-01-31",
    "datetime": "a date such as 2030-01-31",
}
_BOUNDS = {"gt": "above", "ge": "at least", "lt": "below", "le": "at most"}


def validated(
    model: type[_Model], node: Node, position: Position, reader: Reader, other_keys: Iterable[str] = ()
) -> _Model | None:
    """The model, or None once its problems are on record. `other_keys` are valid here, but taken care of elsewhere."""
    other_keys = list(other_keys)
    own = node.without(*other_keys) if isinstance(node, Map) else node
    try:
        return model.model_validate(own, context=reader)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
    meant = set()
    for error in errors:
        if error["type"] == "extra_forbidden":
            *path, key = error["loc"]
            parent = _node_at(node, path)
            assert isinstance(parent, Map)
            known = [*keys_of(annotation_at(model, path)), *(() if path else other_keys)]
            meant.add((*path, closest(str(key), known)))
            reader.complain(parent.key_position(str(key)), unknown_key(str(key), parent, known))
    for error in errors:
        cause = error.get("ctx", {}).get("error")
        misspelt = error["type"] == "missing" and error["loc"] in meant
        if error["type"] != "extra_forbidden" and not isinstance(cause, Reported) and not misspelt:
            path = [*error["loc"], cause.key] if isinstance(cause, OptionError) else list(error["loc"])
            reader.complain(position_at(node, path, position), _message(error, model))
    return None


def unknown_key(key: str, parent: Map, known: Iterable[str]) -> str:
    if parent[key] is None and re.fullmatch(r"\d[\d.]*", key):
        return f"a comma ends the value before '{key}'; write numbers with a decimal point and no separators"
    return f"unknown key '{key}'{suggestion(key, known)}"


def keys_of(annotation: Any) -> dict[str, FieldInfo]:
    """The keys of a model, as a scenario writes them; none for any other type."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return {field.alias or name: field for name, field in annotation.model_fields.items()}
    return {}


def annotation_at(annotation: Any, path: Sequence[str | int]) -> Any:
    """The type that a path of keys leads to, without `Annotated` and `| None`."""
    while typing.get_origin(annotation) in (Annotated, typing.Union, UnionType):
        annotation = typing.get_args(annotation)[0]
    if not path:
        return annotation
    if field := keys_of(annotation).get(str(path[0])):
        return annotation_at(field.annotation, path[1:])
    if typing.get_origin(annotation) in (list, dict):
        return annotation_at(typing.get_args(annotation)[-1], path[1:])
    return Any


def position_at(node: Node, path: Sequence[str | int], fallback: Position) -> Position:
    """Where the value at `path` stands: its key if it is a block, and the nearest block if it is missing."""
    for step in path:
        child = _node_at(node, [step])
        if isinstance(node, Map) and step in node and not isinstance(child, Text):
            fallback = node.key_position(str(step))
        elif child is not None:
            fallback = child.position
        node = child
    return fallback


def _node_at(node: Node, path: Sequence[str | int]) -> Node:
    for step in path:
        if isinstance(node, Map):
            node = node.get(str(step))
        elif isinstance(node, Seq) and isinstance(step, int):
            node = node[step]
        else:
            return None
    return node


def _message(error: ErrorDetails, model: type[BaseModel]) -> str:
    kind, path, given, details = error["type"], error["loc"], error["input"], error.get("ctx", {})
    key = next((f"'{step}'" for step in reversed(path) if isinstance(step, str)), "this")
    subject = f"each item of {key}" if path and isinstance(path[-1], int) else key
    if kind == "missing":
        return f"missing key {key}"
    if kind == "value_error":
        return str(details["error"])
    if given is None:
        return f"{subject} has no value"
    if kind == "literal_error":
        choices = [str(choice) for choice in typing.get_args(annotation_at(model, path))]
        return f"{subject} cannot be {describe(given)}{suggestion(str(given), choices)}"
    if kind in ("too_short", "string_too_short"):
        return f"{subject} must not be empty"
    if bound := next((name for name in _BOUNDS if name in details), None):
        return f"{subject} must be {_BOUNDS[bound]} {details[bound]:g}, not {given}"
    if expected := _EXPECTED.get(kind.split("_")[0]):
        return f"{subject} must be {expected}, not {describe(given)}"
    return f"{subject}: {error['msg']}"


def describe(given: Any) -> str:
    """A value, as a message shows it."""
    if isinstance(given, dict | list):
        return "a mapping" if isinstance(given, dict) else "a list"
    shown = str(given)
    return repr(shown if len(shown) <= 60 else shown[:57] + "...")
