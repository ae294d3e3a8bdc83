"""The one driver of the worked cases in the shared reference files.

A module of `cases/` says how gridproof computes a case: a function from the case to values under the keys of its
`recomputed` block. An estimate with a standard error must lie within four of them; any other value must meet the
tolerance.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from ruamel.yaml import YAML

from gridproof.results.result import Estimate
from tests.support import shared


@dataclass(frozen=True)
class Case:
    file: str
    id: str
    compute: Callable
    rel: float
    abs: float

    @property
    def name(self):
        return f"{self.file}/{self.id}/{self.compute.__name__}"


@dataclass(frozen=True)
class Within:
    """A value with a tolerance of its own."""

    value: object
    rel: float = 0.0
    abs: float = 0.0


CASES = []


def case(file, *ids, rel=0.0, abs=0.0):
    """Registers a function for these cases of `reference/<file>.yaml`, with the tolerance that the cases state."""

    def register(compute):
        CASES.extend(Case(file, id, compute, rel, abs) for id in ids)
        return compute

    return register


@cache
def _file(name):
    content = YAML(typ="safe").load(shared(f"reference/{name}.yaml"))
    entries = content["cases"] + content.get("additional_cases", []) if isinstance(content, dict) else content
    return {entry["id"]: entry for entry in entries}


def entry(file, id):
    """A case as the file gives it, with `same_as` resolved."""
    found = _file(file)[id]
    inputs = found.get("inputs") or {}
    if "same_as" in inputs:
        return {**found, "inputs": {**entry(file, inputs["same_as"])["inputs"], **inputs}}
    return found


def comparisons(case):
    """(key, ours, expected, allowed difference) for every value that the case computes."""
    data = entry(case.file, case.id)
    return list(_compare("", case.compute(data), data["recomputed"], case.rel, case.abs))


def agrees(ours, expected, allowed):
    if isinstance(expected, int | float) and isinstance(ours, int | float | np.number):
        return ours == expected or math.fabs(ours - expected) <= allowed
    return ours == expected


def _compare(key, ours, expected, rel, abs):
    if isinstance(ours, Within):
        yield from _compare(key, ours.value, expected, ours.rel, ours.abs)
    elif isinstance(ours, dict):
        for name, value in ours.items():
            yield from _compare(f"{key}.{name}".lstrip("."), value, expected[name], rel, abs)
    elif isinstance(ours, list | tuple | np.ndarray):
        for at, pair in enumerate(zip(ours, expected, strict=True)):
            yield from _compare(f"{key}[{at}]", *pair, rel, abs)
    else:
        allowed = abs + rel * math.fabs(expected) if isinstance(expected, int | float) else 0
        if isinstance(ours, Estimate):
            ours, allowed = ours.value, 4 * ours.std_error if ours.std_error else allowed
        yield key, ours, expected, allowed
