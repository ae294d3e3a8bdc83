"""docs/validation.md, from the reference tests. `python -m tools.validation` runs them and writes it."""

import re
from collections import defaultdict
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

Where a source prints no figure, the column is empty. Where it prints a wrong one, the row shows the value that is
furthest off, and says so; the [errata](#errata-of-the-sources) explain. A source marked † was not at hand and its
figures are recalled, so agreement with them shows no conformance to it. That holds for IEEE 1366 in particular.

Beyond these cases, the tests compare the fast algorithms with brute force on random systems, and check that 95 %
intervals cover the exact value about 95 % of the time."""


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
            table(["Method", "Case", "Source", "Values", "Quantity", "Published", "Ours", ""], sorted(rows)),
        ]
    return "\n\n".join([*parts, (HERE / "errata.md").read_text(encoding="utf-8")])


def _run(case):
    """The methods that a case runs, and its comparisons."""
    with patch.object(Computer, "_compute", autospec=True, side_effect=Computer._compute) as spy:
        compared = comparisons(case)
    methods = sorted({f"`{call.args[1].method.type}`" for call in spy.call_args_list})
    return ", ".join(methods) or "a step of a method", compared


def _row(data, methods, compared):
    numbers = [(key, ours, _published(data, key)) for key, ours, _, _ in compared if _is_number(ours)]
    printed = [row for row in numbers if row[2] is not None]
    key, ours, published = next(
        (row for row in printed or numbers if _is_index(row[0])), (printed or numbers or [("", None, None)])[0]
    )
    remark = ""
    if data.get("status") == "published-value-wrong" and printed:
        worst = max(printed, key=_discrepancy)
        if _discrepancy(worst) > 0:
            (key, ours, published), remark = worst, "source wrong"
    shown = ["" if value is None else f"{value:.7g}" for value in (published, ours)]
    return [methods, data["id"], _work(data), len(compared), key and f"`{key}`", *shown, remark]


def _discrepancy(row):
    """Relative, and 0 within a unit of the last digit that is printed."""
    _, ours, published = row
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
    return (min(found)[2] if found else "constructed") + " †" * (data.get("published_basis") == "recalled")


if __name__ == "__main__":
    (DOCS / "validation.md").write_text(page(), encoding="utf-8")
