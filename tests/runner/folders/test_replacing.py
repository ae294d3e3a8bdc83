"""A run loses nothing that it cannot prove to be its own, and leaves no old report unmentioned."""

import errno
import json
import os
import shutil
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import gridproof
from gridproof.runner import api
from gridproof.runner.folders import locking
from gridproof.runner.folders.replacing import replace_report
from tests.runner.folders.support import (
    HIGH,
    OUT,
    as_release_0_1_0_left_it,
    assert_whole,
    contents,
    in_view,
    record,
    scenario,
    set_aside,
    verdict,
)
from tests.support import generation, shared

NAMES = ["report.pdf", "report.html", "results.xlsx", "junit.xml", "results.json", "run.json", "tables/indices.csv"]


def test_every_file_has_its_hash_and_ordinary_runs_warn_of_nothing(run):
    for formats, load_scale, code in [("pdf,html,csv,xlsx,junit", 1, 0), ("pdf,junit", 1, 0), ("csv,junit", HIGH, 1)]:
        finished = run(formats, load_scale)
        assert (finished.exit_code, "warning" in finished.stderr, set_aside()) == (code, False, {})
        assert_whole()


def test_formats_that_are_not_asked_again_stay_until_the_results_change(run):
    run()
    before = set(contents())
    run("json")
    assert set(contents()) == before
    assert "removed junit.xml, report.pdf, report.html, results.xlsx and" in run("json", HIGH).stderr
    assert sorted(path.name for path in OUT.iterdir()) == ["results.json", "run.json"]


@pytest.mark.parametrize("name", NAMES)
def test_a_file_of_the_users_that_is_in_the_way_is_set_aside(run, write, name):
    write(OUT / name, "mine")
    finished = run()
    assert (finished.exit_code, set_aside()) == (0, {name: b"mine"})
    assert name in next(line for line in finished.stderr.splitlines() if "set aside in out/set-aside/" in line)
    assert (OUT / record()["set_aside"][name]).read_text() == "mine"
    assert_whole()


@pytest.mark.parametrize("name", ["report.pdf", "report.html", "results.xlsx", "junit.xml", "tables/indices.csv"])
def test_a_file_of_the_users_that_is_not_in_the_way_stays_and_is_named_each_time(run, write, name):
    write(OUT / name, "mine")
    write(OUT / "notes.txt", "mine")
    for load_scale in (1, HIGH):
        said = run("json", load_scale).stderr
        assert (f"not part of its results: {name}" in said, "notes.txt" in said) == (True, False)
        assert (contents()[name], contents()["notes.txt"], record()["other_files"]) == (b"mine", b"mine", [name])


@pytest.mark.parametrize("formats", ["pdf,html,csv,xlsx,junit", "json"])
@pytest.mark.parametrize("name", NAMES)
def test_an_edited_file_is_set_aside_whether_or_not_its_format_is_asked_again(run, name, formats):
    run()
    edited = contents()[name] + b"\n"
    (OUT / name).write_bytes(edited)
    finished = run(formats, HIGH)
    assert (finished.exit_code, set_aside()) == (1, {name: edited})
    assert name in next(line for line in finished.stderr.splitlines() if "set aside" in line)
    assert_whole()


def test_what_is_set_aside_never_takes_the_place_of_what_was_set_aside_before(run, write):
    for text in "abc":
        write(OUT / "results.json", text)
        run("json")
    assert sorted(path.read_text() for path in OUT.glob("set-aside/*/results.json")) == list("abc")


def test_a_file_edited_during_the_computation_is_set_aside(run, write, monkeypatch):
    run()
    execute = api.execute
    monkeypatch.setattr(api, "execute", lambda *given: write(OUT / "results.xlsx", "late") and execute(*given))
    run()
    assert set_aside() == {"results.xlsx": b"late"}


@pytest.mark.parametrize("formats", ["pdf,html,csv,xlsx,junit", "json"])
def test_a_folder_of_release_0_1_0_is_set_aside_once_and_the_run_succeeds(run, write, formats):
    run(load_scale=HIGH)
    as_release_0_1_0_left_it()
    write(OUT / "tables/indices.csv", "edited, which that release's record cannot show")
    before = contents()
    assert run(formats).exit_code == 0
    assert before.items() <= set_aside().items() | in_view().items()
    assert len(list(OUT.glob("set-aside/*"))) == 1
    assert [path.parent for path in OUT.rglob("*.xml")] in ([], [OUT])
    assert_whole()
    assert "warning" not in run(formats, HIGH).stderr


