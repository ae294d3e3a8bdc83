"""The Jinja environment of all templates."""

from collections.abc import Mapping
from typing import Any

from jinja2 import BaseLoader, FileSystemLoader, PrefixLoader, StrictUndefined
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.sandbox import ImmutableSandboxedEnvironment

from gridproof.assets import BUILT_IN
from gridproof.resources import shipped
from gridproof.wording import counted


def built_in_templates() -> BaseLoader:
    return PrefixLoader({BUILT_IN.rstrip("/"): FileSystemLoader(shipped("templates"))})


def environment(loader: BaseLoader, values: Mapping[str, Any]) -> ImmutableSandboxedEnvironment:
    sandbox = ImmutableSandboxedEnvironment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    sandbox.filters["counted"] = counted
    sandbox.globals.update(values)
    return sandbox


class _Compiled(BytecodeCache):
    """Our own templates are compiled once. Their values are globals, so each rendering has its own environment."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


def built_in(name: str, **values: Any) -> str:
    sandbox = environment(built_in_templates(), values)
    sandbox.bytecode_cache = _COMPILED
    return sandbox.get_template(BUILT_IN + name).render()
