"""The pages of the manual that are made from the code. `python -m tools.pages` writes them."""

import json
from pathlib import Path

from gridproof.results.catalogue import CATALOGUE
from gridproof.runner.corrections import CORRECTIONS
from gridproof.scenario.schema import json_schema
from gridproof.scenario.tables.source import SeriesSource, TableSource

DOCS = Path(__file__).parents[1] / "docs"
NOTICE = "<!-- Written by `make docs`; do not edit. -->"


def table(headers, rows):
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(
        "| " + " | ".join(" ".join(str(cell).split()).replace("|", "\\|") for cell in line) + " |" for line in lines
    )


def indices_page():
    rows = [
        [f"`{index.name}`", index.title, index.unit + " per period" * index.per_period, index.formula, index.meaning]
        for index in CATALOGUE.values()
    ]
    introduction = "T is the period of the study, and E[…] the mean over all that can happen in it."
    return (
        f"{NOTICE}\n\n# Indices\n\n{introduction}\n\n{table(['Index', 'Name', 'Unit', 'Formula', 'Meaning'], rows)}\n"
    )


def corrections_page():
    introduction = (
        "Results that earlier releases got wrong. A correction changes only those studies that have what its text\n"
        "describes. [`gridproof verify`](reviewing.md) names it when it meets such a report. Methods are written\n"
        "`type of system/type of method`, and `*` stands for any."
    )
    sections = []
    for release in dict.fromkeys(correction.release for correction in CORRECTIONS):
        rows = [
            [f"`{each.name}`", _as_code(each.methods), _what_changes(each), each.description]
            for each in CORRECTIONS
            if each.release == release
        ]
        headers = ["Correction", "Methods", "What can change", "What was wrong, and what is right"]
        sections += [f"## Results of releases before {release}", table(headers, rows)]
    return "\n\n".join([NOTICE, "# Corrections", introduction, *sections]) + "\n"


def _what_changes(correction):
    if not correction.indices:
        return "no index"
    changed = "any index" if "*" in correction.indices else _as_code(correction.indices)
    if not correction.values_change:
        changed = f"only the errors, intervals and verdicts of {changed}"
    return f"{changed}; the study may now be refused" if correction.refusal else changed


def _as_code(names):
    return ", ".join(f"`{name}`" for name in dict.fromkeys(names))


def reference_page():
    schema = json_schema()
    writer = _Reference(schema["$defs"])
    top = schema["properties"]
    sections = ["## Top level", writer.keys(schema, nested=False)]
    for system in top["systems"]["additionalProperties"]["anyOf"]:
        sections += [f"## System `{system['properties']['type']['const']}`", writer.keys(system)]
    for method in top["methods"]["additionalProperties"]["anyOf"]:
        sections += [f"## Method {method['title']}", method["properties"]["type"]["description"], writer.keys(method)]
    check, standard = top["checks"]["items"]["anyOf"]
    for title, part in {
        "A check": check,
        "A standard, among the checks": standard,
        "A variant": top["variants"]["additionalProperties"]["anyOf"][0],
        "A sweep": top["sweeps"]["additionalProperties"]["anyOf"][0],
        "Outputs": top["outputs"],
        "A table as a mapping": TableSource.model_json_schema(),
        "A series as a mapping": SeriesSource.model_json_schema(),
    }.items():
        sections += [f"## {title}", writer.keys(part)]
    introduction = "Every key, from the JSON Schema. `a.b` is key `b` under `a`, and `a[].b` a field of table `a`."
    return "\n\n".join([NOTICE, "# Scenario reference", introduction, *sections]) + "\n"


class _Reference:
    def __init__(self, definitions):
        self._definitions = definitions
        self._listed = {}

    def keys(self, schema, nested=True):
        self._listed = {}
        rows = list(self._rows(schema, "", nested))
        return table(["Key", "Value", "Default", "Meaning"], rows) if rows else "It has no options."

    def _rows(self, schema, prefix, nested):
        for key, field in schema.get("properties", {}).items():
            if not prefix and key in ("type", "system"):
                continue
            kind, inner, joint = self._describe(field)
            default = field.get("default")
            shown = (
                "needed"
                if key in schema.get("required", [])
                else ""
                if default in (None, "")
                else f"`{json.dumps(default)}`"
            )
            earlier = inner and self._listed.setdefault(json.dumps(inner), prefix + key)
            repeated = earlier and earlier != prefix + key
            yield [f"`{prefix}{key}`", f"as `{earlier}`" if repeated else kind, shown, field.get("description", "")]
            if inner and nested and not repeated:
                yield from self._rows(inner, f"{prefix}{key}{joint}", nested)

    def _describe(self, field):
        """The kind of value in words, the schema of the keys under it, and what leads to those."""
        choices = list(self._choices(field))
        titles = {choice.get("title") for choice in choices}
        if "SeriesSource" in titles and "TableSource" not in titles:
            return "series", None, ""
        if "TableSource" in titles:
            return "table", next(choice["items"] for choice in choices if "items" in choice), "[]."
        words, inner, joint = [], None, "."
        for choice in choices:
            if "enum" in choice or "const" in choice:
                words += [f"`{value}`" for value in choice.get("enum", [choice.get("const")]) if value is not None]
                continue
            kind = choice.get("type", "any")
            words.append(_WORDS.get(kind if isinstance(kind, str) else kind[0], "any"))
            for part, lead in (
                (choice, "."),
                (choice.get("items"), "[]."),
                (choice.get("additionalProperties"), ".<id>."),
            ):
                found = [each for each in self._choices(part) if "properties" in each] if isinstance(part, dict) else []
                if found and not inner:
                    inner, joint = found[0], lead
        return ", ".join(dict.fromkeys(words)), inner, joint

    def _choices(self, field):
        if "$ref" in field:
            yield from self._choices(self._definitions[field["$ref"].rpartition("/")[2]])
        elif "anyOf" in field:
            for choice in field["anyOf"]:
                yield from self._choices(choice)
        elif field.get("type") != "null":
            yield field


_WORDS = {
    "string": "text",
    "number": "number",
    "integer": "whole number",
    "boolean": "true or false",
    "array": "list",
    "object": "mapping",
}
PAGES = {"corrections.md": corrections_page, "indices.md": indices_page, "reference.md": reference_page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (DOCS / name).write_text(page(), encoding="utf-8")