DAMAGE = [None, b"", b'{"files": [', b"[]", b"null", b'{"files": 1}', b"\xff\x00", b"[" * 100_000]


@pytest.mark.parametrize("damaged", DAMAGE, ids=range(len(DAMAGE)))
def test_without_a_record_old_reports_are_known_by_their_content_and_the_rest_is_named(run, damaged):
    run()
    (OUT / "run.json").unlink()
    if damaged is not None:
        (OUT / "run.json").write_bytes(damaged)
    before = contents()
    finished = run("json", HIGH)
    assert (finished.exit_code, set_aside().get("run.json")) == (1, damaged)
    assert set_aside().keys() - {"run.json"} == {"junit.xml", "report.pdf", "report.html", "results.json"}
    assert before.items() <= set_aside().items() | in_view().items()
    assert all(name in finished.stderr for name in NAMES if name in before)


def test_a_released_pdf_is_known_without_a_record(run, write):
    filed = write(OUT / "report.pdf", shared("released/0.1.0/four-units.pdf").read_bytes()).read_bytes()
    run("json")
    assert set_aside() == {"report.pdf": filed}


def test_an_edited_record_vouches_for_nothing_and_reaches_nothing_outside(run, write):
    run("csv")
    mine = write(OUT / "tables/mine.csv", contents()["tables/indices.csv"]).read_bytes()
    others = [write("outside.csv", "mine"), write(OUT / "notes.txt", "mine")]
    edited = record()
    for name in ("tables/mine.csv", "../outside.csv", "tables/../../outside.csv", "notes.txt"):
        edited["files"].append(name)
        edited["hashes"][name] = edited["hashes"]["tables/indices.csv"]
    write(OUT / "run.json", json.dumps(edited))
    run("json", HIGH)
    assert set_aside()["tables/mine.csv"] == mine
    assert [path.read_text() for path in others] == ["mine", "mine"]


def test_a_folder_that_is_moved_is_still_known(run):
    run()
    shutil.copytree(OUT, "elsewhere")
    assert "warning" not in run(load_scale=HIGH, out="elsewhere").stderr


@pytest.mark.parametrize("exists", [True, False])
@pytest.mark.parametrize("name", ["report.pdf", "junit.xml", "run.json", "tables/indices.csv"])
def test_a_link_is_set_aside_and_never_written_through(run, write, name, exists):
    target = Path("published").absolute()
    if exists:
        write(target, "mine")
    (OUT / name).parent.mkdir(parents=True)
    (OUT / name).symlink_to(os.path.relpath(target, (OUT / name).parent))
    assert run().exit_code == 0
    assert (OUT / record()["set_aside"][name]).resolve() == target.resolve()
    assert target.read_text() == "mine" if exists else not target.exists()
    assert_whole()


def test_linked_folders_are_used_under_the_same_rules(run, write):
    write("sheets/indices.csv", "mine")
    Path("real").mkdir()
    OUT.symlink_to("real")
    (OUT / "tables").symlink_to("../sheets")
    assert run("csv").exit_code == 0
    assert set_aside(Path("real")) == {"tables/indices.csv": b"mine"}
    assert Path("sheets/indices.csv").read_text().startswith("method,")
    assert "warning" not in run("json", HIGH).stderr
    assert (list(Path("sheets").iterdir()), (OUT / "tables").is_symlink()) == ([], True)


def test_a_folder_in_the_place_of_a_file_and_a_file_in_the_place_of_a_folder_are_set_aside(run, write):
    for name in ("report.pdf/page", "tables", "set-aside"):
        write(OUT / name, name)
    assert run().exit_code == 0
    places = record()["set_aside"]
    assert (OUT / places["report.pdf"] / "page").read_text() == "report.pdf/page"
    assert [(OUT / name).read_text() for name in (places["tables"], "set-aside")] == ["tables", "set-aside"]


def test_an_input_in_the_way_is_refused_before_computing(run, write, monkeypatch):
    units = write(OUT / "tables/indices.csv", "capacity_mw\n200\n")
    monkeypatch.setattr(api, "execute", lambda *given: pytest.fail("computed"))
    finished = run("csv", systems={"s": generation(str(units))})
    assert (finished.exit_code, "is an input of the study" in finished.stderr) == (3, True)
    assert contents() == {"tables/indices.csv": b"capacity_mw\n200\n"}


def test_an_input_among_the_tables_is_neither_moved_nor_named(run, write):
    units = write(OUT / "tables/units.csv", "capacity_mw\n200\n")
    assert "units.csv" not in run("csv", systems={"s": generation(str(units))}).stderr
    assert units.is_file()


