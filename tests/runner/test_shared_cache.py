"""One folder of results, and several accounts."""

import os
import stat
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

import gridproof
from gridproof.runner import cache as cache_module
from gridproof.runner.cache import Cache
from gridproof.runner.computing import Computer
from gridproof.runner.execution import execute
from gridproof.runner.workers import Cores
from tests.support import generation, study

FIRST, SECOND, GROUP = 54321, 54322, 54320
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as other accounts")


@contextmanager
def umask(mask):
    before = os.umask(mask)
    try:
        yield
    finally:
        os.umask(before)


@contextmanager
def account(user, mask):
    os.setegid(GROUP)
    os.seteuid(user)
    try:
        with umask(mask):
            yield
    finally:
        os.seteuid(0)
        os.setegid(os.getgid())


@pytest.fixture
def folder():
    """Outside pytest's own folders, which are closed to other accounts."""
    with tempfile.TemporaryDirectory() as name:
        os.chown(name, 0, GROUP)
        Path(name).chmod(0o2770)
        yield Path(name)


@pytest.fixture
def run():
    """Runs a study on a cache, and tells whether the result came from there and whether a note is due."""
    scenario = gridproof.load(study(generation(), {"type": "convolution"}))
    expected = execute(scenario, Computer(Cores(), Cache(Path("first")))).to_json()

    def run(folder):
        computer = Computer(Cores(), Cache(folder))
        assert execute(scenario, computer).to_json() == expected
        return {"hit": bool(computer.account.cache_hits), "note": bool(computer.cache.fault)}

    return run


HIT, COMPUTED, NOTED = {"hit": True, "note": False}, {"hit": False, "note": False}, {"hit": False, "note": True}


@pytest.mark.parametrize("mask", [0o002, 0o022, 0o077])
def test_entries_and_folders_get_the_rights_that_the_umask_leaves(run, mask):
    with umask(mask):
        run(Path("new"))
    (entry,) = Path("new").iterdir()
    assert [stat.S_IMODE(path.stat().st_mode) for path in (entry, entry.parent)] == [0o666 & ~mask, 0o777 & ~mask]


@as_root
@pytest.mark.parametrize(
    ("folder_mode", "mask", "outcomes"),
    [
        (0o2770, 0o002, [HIT, HIT]),
        (0o2770, 0o022, [HIT, HIT]),
        (0o2770, 0o077, [COMPUTED, HIT]),
        (0o1777, 0o022, [HIT, HIT]),
        (0o1777, 0o077, [NOTED, NOTED]),
    ],
)
def test_a_second_account_uses_what_it_may_read_and_never_fails(run, folder, folder_mode, mask, outcomes):
    folder.chmod(folder_mode)
    with account(FIRST, mask):
        assert run(folder) == COMPUTED
    with account(SECOND, mask):
        assert [run(folder), run(folder)] == outcomes
    assert len(list(folder.iterdir())) == 1


@as_root
def test_a_read_only_cache_is_read_and_a_closed_one_draws_a_note(run, folder):
    with umask(0o022):
        run(folder)
    for mode, outcome in [(0o755, HIT), (0o700, NOTED)]:
        folder.chmod(mode)
        with account(SECOND, 0o022):
            assert run(folder) == outcome


@as_root
def test_an_account_trims_its_own_entries_past_those_that_it_may_not_delete(run, folder, monkeypatch):
    folder.chmod(0o1777)
    with account(FIRST, 0o022):
        Cache(folder).write(f"{'a' * 64}.0.0", b"blocks")
    monkeypatch.setattr(cache_module, "MOST_BYTES", 1)
    with account(SECOND, 0o022):
        run(folder)
    assert [path.stat().st_uid for path in folder.iterdir()] == [FIRST]


@pytest.mark.parametrize(
    ("make", "outcome"),
    [(os.mkfifo, COMPUTED), (Path.mkdir, NOTED), (lambda path: path.symlink_to(Path("mine.txt").resolve()), COMPUTED)],
)
def test_something_else_in_the_place_of_an_entry_is_neither_read_nor_written_through(run, cache_folder, make, outcome):
    Path("mine.txt").write_text("mine")
    run(cache_folder)
    (entry,) = cache_folder.iterdir()
    entry.unlink()
    make(entry)
    assert run(cache_folder) == outcome
    assert Path("mine.txt").read_text() == "mine"
