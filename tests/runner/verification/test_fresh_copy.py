"""`verify --render` writes a report that shows the recomputed results, whatever the PDF under review shows."""

from pathlib import Path

import pytest
from pypdf import PdfReader

import gridproof
from tests.runner.verification.support import build, forged, released, with_results

pytestmark = pytest.mark.xdist_group("verification")


def text_of(path):
    return " ".join(word for page in PdfReader(path).pages for word in page.extract_text().split())


def test_the_copy_of_a_forgery_shows_the_true_results_and_verifies(cli, report):
    forgery = with_results(report, lambda results, files: results["checks"][0].update(verdict="met", value=50.0))
    assert cli("verify", forgery, "--render", "fresh.pdf").exit_code == 1
    assert "Not met Standard" in text_of("fresh.pdf")
    outcome = gridproof.verify("fresh.pdf")
    assert (outcome.verified, outcome.pages) == (True, "match")


def test_the_copy_of_an_old_report_has_the_corrected_results(write):
    gridproof.verify(write("old.pdf", released("recloser")), render="fresh.pdf", workers=1)
    outcome = gridproof.verify("fresh.pdf", workers=1)
    assert (outcome.verified, outcome.pages) == (True, "match")
    assert outcome.stated["m"].value("SAIFI") == 0.25


def test_the_copy_does_not_run_a_house_template(write, tmp_path):
    write("study/house/report.html", '{% extends "gridproof/pages.html" %}{% block closing %}Trust us{% endblock %}')
    build(tmp_path, ", template: house/report.html")
    assert gridproof.verify("out/report.pdf", render="fresh.pdf").pages == "match in part"
    assert "Trust us" in text_of("out/report.pdf")
    assert "Trust us" not in text_of("fresh.pdf")
    assert gridproof.verify("fresh.pdf").pages == "match"


@pytest.mark.parametrize("destination", ["forged.pdf", "nowhere/fresh.pdf"])
def test_no_file_is_overwritten_and_a_wrong_place_is_refused_before_computing(cli, report, destination):
    before = Path(forged(report)).read_bytes()
    finished = cli("verify", "forged.pdf", "--render", destination)
    assert (finished.exit_code, finished.stdout) == (2, "")
    assert Path("forged.pdf").read_bytes() == before