def test_python_warns_of_what_it_sets_aside_and_of_nothing_else(write):
    write(OUT / "results.json", "mine")
    with pytest.warns(UserWarning, match="set aside in .*: results.json") as caught:
        gridproof.run(scenario(), out=OUT, formats=["junit"])
    assert (caught[0].filename, set_aside()) == (__file__, {"results.json": b"mine"})
    with warnings.catch_warnings(action="error"):
        gridproof.run(scenario(HIGH), out=OUT, formats=["junit"])
    assert verdict() == "failed"


def before_each_change(monkeypatch, action):
    """Calls `action` ahead of every rename and deletion."""
    for name in ("replace", "unlink"):
        original = getattr(os, name)

        def patched(*arguments, original=original, **options):
            action()
            return original(*arguments, **options)

        monkeypatch.setattr(os, name, patched)


@pytest.mark.parametrize("formats", ["pdf,junit,csv", pytest.param("json", marks=pytest.mark.slow)])
@pytest.mark.parametrize("is_of_0_1_0", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_a_kill_between_any_two_renames_mixes_no_reports_and_loses_nothing(
    run, write, monkeypatch, formats, is_of_0_1_0
):
    run()
    if is_of_0_1_0:
        as_release_0_1_0_left_it()
    write(OUT / "results.xlsx", "edited")
    old, killed = in_view(), []
    with monkeypatch.context() as patch:
        before_each_change(patch, lambda: killed.append(shutil.copytree(OUT, Path(f"killed-{len(killed)}"))))
        run(formats, HIGH)
    new = in_view()
    assert len(killed) > len(old)
    for folder in killed:
        shown = in_view(folder).items()
        assert not (shown & (old.items() - new.items()) and shown & (new.items() - old.items()))
        was_told = "results.xlsx" in set_aside(folder) and not list(folder.glob(".gridproof-staging*/run.json.new"))
        said = run("json", 1.1, out=folder).stderr
        assert_whole(folder)
        assert set(in_view(folder)) == {"results.json", "run.json"}
        assert was_told or "results.xlsx" in said
        if is_of_0_1_0:
            assert all(old[name] == set_aside(folder)[name] for name in old if old[name] != new.get(name))
        else:
            assert set_aside(folder) == {"results.xlsx": b"edited"}


def test_a_fault_at_any_rename_puts_back_what_was_set_aside(write, monkeypatch):
    def replace(text):
        files = dict.fromkeys(["results.json", "report.pdf", f"tables/{text}.csv"], text.encode())
        replace_report(OUT, files, {}, [], print)

    replace("old")
    write(OUT / "report.pdf", "edited")
    before, steps = contents(), 8  # One is set aside, three are deleted, and four are put in.
    for failing in range(steps):
        calls = iter(range(100))

        def fault(calls=calls, failing=failing):
            if next(calls) == failing:
                raise OSError(errno.EIO, "Input/output error")

        with monkeypatch.context() as patch, pytest.raises(gridproof.OutputError, match="unchanged"):
            before_each_change(patch, fault)
            replace("new")
        assert (contents(), (OUT / "set-aside").exists()) == (before, False)


def test_runs_into_one_folder_take_turns_and_leave_one_whole_report():
    def replace(number):
        files = dict.fromkeys(["results.json", "report.pdf", f"tables/{number}.csv"], str(number).encode())
        replace_report(OUT, files, {}, [], pytest.fail)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(replace, range(24)))
    assert_whole()
    assert len(contents()) == 4


def test_a_lock_that_is_never_freed_is_an_error_and_one_that_cannot_be_had_is_none(run, monkeypatch):
    monkeypatch.setattr(locking, "_PATIENCE_S", 0)
    with locking.locked(OUT):
        assert "another run has been writing" in run("json").stderr

    def no_locks(*arguments):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr("fcntl.flock", no_locks)
    assert run("json").exit_code == 0


def test_init_writes_through_no_link_and_leaves_no_half_copy(cli, monkeypatch):
    Path("study").mkdir()
    Path("study/four-units.yaml").symlink_to("../elsewhere")
    assert (cli("init", "four-units", "study").exit_code, Path("elsewhere").exists()) == (2, False)

    read_bytes, calls = Path.read_bytes, iter(range(100))

    def fail_on_the_second(path):
        if next(calls) == 1:
            raise OSError(errno.ENOSPC, "No space left on device")
        return read_bytes(path)

    monkeypatch.setattr(Path, "read_bytes", fail_on_the_second)
    assert [cli("init", "four-units").exit_code for _ in range(2)] == [3, 0]
