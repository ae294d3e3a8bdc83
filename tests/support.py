"""Building small scenarios, and finding the shared material."""

import os
import subprocess
import sys
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

import pytest

import gridproof
from gridproof.runner import corrections
from gridproof.runner.corrections.correction import StudiedMethod

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests/known_answers/data"
SHARED = Path(os.environ.get("GRIDPROOF_SHARED", ROOT.parent / "shared"))

UNITS = [
    {"id": "G1", "capacity_mw": 100, "mttf_h": 950, "mttr_h": 50},
    {"id": "G2", "capacity_mw": 60, "mttf_h": 450, "mttr_h": 50},
    {"id": "G3", "capacity_mw": 25.5, "count": 2, "mttf_h": 180, "mttr_h": 20},
]
DAY = [
    90,
    80,
    80,
    85,
    100,
    120,
    150,
    160,
    150,
    140,
    130,
    125,
    125,
    130,
    135,
    150,
    170,
    180,
    175,
    160,
    140,
    120,
    100,
    95,
]


def shared(path):
    """A file of the shared material. Without that folder the test is skipped, or fails in CI."""
    if not SHARED.is_dir():
        reason = f"the shared reference material is not at {SHARED}"
        if os.environ.get("CI") == "true":
            pytest.fail(reason)
        pytest.skip(reason)
    return SHARED / path


def example_path(name):
    return ROOT / "scenarios" / name / f"{name}.yaml"


@cache
def example(name):
    return gridproof.load(example_path(name))


def study(system, method, **sections):
    """A scenario with one system `s` and one method `m`."""
    return {
        "format": 1,
        "title": "Test",
        "systems": {"s": system},
        "methods": {"m": {"system": "s", **method}},
        **sections,
    }


def generation(units=UNITS, load=None, **keys):
    return {"type": "generation", "units": units, "load": load or {"series_mw": DAY * 7}, **keys}


def result_of(system, type, **options):
    return gridproof.run(study(system, {"type": type, **options}), workers=1)["m"]


def system_of(system, method="convolution"):
    return gridproof.load(study(system, {"type": method})).systems["s"]


def problems_of(scenario):
    with pytest.raises(gridproof.ScenarioError) as caught:
        gridproof.load(scenario)
    return [str(problem) for problem in caught.value.problems]


def assert_within_std_errors(estimate, exact, most=4):
    assert abs(estimate.value - exact) <= most * estimate.std_error, (estimate, exact)


def command(*arguments, **options):
    """The command line, in a process of its own."""
    return subprocess.run(
        [sys.executable, "-m", "gridproof", *map(str, arguments)], capture_output=True, text=True, **options
    )


def corrections_of(scenario, module):
    """The names of those corrections in one module of `runner.corrections` that concern method `m` of a study."""
    loaded = gridproof.load(scenario)
    task = loaded.methods["m"]
    case = StudiedMethod(loaded, task, gridproof.run(scenario, workers=1)["m"])
    return {
        correction.name
        for correction in getattr(corrections, module).CORRECTIONS
        if any(fnmatchcase(f"{task.system.type}/{task.method.type}", pattern) for pattern in correction.methods)
        and correction.concerns(case)
    }
