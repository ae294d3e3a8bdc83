"""`verify` recomputes a report from what it carries, and notices any change to that."""

import hashlib
import io
from pathlib import Path

import pytest
from pypdf import PdfReader
from pypdf.generic import NameObject

import gridproof
from gridproof.methods.generation.convolution import method as convolution
from gridproof.runner import unpacking
from tests.runner.verification.support import STUDY, UNITS, attachments, build, forged, with_results

pytestmark = pytest.mark.xdist_group("verification")


def test_the_pdf_is_pdf_a_3_and_carries_its_study(report):
    pdf = PdfReader(io.BytesIO(report))
    assert (pdf.xmp_metadata.pdfaid_part, pdf.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert sorted(attachments(report)) == ["report.json", "results.json", "s.yaml", "units.csv"]
    assert attachments(report)["units.csv"] == UNITS
    assert len(pdf.root_object["/AF"]) == 4
    assert "attached as units.csv" in "".join(page.extract_text() for page in pdf.pages)


def test_a_report_verifies_on_its_own_in_an_empty_folder(cli, write, report, cache_folder):
    finished = cli("verify", write("report.pdf", report))
    assert finished.exit_code == 0, finished.stdout
    assert "not met: Standard: m gives 224.4 for LOLE" in finished.stdout
    assert "The text and the drawing of all" in finished.stdout
    verdicts = [line.partition(".")[0] for line in finished.stdout.splitlines()[-3:-1]]
    assert verdicts == ["Numbers: reproduced", "Pages: match"]
    assert [*Path().iterdir(), *cache_folder.iterdir()] == [Path("report.pdf")]


def test_saving_the_pdf_again_changes_nothing(report):
    assert gridproof.verify(forged(report)).differences == []


def test_a_changed_input_fails(cli, report):
    finished = cli("verify", forged(report, {**attachments(report), "units.csv": UNITS.replace(b"G2,5", b"G2,1")}))
    assert finished.exit_code == 1
    assert "units.csv is not the file that the report was computed from" in finished.stdout


def test_a_changed_input_fails_even_with_its_hash_changed_to_match(report):
    def edit(results, files):
        files["units.csv"] = UNITS.replace(b"G2,5", b"G2,1")
        results["provenance"]["inputs"][1]["sha256"] = hashlib.sha256(files["units.csv"]).hexdigest()

    assert "m: LOLE: the report's value is" in gridproof.verify(with_results(report, edit)).differences[0]


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda results: results["results"][0]["indices"][0].update(value=224.40001), "LOLE: the report's value"),
        (lambda results: results["results"][0]["indices"].pop(), "does not list the indices"),
        (lambda results: results["checks"][0].update(verdict="met"), "checks[Standard].verdict"),
        (lambda results: results["systems"][0]["facts"][0].update(value=9), "facts: Units: the report has 9"),
        (lambda results: results.update(approved=True), "holds keys that"),
        (lambda results: results["results"].clear(), "does not hold the methods"),
    ],
)
def test_a_changed_result_fails(report, edit, message):
    outcome = gridproof.verify(with_results(report, lambda results, files: edit(results)))
    assert message in outcome.differences[0]
    assert (outcome.verified, outcome.numbers, outcome.pages) == (False, "differ", "not checked")


def test_changed_wording_counts_against_the_pages_and_not_the_numbers(report):
    outcome = gridproof.verify(with_results(report, lambda results, files: results["results"][0]["assumptions"].pop()))
    assert "m.assumptions" in outcome.differences[0]
    assert (outcome.verified, outcome.numbers, outcome.pages) == (False, "reproduced", "differ")


@pytest.mark.parametrize("name", ["../units.csv", "/tmp/units.csv", "..\\units.csv", "C:units.csv"])
def test_an_attachment_name_that_reaches_outside_is_refused(cli, report, name):
    finished = cli("verify", forged(report, {**attachments(report), name: b"x"}))
    assert (finished.exit_code, "not a plain file name" in finished.stderr) == (2, True)


def test_a_carried_scenario_cannot_read_the_disk(write, report):
    own = write("own.csv", UNITS).resolve()

    def edit(results, files):
        files["s.yaml"] = STUDY.replace("EXTRA", "").replace("UNITS", str(own)).encode()
        results["provenance"]["inputs"][0]["sha256"] = hashlib.sha256(files["s.yaml"]).hexdigest()

    outcome = gridproof.verify(with_results(report, edit))
    assert outcome.recomputed is None
    assert "does not list a file" in outcome.differences[0]


def test_unpacking_is_bounded(cli, report, monkeypatch):
    def compress(writer):
        for attachment in writer.attachment_list:
            attachment.pdf_object["/EF"][NameObject("/F")] = writer._add_object(
                attachment.pdf_object["/EF"]["/F"].flate_encode()
            )

    path = forged(report, {**attachments(report), "big.csv": bytes(20_000_000)}, compress)
    monkeypatch.setattr(unpacking, "MOST_BYTES", 15_000_000)
    assert cli("verify", path).exit_code == 2


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7 nothing", None])
def test_what_is_no_report_is_invalid_input(cli, write, report, content):
    finished = cli("verify", forged(report, {}) if content is None else write("x.pdf", content))
    assert (finished.exit_code, "gridproof failed" in finished.stderr) == (2, False)


def test_verify_never_uses_the_cache(cli, monkeypatch, tmp_path):
    build(tmp_path)
    assert cli("run", "study/s.yaml", "--format", "json", "--out", "again").exit_code == 1
    monkeypatch.setattr(convolution, "capacity_table", lambda units: 1 / 0)
    assert cli("verify", "out/report.pdf").exit_code == 3


def test_inputs_that_are_left_out_are_found_by_their_hashes(cli, write, tmp_path):
    report = build(tmp_path, ", embed_inputs: false")
    assert not any(b"SECRET" in content for content in attachments(report).values())
    words = [word for page in PdfReader(io.BytesIO(report)).pages for word in page.extract_text().split()]
    assert "still describe the systems" in " ".join(words)
    assert "--inputs" in cli("verify", "out/report.pdf").stderr
    write("delivery/deep/renamed.csv", UNITS)
    assert cli("verify", "out/report.pdf", "--inputs", "delivery").exit_code == 0
    write("data/units.csv", UNITS + b"G3,1,90,10,x\n")
    assert cli("verify", "out/report.pdf", "--inputs", "data").exit_code == 1
