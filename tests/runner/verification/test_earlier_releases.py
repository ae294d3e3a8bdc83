"""Reports of earlier releases verify or name the correction, and today's will do so under later code."""

import json
from pathlib import Path

import pytest

import gridproof
from gridproof.runner.verification import releases, remarks, verifying
from gridproof.runner.verification.pages import judging
from gridproof.version import __version__
from tests.runner.verification.support import STUDY, UNITS, forged, print_digit_as, released, with_results
from tests.support import example_path, shared

pytestmark = pytest.mark.xdist_group("verification")

CORRECTED = {
    "bus2": [],
    "derated-unit": [],
    "four-units": [],
    "six-bus": [],
    "substation": [],
    "valley": [],
    "rts79": [],
    "four-areas": ["intervals-on-few-losses"],
    "filing": ["saifi-due-to-generation", "intervals-on-few-losses"],
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CORRECTED)
def test_every_released_report_is_reproduced_or_corrected(name):
    outcome = gridproof.verify(shared(f"released/0.1.0/{name}.pdf"), workers=1)
    assert [correction.name for correction in outcome.corrections] == CORRECTED[name]
    assert (outcome.numbers, outcome.pages) == ("corrected" if CORRECTED[name] else "reproduced", "match in part")
    assert outcome.verified == (not CORRECTED[name])


def test_an_old_report_verifies_and_the_pages_that_are_not_vouched_for_are_named(cli, write):
    path = write("old.pdf", released("substation"))
    finished = cli("verify", path, "--workers", 1)
    assert finished.exit_code == 0, finished.stdout
    assert "Not vouched for: pages 2 to 9" in finished.stdout
    assert finished.stdout.splitlines()[-1].startswith("VERIFIED")
    assert gridproof.verify(path, workers=1).unvouched_pages == list(range(2, 10))


def test_a_corrected_result_is_named_with_its_old_and_new_value(cli, write):
    """Release 0.1.0 let the breaker clear two temporary faults a year, which the recloser clears."""
    finished = cli("verify", write("old.pdf", released("recloser")), "--workers", 1)
    assert finished.exit_code == 1
    assert "correction devices-ordered-by-name (gridproof 0.2.0)" in finished.stdout
    assert "SAIFI: the report's value is 2.25, recomputed 0.25" in finished.stdout
    assert "verdict: the report has 'not met', recomputed 'met'" in finished.stdout
    assert finished.stdout.splitlines()[-1].startswith("CORRECTED SINCE")
    assert "NOT VERIFIED" not in finished.stdout


def test_a_study_that_is_now_refused_names_the_correction(write):
    outcome = gridproof.verify(write("old.pdf", released("long-year")), workers=1)
    assert (outcome.verified, outcome.numbers) == (False, "corrected")
    assert [correction.name for correction in outcome.corrections] == ["more-hours-than-a-year"]


def first_table(results):
    return results["results"][0]["tables"][0]


def double_a_cell(results):
    column = next(each for each in first_table(results)["columns"] if isinstance(each["values"][0], float))
    column["values"][0] *= 2


@pytest.mark.parametrize(
    "edit",
    [
        lambda results: results["results"][0]["indices"][-1].update(value=0.123),
        lambda results: results["results"][0]["indices"].pop(),
        lambda results: results["checks"][0].update(verdict="not met"),
        lambda results: results["checks"][0].update(at_most=5),
        lambda results: results["checks"].pop(),
        lambda results: results["results"][0]["tables"].pop(0),
        lambda results: first_table(results)["columns"].pop(),
        double_a_cell,
        lambda results: results.update(title="Approved"),
    ],
)
def test_an_old_report_with_an_altered_result_fails(edit):
    outcome = gridproof.verify(with_results(released("substation"), lambda results, files: edit(results)), workers=1)
    assert (outcome.verified, outcome.numbers, outcome.corrections) == (False, "differ", [])


def test_a_correction_excuses_neither_a_false_verdict_nor_a_doctored_summary(cli):
    old = released("recloser")
    false_verdict = with_results(old, lambda results, files: results["checks"][0].update(verdict="undecided"))
    assert gridproof.verify(false_verdict, workers=1).numbers == "differ"
    finished = cli("verify", forged(old, edit=lambda writer: print_digit_as(writer, 2, 1)), "--workers", 1)
    assert "Pages: differ" in finished.stdout
    assert finished.stdout.splitlines()[-1].startswith("NOT VERIFIED")


@pytest.fixture
def move_on(monkeypatch):
    """Makes this installation the release after next, with other code and other wording."""

    def move_on():
        for module in (releases, remarks, verifying, judging):
            monkeypatch.setattr(module, "__version__", "99.0.0")
        monkeypatch.setattr(releases, "code_digest", lambda: "f" * 64)
        monkeypatch.setattr(judging, "own_pages", None)

    return move_on


def test_todays_report_verifies_under_a_later_release_and_a_doctored_one_does_not(report, move_on):
    move_on()
    outcome = gridproof.verify(forged(report))
    assert (outcome.differences, outcome.numbers, outcome.pages) == ([], "reproduced", "match in part")
    assert gridproof.verify(forged(report, edit=lambda writer: print_digit_as(writer, 2, 1))).pages == "differ"
    shortened = with_results(report, lambda results, files: results["results"][0]["indices"].pop())
    assert gridproof.verify(shortened).numbers == "differ"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["four-units", "six-bus", "valley", "wind-and-storage"])
def test_the_summary_of_an_example_can_be_read_by_a_later_release(name, move_on):
    """If this fails after a change to the summary, raise `SUMMARY_LAYOUT` and write that layout's reader."""
    gridproof.run(example_path(name), out="out", formats=["pdf"], workers=1)
    move_on()
    assert gridproof.verify("out/report.pdf", workers=1).differences == []


def test_other_code_of_this_version_gets_the_full_check_where_it_draws_the_same_pages(report, monkeypatch):
    monkeypatch.setattr(releases, "code_digest", lambda: "f" * 64)
    outcome = gridproof.verify(forged(report))
    assert (outcome.verified, outcome.pages) == (True, "match")
    assert "but with other code" in outcome.remarks[0]


def test_a_report_of_a_later_release_asks_for_that_release(cli, report):
    finished = cli(
        "verify", with_results(report, lambda results, files: results["provenance"].update(gridproof="99.0.0"))
    )
    assert finished.exit_code == 2
    assert "install that release" in finished.stderr
    assert "VERIFIED" not in finished.stdout


def test_this_release_has_its_inventory():
    """`python -m tools.inventory` writes it."""
    inventory = json.loads(Path(releases.INVENTORIES, f"{__version__}.json").read_bytes())
    assert "LOLE at system" in inventory["generation/convolution"]


def test_a_summary_with_text_that_runs_from_right_to_left_can_be_read_by_a_later_release(write, move_on):
    scenario = STUDY.replace("EXTRA", "").replace("UNITS", str(write("units.csv", UNITS)))
    write("s.yaml", scenario.replace("Standard", "תקן 3 h") + "description: Filed as דוח אמינות 2025\n")
    gridproof.run("s.yaml", out="out")
    move_on()
    assert gridproof.verify("out/report.pdf").differences == []
