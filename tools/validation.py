"""docs/validation.md, from the worked cases. `python -m tools.validation` runs them and writes it."""

import re
import sys
from collections import defaultdict
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.known_answers import driver
from tests.known_answers.comparisons import is_number, steps_module
from tools.pages import DOCS, NOTICE, table

HERE = Path(__file__).parent
PAGE = DOCS / "validation.md"
HEADER = ["Method", "Case", "Source", "Values", "Quantity", "Published", "Independent", "Ours"]
BY_A_STEP = "a step"
INTRODUCTION = """\
# Validation

Each row is a worked case of `tests/known_answers/worked`. "Values" counts the numbers that are compared with an
independent calculation of the case, made apart from gridproof; all {values} of them agree, within the case's
tolerance or, where simulated, within four standard errors. "A step" is a figure that no result holds as it stands,
such as a stage inside a method or a ratio of two indices. The last columns show one of those numbers beside the
published one.

Where a source prints no figure, the column is empty. Where its figure differs, the row shows the value that is
furthest off, and says why: "wrong" where the [errata](#errata-of-the-sources) give the fault, and "other data"
where the source leaves out an input, so that the case has to assume one. A source marked † was not at hand and its
figures are recalled, so agreement with them shows no conformance to it. That holds for IEEE 1366 in particular.

A case marked ‡ reads a file that belongs to others and is not distributed. Where that file is absent, `make docs`
keeps the case's rows from the last run that had it.

Beyond these cases, the tests compare the fast algorithms with brute force on random systems, and check that 95 %
intervals cover the exact value about 95 % of the time."""


def page():
    parts, values = [], 0
    for family in sorted((driver.HERE / "worked").iterdir()):
        rows = sorted(row for folder in family.iterdir() for row in _rows(driver.Case(folder)))
        values += sum(int(row[HEADER.index("Values")]) for row in rows)
        title = steps_module(family.name).__doc__.splitlines()[0].rstrip(".")
        parts += [f"## {title}", table(HEADER, rows)]
    errata = (HERE / "errata.md").read_text(encoding="utf-8")
    return "\n\n".join([NOTICE, INTRODUCTION.format(values=values), *parts, errata])


def _rows(case):
    """One for each type of method that the case runs."""
    name = case.id
    if "needs" in case.stated:
        name += " ‡"
    try:
        with TemporaryDirectory() as folder, chdir(folder):
            compared = driver.check(case)
    except pytest.skip.Exception:
        print(f"{case.name} needs a file that is absent; its rows are kept as they were", file=sys.stderr)
        return _rows_on_the_page(name)
    by_method = defaultdict(list)
    for each in compared:
        by_method[f"`{each.method}`" if each.method else BY_A_STEP].append(each)
    source = case.stated["source"]
    if case.stated.get("recalled"):
        source += " †"
    return [[method, name, source, str(len(own)), *_example(case, own)] for method, own in by_method.items()]


def _rows_on_the_page(name):
    lines = PAGE.read_text(encoding="utf-8").splitlines()
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines if f" | {name} | " in line]
    if not rows:
        sys.exit(f"{name} is not on the page yet. Set GRIDPROOF_SHARED to the folder that holds the files it needs.")
    return rows


def _example(case, compared):
    """The last four cells of a row: the figure that says most."""
    numbers = [each for each in compared if is_number(each.ours) and is_number(each.expected)]
    if not numbers:
        return [""] * 4
    why = case.stated.get("source_differs")

    def interest(each):
        return _discrepancy(each) if why else 0, each.published is not None, _is_index(each.quantity), each.ours % 1 > 0

    shown = max(numbers, key=interest)
    published = "" if shown.published is None else f"{shown.published:.7g}"
    if why and _discrepancy(shown) > 0:
        published += f" ({why})"
    independent, ours = f"{shown.expected:.7g}", f"{shown.ours:.7g}"
    if shown.allowed > 1e-4 * abs(shown.expected) and ours != independent:
        ours += f" (within {shown.allowed:.2g})"
    return [f"`{shown.quantity}`", published, independent, ours]


def _discrepancy(value):
    """Relative, and 0 within a unit of the last digit that is printed."""
    if value.published is None:
        return 0
    ours, published = value.expected, value.published
    mantissa, _, exponent = repr(published).partition("e")
    unit = 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))
    return abs(ours - published) / max(abs(ours), abs(published)) if abs(ours - published) > unit else 0


def _is_index(key):
    return bool(re.search(r"lol[epf]|eens|saifi|saidi|epns|edns|cost|vpn", key, re.IGNORECASE))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
