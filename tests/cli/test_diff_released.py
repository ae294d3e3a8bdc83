"""`diff` reads the results of every released report, and compares them with today's."""

import json
from pathlib import Path

import pytest
from pypdf import PdfReader

import gridproof
from gridproof.report.attachments import attachment_names
from tests.support import shared

REPORTS = ["bus2", "derated-unit", "filing", "four-areas", "four-units", "rts79", "six-bus", "substation", "valley"]


def unpacked(name, write):
    """The report's path and its attachments. Its results are written to `old/`."""
    report = shared(f"released/0.1.0/{name}.pdf")
    files = {attachment.name: attachment.content for attachment in PdfReader(report).attachment_list}
    write("old/results.json", files["results.json"])
    return report, files


def test_no_released_report_is_left_out():
    assert sorted(path.stem for path in shared("released/0.1.0").glob("*.pdf")) == REPORTS


@pytest.mark.parametrize("name", REPORTS)
def test_a_released_report_is_read_whole_and_an_edit_to_its_checks_shows(cli, write, name):
    report, files = unpacked(name, write)
    assert cli("diff", report, "old").exit_code == 0
    edited = json.loads(files["results.json"])
    for check in edited["checks"]:
        if check["equals"] is not None:
            check["within"] += 1
        elif check["at_most"] is not None:
            check["at_most"] += 1
        else:
            check["at_least"] -= 1
    changes = gridproof.diff(report, write("edited.json", json.dumps(edited)))
    assert [pair.edits for pair in changes.checks] == [["limit loosened"]] * len(edited["checks"])
    assert cli("diff", "nowhere", "old", "--allow-missing", "--all").exit_code == 1


@pytest.mark.slow
@pytest.mark.parametrize("name", REPORTS)
def test_a_released_report_compares_with_todays_run_of_its_scenario(cli, write, name):
    report, files = unpacked(name, write)
    inputs = gridproof.Results.read("old").provenance.inputs
    for path, attached in attachment_names(inputs).items():
        write(Path("inputs/study", path), files[attached])
    gridproof.run(Path("inputs/study", inputs[0].path), out="new", formats=["json"], workers=1)

    changes = gridproof.diff(report, "new")
    assert (changes.inputs, changes.methods, changes.checks) == ({}, {}, [])
    for form in ("text", "markdown"):
        finished = cli("diff", "old/results.json", "new", "--all", "--format", form)
        assert (finished.exit_code, finished.stderr) == (int(bool(changes)), "")
