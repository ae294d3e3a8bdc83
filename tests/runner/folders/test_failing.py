"""A run that gives no results leaves no passing verdict."""

import errno
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

import gridproof
from gridproof.runner import api, outputs
from tests.runner.folders.support import (
    HIGH,
    OUT,
    as_release_0_1_0_left_it,
    assert_whole,
    contents,
    record,
    scenario,
    set_aside,
    verdict,
)

BROKEN = "title: [\n"


def stop_with(monkeypatch, error):
    def execute(*given):
        raise error

    monkeypatch.setattr(api, "execute", execute)


@pytest.mark.parametrize("text", [BROKEN, "format: 1\n", "", b"\x00\x01\xff", "format: 1\n'<a\\x01&>': 1\n", None])
def test_invalid_input_gives_a_failing_junit_file_when_the_flag_asks_for_one(cli, write, text):
    if text is not None:
        write("s.yaml", text)
    finished = cli("run", "s.yaml", "--out", OUT, "--format", "pdf,junit")
    assert finished.exit_code == 2
    assert finished.stderr.startswith(verdict())
    assert (set(contents()), record()["state"]) == ({"junit.xml", "run.json"}, "failed")


@pytest.mark.parametrize(
    ("text", "is_asked"),
    [
        ("outputs: {formats: [pdf, junit]}\n", True),
        ("format: 2\noutputs: {formats: [junit, docx], paper: 1}\n", True),
        ("outputs: {formats: junit}\n", True),
        ("x: &both [pdf, junit]\noutputs: {formats: *both}\n", True),
        ("include: [missing.yaml, s.yaml, house.yaml]\n", True),
        ("include: house.yaml\noutputs: {formats: [pdf]}\n", False),
        ("include: broken.yaml\n", True),
        (BROKEN + "outputs: {formats: [pdf,\n  junit]}\n", True),
        (BROKEN + "outputs:\r\n  formats:\r\n    - pdf # to file\r\n\r\n    - 'junit'\r\n", True),
        (BROKEN + "include:\n  - house.yaml\nsystems: {}\n", True),
        ("outputs:\n  formats: [pdf, junit\n", True),
        ('{"outputs": {"formats": ["junit"]}, ', True),
        (BROKEN + "outputs:\n  # formats: [junit]\n  formats: [pdf] # junit\n  logo: junit.png\n", False),
        ("title: junit\n", False),
    ],
)
def test_the_formats_of_an_invalid_scenario_are_read_where_they_can_be(cli, write, text, is_asked):
    write("house.yaml", "outputs: {formats: [junit]}\n")
    write("broken.yaml", BROKEN + "outputs: {formats: [junit]}\n")
    assert cli("run", write("s.yaml", text), "--out", OUT).exit_code == 2
    assert ".yaml:" in verdict() if is_asked else not OUT.exists()


def test_the_flag_has_the_say_over_the_scenario(cli, write):
    cli("run", write("s.yaml", "outputs: {formats: [junit]}\n"), "--out", OUT, "--format", "json")
    assert not OUT.exists()


@pytest.mark.parametrize("flags", [[], ["--format", "json"], ["--format", "junit"], ["--format", "docx"]])
def test_invalid_input_takes_back_an_old_verdict_and_names_the_old_report(run, cli, write, flags):
    run()
    before = contents()
    finished = cli("run", write("s.yaml", BROKEN), "--out", OUT, *flags)
    assert finished.exit_code == 2
    assert "unknown format" in verdict() or "not valid YAML" in verdict()
    assert "this run gave no results; left from before: report.pdf" in finished.stderr
    assert {name for name, content in contents().items() if before[name] != content} == {"junit.xml", "run.json"}
    assert "report.pdf" in record()["outdated_files"]

    assert "warning" not in run("json").stderr
    assert set(contents()) == before.keys() - {"junit.xml"}
    assert_whole()


