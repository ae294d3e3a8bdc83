import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import gridproof
from gridproof.numerics.fingerprint import fingerprint
from gridproof.runner import cache, computing

STUDY = """format: 1
title: First
systems:
  a: {type: generation, units: a.csv, load: {constant_mw: 8}}
  b: {type: generation, units: b.csv, load: {constant_mw: 8}}
methods:
  a: {type: convolution, system: a}
  b: {type: state-sampling, system: b, samples: 1000}
outputs: {formats: [csv]}
"""


@pytest.fixture
def computed(cli, write):
    """Runs the study, and gives the methods that were really computed."""
    write("s.yaml", STUDY)
    write("a.csv", "capacity_mw,availability\n10,0.9\n")
    write("b.csv", "capacity_mw,availability\n10,0.8\n")

    def computed(*arguments):
        assert cli("run", "s.yaml", "--out", "out", *arguments).exit_code == 0
        return list(json.loads(Path("out/run.json").read_text())["seconds"])

    assert computed() == ["a", "b"]
    return computed


def test_a_second_run_computes_nothing_and_gives_the_same_bytes(computed):
    before = Path("out/results.json").read_bytes()
    assert computed() == []
    assert Path("out/results.json").read_bytes() == before
    assert computed("--no-cache") == ["a", "b"]


def test_an_edit_recomputes_only_what_it_bears_on(computed, write):
    write("s.yaml", STUDY.replace("First", "Second"))
    assert computed() == []
    write("b.csv", "capacity_mw,availability\n10,0.7\n")
    assert computed() == ["b"]
    write("s.yaml", STUDY.replace("1000", "1000, seed: 1"))
    assert computed() == ["b"]


def test_other_code_recomputes_everything(computed, monkeypatch):
    monkeypatch.setattr(computing, "code_fingerprint", lambda: "other")
    assert computed() == ["a", "b"]


@pytest.mark.parametrize("damage", [lambda content: content[:-9], lambda content: content.replace(b"876", b"877")])
def test_a_damaged_entry_is_recomputed(computed, cache_folder, damage):
    before = Path("out/results.json").read_bytes()
    for entry in cache_folder.iterdir():
        entry.write_bytes(damage(entry.read_bytes()))
    assert computed() == ["a", "b"]
    assert Path("out/results.json").read_bytes() == before


def test_runs_may_share_the_cache(computed, cache_folder):
    for entry in cache_folder.iterdir():
        entry.unlink()
    with ThreadPoolExecutor(4) as pool:
        texts = set(pool.map(lambda _: gridproof.run("s.yaml", cache=True).to_json(), range(8)))
    assert texts == {Path("out/results.json").read_text(encoding="utf-8")}
    assert len(list(cache_folder.iterdir())) == 2


def test_a_cache_that_cannot_be_written_only_draws_a_note(computed, cli, monkeypatch):
    monkeypatch.setenv("GRIDPROOF_CACHE", "a.csv/cache")
    finished = cli("run", "s.yaml")
    assert (finished.exit_code, "cannot be written" in finished.stderr) == (0, True)


def test_a_full_cache_drops_only_its_own_files(computed, cache_folder, monkeypatch, write):
    (cache_folder / "mine.txt").write_text("mine")
    monkeypatch.setattr(cache, "MOST_BYTES", 1)
    write("b.csv", "capacity_mw\n10\n")
    computed()
    assert [path.name for path in cache_folder.iterdir()] == ["mine.txt"]


def test_different_content_has_different_fingerprints():
    values = [
        1,
        1.0,
        "1",
        True,
        [1],
        [[1]],
        [[1], 2],
        [[1, 2]],
        {"a": 1},
        {"b": 1},
        None,
        np.ones(2),
        np.ones((2, 1)),
        np.ones(2, int),
        np.zeros(0),
    ]
    assert len({fingerprint(value) for value in values}) == len(values)


def test_a_rounded_fingerprint_ignores_last_digits_alone():
    here, there = {"p": np.array([0.3, 0.0])}, {"p": np.array([0.1 + 0.2, -1e-17])}
    assert fingerprint(here) != fingerprint(there)
    assert fingerprint(here, decimals=9) == fingerprint(there, decimals=9)
    assert fingerprint(here, decimals=9) != fingerprint({"p": np.array([0.3001, 0.0])}, decimals=9)
