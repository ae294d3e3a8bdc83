import errno
import os
import signal
import sys
from pathlib import Path

import pytest

import gridproof
from gridproof.runner.publishing import publish
from tests.support import generation, study

OLD = {"report.html": b"old", "tables/a.csv": b"old", "results.json": b"old"}
NEW = {"report.html": b"new", "tables/b.csv": b"new", "results.json": b"new"}


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def run(folder, formats, load_scale=1, **keys):
    return gridproof.run(
        study(generation(load_scale=load_scale, **keys), {"type": "convolution"}), out=folder, formats=formats
    )


def on_call(monkeypatch, owner, name, number, action):
    original, calls = getattr(owner, name), iter(range(100))

    def patched(*arguments):
        if next(calls) == number:
            action()
        return original(*arguments)

    monkeypatch.setattr(owner, name, patched)


@pytest.mark.parametrize("number", range(3))
@pytest.mark.parametrize(("owner", "name"), [(os, "fsync"), (Path, "replace")])
def test_a_fault_at_any_step_leaves_the_previous_report(tmp_path, monkeypatch, owner, name, number):
    def full_disk():
        raise OSError(errno.ENOSPC, "No space left on device")

    publish(tmp_path, OLD)
    on_call(monkeypatch, owner, name, number, full_disk)
    with pytest.raises(gridproof.OutputError, match="No space left"):
        publish(tmp_path, NEW, remove=["tables/a.csv"])
    assert contents(tmp_path) == OLD


def test_a_signal_among_the_renames_waits_until_the_report_is_whole(tmp_path, monkeypatch):
    publish(tmp_path, OLD)
    on_call(monkeypatch, Path, "replace", 1, lambda: signal.raise_signal(signal.SIGTERM))
    previous = signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(143))
    with pytest.raises(SystemExit):
        publish(tmp_path, NEW, remove=["tables/a.csv"])
    signal.signal(signal.SIGTERM, previous)
    assert contents(tmp_path) == NEW


def test_files_of_an_earlier_run_stay_only_while_they_show_the_same_results(tmp_path):
    run(tmp_path, ["csv"])
    (tmp_path / "tables/mine.csv").write_text("mine")
    run(tmp_path, ["json"])
    assert (tmp_path / "tables/indices.csv").exists()
    run(tmp_path, ["json"], load_scale=1.1)
    assert set(contents(tmp_path)) == {"results.json", "run.json", "tables/mine.csv"}


def test_an_input_is_never_overwritten(write):
    units = write("tables/indices.csv", "capacity_mw\n10\n")
    with pytest.raises(gridproof.OutputError, match="is an input"):
        run(Path(), ["csv"], units=units)
    assert units.read_text() == "capacity_mw\n10\n"


def test_a_folder_that_cannot_be_written_is_found_before_computing(write):
    with pytest.raises(gridproof.OutputError, match="is not a folder"):
        gridproof.run(study(generation(), {"type": "sequential", "years": 10**8}), out=write("file", "") / "out")


def test_without_pango_the_other_formats_are_written_and_the_message_says_what_to_install(write, monkeypatch):
    write("broken/weasyprint.py", "print('advice')\nraise OSError(\"cannot load library 'libpango-1.0-0': not found\")")
    monkeypatch.syspath_prepend("broken")
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    with pytest.raises(gridproof.OutputError, match="To install Pango"):
        run(Path("out"), ["pdf", "html"])
    assert set(contents(Path("out"))) == {"report.html", "results.json", "run.json"}
