"""docs/validation.md, from the reference tests. `python -m tools.validation` runs them and writes it."""

import re
from collections import defaultdict, namedtuple
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

from gridproof.runner.computing import Computer
from tests.reference.driver import CASES, agrees, comparisons, entry
from tools.pages import DOCS, NOTICE, table

HERE = Path(__file__).parent
WORKS = {
    "000_": "Coroiu 2011",
    "001_": "Oboskalov 2002",
    "002_": "Martins 2023",
    "003_": "Laboratory text 13",
    "004_": "Sharifzadeh and others",
    "PRAS": "PRAS 0.8.1",
    "Billinton & Li": "Billinton and Li 1994",
    "Billinton": "Billinton and Allan 1996",
    "Allan": "Allan and others 1991",
    "Fyffe": "Fyffe and others 1968",
    "Liu": "Liu and others 2024",
    "1366": "IEEE 1366",
}
INTRODUCTION = """\
# Validation

Each row is a worked case that the tests run. "Values" counts the numbers that are compared with an independent
calculation of the case, made apart from gridproof; all {values} of them agree, within the case's tolerance or,
where simulated, within four standard errors. The last columns show one of those numbers beside the published one.

Where a source prints no figure, the column is empty. Where its figure differs, the row shows the value that is furthest
off, and says why: "wrong" where the [errata](#errata-of-the-sources) give the fault, and "other data" where the source
leaves out an input, so that the case has to assume one. A source marked † was not at hand and its
figures are recalled, so agreement with them shows no conformance to it. That holds for IEEE 1366 in particular.

Beyond these cases, the tests compare the fast algorithms with brute force on random systems, and check that 95 %
intervals cover the exact value about 95 % of the time."""


Value = namedtuple("Value", "key ours expected allowed published")


def page():
    for module in sorted((HERE.parent / "tests/reference/cases").glob("*.py")):
        import_module(f"tests.reference.cases.{module.stem}")
    families = defaultdict(dict)
    for case in CASES:
        methods, compared = _run(case)
        assert all(agrees(*values[1:]) for values in compared), case.name
        family = import_module(case.compute.__module__).__doc__.splitlines()[0].rstrip(".")
        families[family].setdefault((case.file, case.id, methods), []).extend(compared)
    values = sum(len(compared) for cases in families.values() for compared in cases.values())
    parts = [NOTICE, INTRODUCTION.format(values=values)]
    for family, cases in families.items():
        rows = [_row(entry(file, id), methods, compared) for (file, id, methods), compared in cases.items()]
        parts += [
            f"## {family}",
            table(["Method", "Case", "Source", "Values", "Quantity", "Published", "Independent", "Ours"], sorted(rows)),
        ]
    return "\n\n".join([*parts, (HERE / "errata.md").read_text(encoding="utf-8")])


def _run(case):
    """The methods that a case runs, and its comparisons."""
    with patch.object(Computer, "_compute", autospec=True, side_effect=Computer._compute) as spy:
        compared = comparisons(case)
    methods = sorted({f"`{call.args[1].method.type}`" for call in spy.call_args_list})
    return ", ".join(methods) or "an inner step", compared


def _row(data, methods, compared):
    values = [Value(*row, _published(data, row[0])) for row in compared if _is_number(row[1]) and _is_number(row[2])]
    if not values:
        return [methods, data["id"], _work(data), len(compared), *[""] * 4]
    why = {"published-value-wrong": " (wrong)", "not-reproducible": " (other data)"}.get(data.get("status"), "")
    shown = max(
        values,
        key=lambda each: (
            bool(why) * _discrepancy(each),
            each.published is not None,
            _is_index(each.key),
            each.ours % 1 > 0,
        ),
    )
    published = "" if shown.published is None else f"{shown.published:.7g}" + why * (_discrepancy(shown) > 0)
    rough = shown.allowed > 1e-4 * abs(shown.expected) and f"{shown.ours:.7g}" != f"{shown.expected:.7g}"
    ours = f"{shown.ours:.7g}" + f" (within {shown.allowed:.2g})" * bool(rough)
    return [methods, data["id"], _work(data), len(compared), f"`{shown.key}`", published, f"{shown.expected:.7g}", ours]


def _discrepancy(value):
    """Relative, and 0 within a unit of the last digit that is printed."""
    if value.published is None:
        return 0
    ours, published = value.expected, value.published
    mantissa, _, exponent = repr(published).partition("e")
    unit = 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))
    return abs(ours - published) / max(abs(ours), abs(published)) if abs(ours - published) > unit else 0


def _is_number(value):
    return isinstance(value, int | float) and not isinstance(value, bool)


def _is_index(key):
    return bool(re.search(r"lol[epf]|eens|saifi|saidi|epns|edns|cost|vpn", key, re.IGNORECASE))


def _published(data, key):
    for path in (key, key.removeprefix("exact.")):
        value = data.get("published")
        for step in re.findall(r"[^.\[\]]+", path):
            if isinstance(value, list) and step.isdigit() and int(step) < len(value):
                value = value[int(step)]
            else:
                value = {str(name): item for name, item in value.items()}.get(step) if isinstance(value, dict) else None
        if _is_number(value):
            return value
    return None


def _work(data):
    source = str(data.get("source"))
    found = [(source.index(mark), -len(mark), work) for mark, work in WORKS.items() if mark in source]
    return (min(found)[2] if found and not source.startswith("constructed") else "constructed") + " †" * (
        data.get("published_basis") == "recalled"
    )


if __name__ == "__main__":
    (DOCS / "validation.md").write_text(page(), encoding="utf-8")
