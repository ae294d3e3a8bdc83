import pytest

import gridproof
from tests.known_answers.comparisons import STEPS, steps_module
from tests.known_answers.driver import FOLDERS, HERE, Case, assert_reported_as_met, check, run_command
from tests.support import shared

ACCEPTED = sorted(path.name for path in (HERE / "acceptance").iterdir() if path.is_dir())


def marks(folder):
    """The acceptance studies are slow, being whole builds. The cases of a family share a worker and its results."""
    case, found = Case(folder), []
    if case.name.startswith("acceptance/"):
        found += [pytest.mark.xdist_group("acceptance"), pytest.mark.slow]
    if case.name.startswith("worked/"):
        found.append(pytest.mark.xdist_group(folder.parent.name))
    if case.stated.get("slow"):
        found.append(pytest.mark.slow)
    return found


@pytest.mark.parametrize("folder", [pytest.param(each, id=Case(each).name, marks=marks(each)) for each in FOLDERS])
def test_case(folder):
    check(Case(folder))


def test_every_step_has_its_case():
    having_steps = {
        (steps_module(folder.parent.name).__name__, folder.name) for folder in FOLDERS if "steps" in Case(folder).expect
    }
    assert set(STEPS) == having_steps


@pytest.mark.slow
@pytest.mark.parametrize("name", ACCEPTED)
def test_the_original_acceptance_scenario_runs_unchanged_and_meets_its_checks(name):
    finished = run_command(shared(f"acceptance/{name}.yaml"))
    assert finished.exit_code == 0, finished.stderr
    assert_reported_as_met(gridproof.Results.read("out"))
