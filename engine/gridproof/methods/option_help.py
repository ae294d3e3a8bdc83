"""The help on an option is the string below its field.

pydantic can collect these too, but does so on import, which costs every command a tenth of a second.
"""

import ast
import inspect
from functools import cache
from itertools import pairwise
from types import ModuleType


def help_by_field(model: type) -> dict[str, str]:
    """A field that a subclass declares again has the subclass's help, or none."""
    texts: dict[str, str] = {}
    for base in reversed(model.__mro__):
        if "model_config" in vars(base) and (module := inspect.getmodule(base)):
            texts |= _classes(module).get(base.__qualname__, {})
    return {name: text for name, text in texts.items() if text}


@cache
def _classes(module: ModuleType) -> dict[str, dict[str, str]]:
    try:
        nodes = ast.parse(inspect.getsource(module)).body
    except (OSError, TypeError):  # A notebook has no source file.
        return {}
    return {node.name: _fields(node) for node in nodes if isinstance(node, ast.ClassDef)}


def _fields(model: ast.ClassDef) -> dict[str, str]:
    return {
        ast.unparse(field.target): _text(below)
        for field, below in pairwise([*model.body, ast.Pass()])
        if isinstance(field, ast.AnnAssign)
    }


def _text(statement: ast.stmt) -> str:
    match statement:
        case ast.Expr(ast.Constant(str(text))):
            return inspect.cleandoc(text)
    return ""
