"""The mistakes in the names of a house template that show without running it."""

from collections.abc import Iterator, Mapping

from jinja2 import Environment, nodes

from gridproof.assets import BUILT_IN, OWN_VARIABLES, STUDY_KEYS, VARIABLES
from gridproof.errors import Position, Problem
from gridproof.resources import shipped
from gridproof.wording import suggestion

BASE = f"{BUILT_IN}pages.html"
_JINJA_VARIABLES = ("loop", "super", "self", "caller", "varargs", "kwargs")


def unknown_names(trees: Mapping[str, nodes.Template]) -> Iterator[Problem]:
    """The unknown blocks and variables in a house's templates, one of which may use what another defines.

    `trees` holds the syntax tree of each template, by the name to show.
    """
    jinja = Environment()
    own = {name for tree in trees.values() for name in _defined(tree)}
    known = {*own, *VARIABLES, *OWN_VARIABLES, *_JINJA_VARIABLES, *jinja.globals}
    study_keys = None if "study" in own else STUDY_KEYS
    base = jinja.parse((shipped("templates") / BASE.removeprefix(BUILT_IN)).read_text(encoding="utf-8"))
    placed = [
        block.name
        for tree in (base, *trees.values())
        for block in tree.find_all(nodes.Block)
        if not any(block is other for other in _overrides(tree))
    ]
    guarded = [node for each in trees.values() for node in _guarded(each)]
    for file, tree in trees.items():
        # Jinja would pass over a block that no parent has without a word.
        mistakes = [
            (
                block.lineno,
                f"there is no block '{block.name}' to override (the summary and the provenance have none)"
                f"{suggestion(block.name, dict.fromkeys(placed))}",
            )
            for block in _overrides(tree)
            if block.name not in placed
        ]
        mistakes += [
            (name.lineno, f"unknown variable '{name.name}'{suggestion(name.name, VARIABLES)}")
            for name in tree.find_all(nodes.Name)
            if name.name not in known and name not in guarded
        ]
        mistakes += [
            (field.lineno, f"'study' has no '{field.attr}'{suggestion(field.attr, study_keys)}")
            for field in tree.find_all(nodes.Getattr)
            if study_keys and field.node == nodes.Name("study", "load") and field not in guarded
            if field.attr not in study_keys and not hasattr(dict, field.attr)
        ]
        yield from (Problem(Position(file, line), message) for line, message in sorted(set(mistakes)))


def _overrides(tree: nodes.Template) -> list[nodes.Block]:
    """The outermost blocks of a template that extends another."""
    return [block for block in tree.body if isinstance(block, nodes.Block)] if tree.find(nodes.Extends) else []


def _defined(tree: nodes.Template) -> Iterator[str]:
    yield from (name.name for name in tree.find_all(nodes.Name) if name.ctx != "load")
    yield from (macro.name for macro in tree.find_all(nodes.Macro))
    yield from (module.target for module in tree.find_all(nodes.Import))
    for imported in tree.find_all(nodes.FromImport):
        yield from (name if isinstance(name, str) else name[1] for name in imported.names)


def _guarded(tree: nodes.Template) -> Iterator[nodes.Node | None]:
    """What the template knows may be missing."""
    yield from (test.node for test in tree.find_all(nodes.Test) if test.name in ("defined", "undefined"))
    yield from (each.node for each in tree.find_all(nodes.Filter) if each.name in ("default", "d"))
