"""How variants and sweeps are written, and the systems and methods that each one stands for."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from gridproof.errors import Position
from gridproof.methods.options import Options
from gridproof.methods.registry import SYSTEM_TYPES
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import BASE
from gridproof.results.study import Sweep, VariantSummary
from gridproof.scenario.declarations import check_references, find_method, read_system, read_task, type_of
from gridproof.scenario.merge_keys import lost_changes_warning
from gridproof.scenario.model import ALL_VARIANTS, Variant
from gridproof.scenario.nodes import Map, Node, Seq, Text, mapping, text
from gridproof.scenario.overlays import changes, merged
from gridproof.scenario.reader import Reader
from gridproof.scenario.system_types import options_of, spec_of
from gridproof.scenario.validation import position_at, validated
from gridproof.wording import suggestion

MOST_VARIANTS = 1000
_PARTS = ("systems", "methods")


class VariantSpec(Options):
    """An overlay: mappings merge, null deletes a key, and anything else replaces."""

    description: str = ""
    """What the variant stands for, for the report."""
    systems: dict[str, dict[str, Any] | None] = Field(default_factory=dict)
    """Changes to systems, by id."""
    methods: dict[str, dict[str, Any] | None] = Field(default_factory=dict)
    """Changes to methods, by id."""


class SweepSpec(Options):
    """One value, taken through a list."""

    vary: Annotated[
        list[str], BeforeValidator(lambda path: path.split(".") if isinstance(path, str) else path, str | list[str])
    ]
    """The keys that lead to the value, joined by dots or as a list: systems.rts.load_scale."""
    values: Annotated[list[str], Field(min_length=1)]
    """The values to try."""
    label: str | None = None
    """The name of the value on the plots; its key by default."""
    indices: list[str] = Field(default_factory=list)
    """The indices to plot; by default, the main ones that move."""


def read_variants(sections: dict[str, Map], reader: Reader) -> tuple[dict[str, Variant], list[Sweep]]:
    """`base`, the declared variants, and one more for each value of each sweep."""
    base = _read(VariantSummary(BASE), sections["systems"], sections["methods"], None, set(), reader)
    variants, sweeps = {BASE: base}, list[Sweep]()
    overlays = [*_declared(sections, reader), *_swept(sections["sweeps"], sweeps, reader)]
    if len(overlays) > MOST_VARIANTS:
        message = f"more than {MOST_VARIANTS} variants and values of sweeps; split the study into several files"
        raise reader.refuse(overlays[MOST_VARIANTS][1].position, message)
    for summary, overlay in overlays:
        if summary.name in (*variants, ALL_VARIANTS):
            reader.complain(overlay.position, f"a variant cannot be called '{summary.name}': that name is taken")
            continue
        reader.variant = summary.name
        systems = _overlaid("systems", sections, overlay, sections["systems"], reader)
        methods = _overlaid("methods", sections, overlay, systems, reader)
        touched = {(part, id) for part in _PARTS if isinstance(ids := overlay.get(part), Map) for id in ids}
        variants[summary.name] = _read(summary, systems, methods, base, touched, reader)
        reader.variant = None
    return variants, sweeps


def _declared(sections: dict[str, Map], reader: Reader) -> Iterator[tuple[VariantSummary, Map]]:
    variants = sections["variants"]
    for name, node in variants.items():
        spec = validated(VariantSpec, node, variants.key_position(name), reader)
        if spec is not None and isinstance(node, Map):
            overlay = mapping(node.without("description"), variants.key_position(name))
            if not spec.systems and not spec.methods:
                reader.complain(overlay.position, f"variant '{name}' changes nothing; give 'systems' or 'methods'")
            if warning := lost_changes_warning(name, node, mapping(sections, variants.position)):
                reader.warn(warning)
            yield VariantSummary(str(name), spec.description, list(changes(overlay))), overlay
        else:  # It still has its name, for the checks.
            yield VariantSummary(str(name)), mapping({}, variants.key_position(name))


def _swept(sweeps: Map, found: list[Sweep], reader: Reader) -> Iterator[tuple[VariantSummary, Map]]:
    for name, node in sweeps.items():
        spec = validated(SweepSpec, node, sweeps.key_position(name), reader)
        if spec is None or not isinstance(node, Map) or not isinstance(values := node["values"], Seq):
            continue
        if len(spec.vary) < 3 or spec.vary[0] not in _PARTS:
            message = "'vary' must lead to one value of a system or a method, such as systems.rts.load_scale"
            reader.complain(node.value_position("vary"), message)
            continue
        for at, index in enumerate(spec.indices):
            if index not in CATALOGUE:
                position = position_at(node, ["indices", at], node.position)
                reader.complain(position, f"unknown index '{index}'{suggestion(index, CATALOGUE)}")
        names = [f"{name}={value}" for value in spec.values]
        found.append(
            Sweep(str(name), ".".join(spec.vary), spec.label or spec.vary[-1], spec.values, names, spec.indices)
        )
        for point, value in zip(names, values, strict=True):
            assert isinstance(value, Text)
            overlay = _nested(spec.vary, value, node.value_position("vary"))
            yield VariantSummary(point, "", list(changes(overlay)), str(name)), mapping(overlay, value.position)


def _nested(keys: list[str], value: Node, position: Position) -> Map:
    return mapping({text(keys[0], position): _nested(keys[1:], value, position) if keys[1:] else value}, position)


def _overlaid(part: str, sections: dict[str, Map], overlay: Map, systems: Map, reader: Reader) -> Map:
    base, changed = sections[part], overlay.get(part)
    items = mapping(base, base.position)
    for id, change in changed.items() if isinstance(changed, Map) else ():
        if id not in base:
            assert isinstance(changed, Map)
            reader.complain(changed.key_position(id), f"unknown {part.removesuffix('s')} '{id}'{suggestion(id, base)}")
        elif isinstance(change, Map):
            items[id] = merged(base[id], change, _model_of(part, base[id], change, systems), reader)
        else:
            del items[id]
    return items


def _model_of(part: str, base: Node, change: Map, systems: Map) -> Any:
    both = mapping({**(base if isinstance(base, Map) else {}), **change}, change.position)
    if part == "systems":
        return spec_of(str(type_of(both))) if type_of(both) in SYSTEM_TYPES else Any
    method = find_method(type_of(both), type_of(systems.get(str(both.get("system")))))
    return Any if method is None else options_of(method)


def _read(
    summary: VariantSummary,
    systems: Map,
    methods: Map,
    base: Variant | None,
    touched: set[tuple[str, str]],
    reader: Reader,
) -> Variant:
    """The systems and methods of one variant. What it does not touch is the base's own, and is not read again."""
    built, tasks = {}, {}
    for id in map(str, systems):
        if base is None or ("systems", id) in touched:
            system = read_system(id, systems, reader)
        else:
            system = base.systems.get(id)
        if system is not None:
            built[id] = system
    for id in map(str, methods):
        task = base.tasks.get(id) if base else None
        if task is None or {("methods", id), ("systems", task.system_id)} & touched:
            task = read_task(id, methods, systems, built, reader)
        if task is not None:
            tasks[id] = task
    variant = Variant(summary, built, tasks, frozenset(map(str, methods)))
    check_references(variant, methods, reader)
    return variant