@pytest.mark.parametrize("workers", [0, 1025])
def test_a_number_of_workers_out_of_range_takes_back_an_old_verdict(run, cli, workers):
    run("junit")
    assert cli("run", "s.yaml", "--out", OUT, "--workers", workers).exit_code == 2
    assert verdict() == f"--workers: must be from 1 to 1024, not {workers}"


@pytest.mark.parametrize("workers", ["", "auto", "1.5"])
def test_workers_that_are_no_whole_number_take_back_an_old_verdict(run, cli, workers):
    run("junit")
    assert cli("run", "s.yaml", "--out", OUT, "--workers", workers).exit_code == 2
    assert verdict() == f"--workers: must be a whole number, not '{workers}'"


@pytest.mark.parametrize(
    ("error", "code", "text"),
    [
        (gridproof.ComputationError("no convergence"), 3, "no convergence"),
        (ZeroDivisionError(), 3, "ZeroDivisionError"),
        (KeyboardInterrupt(), 130, "interrupted"),
        (SystemExit(143), 143, "interrupted"),
    ],
)
def test_a_fault_or_an_interrupt_takes_back_an_old_verdict(run, monkeypatch, error, code, text):
    run()
    pdf = contents()["report.pdf"]
    stop_with(monkeypatch, error)
    finished = run(load_scale=HIGH)
    assert (finished.exit_code, text in verdict(), contents()["report.pdf"]) == (code, True, pdf)
    assert "left from before: report.pdf" in finished.stderr


def test_diff_does_not_take_old_results_for_those_of_a_failed_run(run, cli):
    run(out="before")
    run()
    run(title=[])
    finished = cli("diff", "before", OUT)
    assert (finished.exit_code, "gave no results" in finished.stderr) == (2, True)
    assert cli("diff", "before", OUT / "results.json").exit_code == 0


def test_a_failure_keeps_a_folder_of_release_0_1_0_on_record(run):
    run()
    as_release_0_1_0_left_it()
    before = contents()
    assert run(title=[]).exit_code == 2
    assert (verdict() != "passed", set(set_aside())) == (True, {"junit.xml", "run.json"})
    run("json", HIGH)
    assert set_aside() == before


@pytest.mark.parametrize("formats", ["junit", "json"])
def test_a_failure_loses_no_junit_file_of_another_program(run, write, formats):
    write(OUT / "junit.xml", "<testsuites/>")
    assert "junit.xml" in run(formats, title=[]).stderr
    assert (set_aside() if formats == "junit" else contents()) == {"junit.xml": b"<testsuites/>"}


def test_a_full_disk_leaves_no_passing_verdict(run, monkeypatch):
    def full_disk(handle):
        raise OSError(errno.ENOSPC, "No space left on device")

    run()
    monkeypatch.setattr(os, "fsync", full_disk)
    finished = run(load_scale=HIGH)
    assert (finished.exit_code, "report.pdf" in finished.stderr) == (3, True)
    assert {"junit.xml", "report.pdf"} & set(contents()) == {"report.pdf"}


def test_without_pango_the_verdict_fails_and_the_old_pdf_is_named(run, monkeypatch):
    run()
    render = outputs.render
    with monkeypatch.context() as patch:
        patch.setattr(outputs, "render", lambda results, formats, *_: (render(results, ["junit"])[0], "no Pango"))
        finished = run("pdf,junit", title="Other")
    assert (finished.exit_code, verdict(), record()["outdated_files"]) == (3, "no Pango", ["report.pdf"])
    assert "not showing these results: report.pdf" in finished.stderr
    run("json", title="Other")
    assert set(contents()) == {"results.json", "run.json"}


@pytest.mark.slow
def test_a_run_that_is_killed_while_it_computes_leaves_a_failing_verdict(run, write):
    run()
    endless = scenario(methods={"m": {"system": "s", "type": "state-sampling", "samples": 10**9}})
    file = write("s.yaml", json.dumps({**endless, "outputs": {"formats": ["junit"]}}))
    with subprocess.Popen([sys.executable, "-m", "gridproof", "run", file, "--out", OUT, "--workers", "1"]) as process:
        while verdict() == "passed" and process.poll() is None:
            time.sleep(0.01)
        process.kill()
    assert "has not finished" in verdict()
    assert "warning" not in run().stderr
    assert_whole()


