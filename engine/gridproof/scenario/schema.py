"""The JSON Schema of the scenario format, for editors."""

from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from gridproof.methods.registry import SYSTEM_TYPES, all_methods
from gridproof.scenario.checks import CheckSpec, StandardUse
from gridproof.scenario.includes import FORMAT
from gridproof.scenario.model import Cover
from gridproof.scenario.outputs import OutputsSpec
from gridproof.scenario.system_types import options_of, spec_of
from gridproof.scenario.variants import SweepSpec, VariantSpec


def json_schema() -> dict[str, Any]:
    models: list[type[BaseModel]] = [
        Cover,
        OutputsSpec,
        CheckSpec,
        StandardUse,
        VariantSpec,
        SweepSpec,
        *map(spec_of, SYSTEM_TYPES),
    ]
    models += [options_of(method) for method in all_methods()]
    references, shared = models_json_schema([(model, "validation") for model in dict.fromkeys(models)])
    definitions = shared["$defs"]

    def of(model: type[BaseModel], required: dict[str, Any] | None = None) -> dict[str, Any]:
        own = definitions[references[model, "validation"]["$ref"].rpartition("/")[2]]
        return {
            **own,
            "properties": {**(required or {}), **own["properties"]},
            "required": [*(required or {}), *own.get("required", [])],
        }

    system = {"type": "string", "description": "The id of the system to study."}
    systems = [of(spec_of(type), {"type": {"const": type}}) for type in SYSTEM_TYPES]
    methods = [
        of(options_of(method), {"type": {"const": method.type, "description": method.description}, "system": system})
        | {"title": f"`{method.type}` on a `{method.system.type}` system"}
        for method in all_methods()
    ]
    schema = of(
        Cover,
        {
            "format": {"const": FORMAT, "description": "The version of the scenario format."},
            "systems": _named(systems, "What is studied, by id."),
            "methods": _named(methods, "What is computed, by id."),
        },
    )
    schema["properties"] |= {
        "checks": {
            "type": "array",
            "items": {"anyOf": [of(CheckSpec), of(StandardUse)]},
            "description": "Limits that the results must keep.",
        },
        "outputs": {**of(OutputsSpec), "description": "What is written, and how it looks."},
        "variants": _named([of(VariantSpec)], "Changes to the systems and methods, each computed beside the base."),
        "sweeps": _named([of(SweepSpec)], "Values to take through a list, each drawn as a curve."),
        "include": {
            "anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}}],
            "description": "Other scenario files whose systems, methods, variants, sweeps and checks join this one's.",
        },
    }
    del schema["required"]  # With `include`, any key may come from another file.
    header = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "gridproof scenario"}
    complete: dict[str, Any] = _with_any_scalar_as_text({**schema, **header, "$defs": definitions})
    return complete


def _named(choices: list[dict[str, Any]], description: str) -> dict[str, Any]:
    return {
        "type": "object",
        "description": description,
        "minProperties": 1,
        "additionalProperties": {"anyOf": choices},
    }


def _with_any_scalar_as_text(schema: Any) -> Any:
    """gridproof reads `4` as the text '4' where it wants text, but an editor sees a number."""
    if isinstance(schema, list):
        return [_with_any_scalar_as_text(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    widened = {key: _with_any_scalar_as_text(value) for key, value in schema.items()}
    if widened.get("type") == "string" and "enum" not in widened:
        widened["type"] = ["string", "number", "boolean"]
    return widened
