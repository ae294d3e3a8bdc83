"""Every method there is: one module per type of system, each with a tuple `METHODS`.

They are imported on demand, so that reading a scenario loads only the families that it uses.
"""

import pkgutil
from importlib import import_module
from typing import Any

from gridproof.methods.contract import Method

SYSTEM_TYPES = tuple(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))


def methods_for(system_type: str) -> tuple[Method[Any, Any], ...]:
    return tuple(import_module(f"{__name__}.{system_type.replace('-', '_')}").METHODS)


def all_methods() -> list[Method[Any, Any]]:
    return [method for system_type in SYSTEM_TYPES for method in methods_for(system_type)]
