"""The changes that a variant loses when it builds on another with YAML's `<<`, which merges one level only."""

from collections.abc import Iterator

from gridproof.scenario.nodes import Map, Node, Seq, to_python
from gridproof.scenario.overlays import changes
from gridproof.wording import listed

_ROW_LISTS = ("add", "remove")


def lost_changes_warning(name: str, variant: Map, base: Map) -> str | None:
    """A warning if the variant loses any changes. `base` holds the sections that it is laid over."""
    lost = list(dict.fromkeys(_lost_within(variant, base, "")))
    if not lost:
        return None
    return (
        f"Variant '{name}' builds on other changes with '<<', but does not make all of them: it lacks "
        f"{listed(lost, 4)}. A key beside '<<' replaces the whole of its namesake. To keep these changes, write them "
        "out in this variant; to leave them out, write the variant without '<<'."
    )


def _lost_within(overlay: Map, base: Node, path: str) -> Iterator[str]:
    for key, replaced in overlay.replaced:
        yield from _missing(replaced, overlay[key], _child(base, key), _joined(path, key))
    for key, value in overlay.items():
        if isinstance(value, Map):
            yield from _lost_within(value, _child(base, key), _joined(path, key))


def _missing(replaced: Node, kept: Node, base: Node, path: str) -> Iterator[str]:
    """What `replaced` changes in the base, and `kept` neither repeats nor sets otherwise."""
    if isinstance(replaced, Map) and isinstance(kept, Map):
        for key, value in replaced.items():
            if key in kept:
                yield from _missing(value, kept[key], _child(base, key), _joined(path, key))
            elif value is None or to_python(value) != to_python(_child(base, key)):
                yield from changes(value, _joined(path, key))
    elif isinstance(replaced, Seq) and isinstance(kept, Seq) and path.rpartition(".")[2] in _ROW_LISTS:
        kept_rows = [_identity(row) for row in kept]
        for row in replaced:
            if _identity(row) not in kept_rows:
                yield f"{path}: {_identity(row)}"


def _identity(row: Node) -> str:
    return str(to_python(row.get("id", row) if isinstance(row, Map) else row))


def _child(node: Node, key: str) -> Node:
    return node.get(key) if isinstance(node, Map) else None


def _joined(path: str, key: str) -> str:
    return f"{path}.{key}" if path else key