def test_python_writes_the_failure_and_notes_it_on_the_error(run):
    run()
    with pytest.raises(gridproof.ScenarioError) as caught:
        gridproof.run(scenario(title=[]), out=OUT)
    assert verdict() == str(caught.value)
    assert "left from before: report.pdf" in caught.value.__notes__[-1]


@pytest.mark.parametrize("formats", [["junit"], ("pdf", "junit")])
def test_python_reads_the_formats_of_an_invalid_mapping(formats):
    with pytest.raises(gridproof.ScenarioError):
        gridproof.run({"outputs": {"formats": formats}, "title": object()}, out=OUT)
    assert verdict() != "passed"


def test_a_scenario_with_the_name_of_an_output_is_never_moved(cli, write):
    file = write("run.json", "{}")
    assert cli("run", file, "--out", ".", "--format", "junit").exit_code == 2
    assert file.read_text() == "{}"


@pytest.fixture
def build(cli, write):
    for name in "abc":
        write(f"{name}.yaml", json.dumps(scenario()))
    return lambda names="abc", formats="pdf,junit": cli(
        "run", *(f"{name}.yaml" for name in names), "--out", OUT, "--format", formats, "--workers", 1, "--no-cache"
    )


def test_of_several_studies_only_the_invalid_one_fails(build, write):
    build()
    write("b.yaml", BROKEN)
    finished = build()
    assert (finished.exit_code, "set aside" in finished.stderr) == (2, False)
    assert [verdict(OUT / name)[:6] for name in "abc"] == ["passed", "b.yaml", "passed"]


def test_a_build_takes_back_every_verdict_before_it_computes_the_first_study(build, monkeypatch):
    build()
    seen = []

    def execute(*given):
        seen.extend([(OUT / "index.html").read_text(encoding="utf-8"), *(verdict(OUT / name) for name in "abc")])
        raise KeyboardInterrupt

    monkeypatch.setattr(api, "execute", execute)
    assert build().exit_code == 130
    assert ["has not finished" in text and "Passed" not in text for text in seen] == [True] * 4
    assert all("interrupted" in verdict(OUT / name) for name in "abc")


def test_a_build_names_the_reports_of_studies_that_it_has_dropped(build):
    build("a")
    build()
    assert "of this run: junit.xml, report.pdf, c/junit.xml and c/report.pdf" in build("ab").stderr
    assert "a/junit.xml" in build("c").stderr


def test_a_dropped_study_is_named_without_its_record_and_another_programs_folder_is_not(build, write):
    build()
    (OUT / "c/run.json").unlink()
    write(OUT / "unit-tests/junit.xml", "<testsuites/>")
    assert "of this run: c/junit.xml and c/report.pdf\n" in build("ab").stderr


def test_a_study_run_alone_names_the_index_that_it_outdates(build, cli):
    build()
    assert "index.html gives the outcome of an earlier run" in cli("run", "a.yaml", "--out", OUT / "a").stderr


@pytest.mark.parametrize(
    "edit", [lambda page: page.replace(b"Passed", b"Seen"), lambda page: page.rpartition(b"<!--")[0]]
)
def test_an_index_that_is_edited_or_has_no_hash_is_set_aside(build, write, edit):
    build()
    edited = write(OUT / "index.html", edit(contents()["index.html"])).read_bytes()
    finished = build()
    assert (finished.exit_code, "set aside" in finished.stderr, set_aside()) == (0, True, {"index.html": edited})


def test_another_programs_index_is_refused_before_computing(build, write, monkeypatch):
    build()
    write(OUT / "index.html", "mine")
    monkeypatch.setattr(api, "execute", lambda *given: pytest.fail("computed"))
    assert (build().exit_code, Path(OUT, "index.html").read_text()) == (3, "mine")
    assert "was not written by gridproof" in verdict(OUT / "c")
