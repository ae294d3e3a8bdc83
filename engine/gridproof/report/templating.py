"""The Jinja environment of all templates."""

from collections.abc import Mapping
from typing import Any

from jinja2 import BaseLoader, FileSystemLoader, PrefixLoader, StrictUndefined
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


def built_in(name: str, **values: Any) -> str:
    return environment(built_in_templates(), values).get_template(BUILT_IN + name).render()
