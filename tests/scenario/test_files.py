import pytest

import gridproof
from gridproof.scenario import files
from tests.support import generation, study

UNITS = "id;capacity_mw;availability\nSão João;200,5;0,9\n".encode("cp1252")


def test_a_file_that_stays_on_disk_gives_the_same_bytes(write, monkeypatch):
    scenario = study(generation(write("u.csv", UNITS)), {"type": "convolution"})
    held = gridproof.run(scenario).to_json()
    monkeypatch.setattr(files, "MOST_HELD_BYTES", 0)
    assert gridproof.run(scenario).to_json() == held


def test_one_that_changes_before_it_is_hashed_is_refused(write, monkeypatch):
    monkeypatch.setattr(files, "MOST_HELD_BYTES", 0)
    scenario = gridproof.load(study(generation(write("u.csv", UNITS)), {"type": "convolution"}))
    write("u.csv", UNITS + b"G;1;1\n")
    with pytest.raises(gridproof.ScenarioError, match=r"u\.csv: cannot be read: it was changed"):
        gridproof.run(scenario)
