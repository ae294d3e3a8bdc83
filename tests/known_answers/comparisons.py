"""Our figures beside the known ones: those of a study's results, and those that a function in `steps/` works out."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

import numpy as np

from gridproof.results.result import Estimate

STD_ERRORS_OF_A_STEP = 4
VALUE_KEYS = {
    *("method", "variant", "index", "at", "statistic", "defined", "fact", "table", "column", "row", "summed"),
    *("times", "over", "plus", "equals", "published"),
    *("within", "within_share", "within_std_errors", "its_std_error"),
}


def is_number(value):
    return isinstance(value, int | float | np.number) and not isinstance(value, bool)


@dataclass(frozen=True)
class Compared:
    method: str | None
    """The type of the method whose result holds the figure. None for a step."""
    quantity: str
    ours: object
    expected: object
    allowed: float
    published: float | None

    @property
    def agrees(self):
        if is_number(self.expected) and is_number(self.ours):
            return self.ours == self.expected or abs(self.ours - self.expected) <= self.allowed
        return self.ours == self.expected


def columns(result, table=None):
    """By name, of the table with this id, or else of the first table."""
    found = next(each for each in result.tables if table in (None, each.id))
    return {column.name: column.values for column in found.columns}


def compare_value(results, wanted):
    """One entry of `expect.values`, which may hold a list of figures."""
    assert set(wanted) <= VALUE_KEYS, wanted
    result = results.result(wanted["method"], wanted.get("variant", "base"))
    quantity, ours, std_error = _read(result, wanted)
    if not isinstance(wanted["equals"], list):
        return [_compared(result, wanted, quantity, ours, std_error, wanted["equals"], wanted.get("published"))]
    if isinstance(ours, str):
        ours = [int(number) for number in ours.split(", ")]
    rows = zip(ours, wanted["equals"], wanted.get("published", [None] * len(ours)), strict=True)
    return [
        _compared(result, wanted, f"{quantity}[{at}]", value, std_error, expected, published)
        for at, (value, expected, published) in enumerate(rows)
    ]


def _read(result, wanted):
    """The name, the value and the standard error of an index, a fact, a column or a cell."""
    if "index" in wanted:
        found = result.estimate(wanted["index"], wanted.get("at", "system"), wanted.get("statistic", "mean"))
        name = " ".join(wanted[key] for key in ("index", "statistic", "at") if key in wanted)
        if wanted.get("defined"):
            return f"{name} is defined", found.value is not None, None
        return name, found.value, found.std_error
    if "fact" in wanted:
        return wanted["fact"], next(fact.value for fact in result.facts if fact.name == wanted["fact"]), None
    table, name = columns(result, wanted["table"]), wanted["column"]
    if wanted.get("summed"):
        return f"{name}, summed", sum(table[name]), None
    if "row" not in wanted:
        return name, table[name], None
    row, labels = wanted["row"], next(iter(table.values()))
    return f"{name}[{row}]", table[name][labels.index(row) if isinstance(row, str) else row], None


def _compared(result, wanted, quantity, ours, std_error, expected, published):
    allowed = 0.0
    if is_number(ours) and is_number(expected):
        times, over = wanted.get("times", 1), wanted.get("over", 1)
        ours = ours * times / over + wanted.get("plus", 0)
        error = math.hypot((std_error or 0) * times / over, wanted.get("its_std_error", 0))
        allowed = wanted.get("within", 0) + wanted.get("within_std_errors", 0) * error
        if "within_share" in wanted:
            allowed += wanted["within_share"] * abs(expected)
    for key, sign in (("times", "×"), ("over", "/"), ("plus", "+")):
        if key in wanted:
            quantity += f" {sign} {wanted[key]:g}"
    return Compared(result.type, quantity, ours, expected, allowed, published)


@dataclass(frozen=True)
class Within:
    """What a step gives for a figure that has a tolerance of its own."""

    value: object
    rel: float = 0.0
    abs: float = 0.0


@dataclass(frozen=True)
class Step:
    compute: Callable
    rel: float
    abs: float


STEPS = defaultdict(list)
"""By the module of `steps/` and the id of the case."""


def step(*ids, rel=0.0, abs=0.0):
    """Registers a function from a case to figures, laid out as under the case's `expect.steps`.

    An estimate with a standard error must lie within four of them; any other figure must meet the tolerance.
    """

    def register(compute):
        for id in ids:
            STEPS[compute.__module__, id].append(Step(compute, rel, abs))
        return compute

    return register


def steps_module(family):
    return import_module(f"tests.known_answers.steps.{family.replace('-', '_')}")


def compare_steps(case):
    """Every figure under `expect.steps` must be worked out by one of the case's steps."""
    if "steps" not in case.expect:
        return []
    expected, compared, reached = case.expect["steps"], [], set()
    published = dict(leaves(case.stated.get("published", {})))
    for each in STEPS[steps_module(case.folder.parent.name).__name__, case.id]:
        for path, ours, known, allowed in _pairs((), each.compute(case), expected, each.rel, each.abs):
            quantity = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in path).lstrip(".")
            compared.append(Compared(None, quantity, ours, known, allowed, published.get(path)))
            reached.add(path)
    assert reached == {path for path, _ in leaves(expected)}
    return compared


def leaves(figures, path=()):
    if isinstance(figures, dict | list):
        for key, value in figures.items() if isinstance(figures, dict) else enumerate(figures):
            yield from leaves(value, (*path, key))
    else:
        yield path, figures


def _pairs(path, ours, expected, rel, abs):
    if isinstance(ours, Within):
        yield from _pairs(path, ours.value, expected, ours.rel, ours.abs)
    elif isinstance(ours, dict):
        for key, value in ours.items():
            yield from _pairs((*path, key), value, expected[key], rel, abs)
    elif isinstance(ours, list | tuple | np.ndarray):
        for at, pair in enumerate(zip(ours, expected, strict=True)):
            yield from _pairs((*path, at), *pair, rel, abs)
    else:
        allowed = abs + rel * math.fabs(expected) if is_number(expected) else 0
        if isinstance(ours, Estimate):
            ours, allowed = ours.value, STD_ERRORS_OF_A_STEP * ours.std_error if ours.std_error else allowed
        yield path, ours, expected, allowed
