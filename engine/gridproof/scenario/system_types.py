"""The base of every way of writing a system, and where to find each."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any, ClassVar

from gridproof.methods.contract import Method
from gridproof.methods.options import Options
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reader
from gridproof.systems.system import System


class SystemSpec(Options):
    method_options: ClassVar[Mapping[str, type[Options]]] = {}
    """By type of method: a subclass of its options that can read tables, which `methods` may not import."""

    description: str = ""
    """A few words on the system and the source of its data, for the report."""

    def build(self, node: Map, reader: Reader) -> System:
        """The system. Whatever is wrong between its parts goes to `reader`, with positions from `node`."""
        raise NotImplementedError


def spec_of(system_type: str) -> type[SystemSpec]:
    spec: type[SystemSpec] = import_module(f"gridproof.scenario.systems.{system_type.replace('-', '_')}").SPEC
    return spec


def options_of(method: Method[Any, Any]) -> type[Options]:
    return spec_of(method.system.type).method_options.get(method.type, method.options)
