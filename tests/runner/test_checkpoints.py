import json
import pickle
import subprocess
import sys
import time
import zlib
from pathlib import Path

import pytest

import gridproof
from gridproof.runner import checkpoints
from gridproof.runner.api import run_into
from gridproof.runner.cache import Cache
from gridproof.runner.computing import Computer
from gridproof.runner.workers import Cores
from tests.support import generation, study

SAMPLING = study(generation(), {"type": "state-sampling", "precision": 0.003})


def interrupted(scenario, cache_folder):
    def progress(name, share_done):
        if share_done > 0.3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_into(Path("out"), gridproof.load(scenario), [], Computer(Cores(2), Cache(cache_folder), progress))


def resumed_blocks(scenario):
    assert gridproof.run(scenario, cache=True, out="out", formats=[]).to_json() == gridproof.run(scenario).to_json()
    return json.loads(Path("out/run.json").read_text())["resumed_blocks"].get("m", 0)


@pytest.mark.parametrize("scenario", [SAMPLING, study(generation(), {"type": "sequential", "years": 200_000})])
def test_after_ctrl_c_a_new_run_goes_on_and_gives_the_same_bytes(cache_folder, scenario):
    interrupted(scenario, cache_folder)
    assert resumed_blocks(scenario) > 3
    assert [path.suffix for path in cache_folder.iterdir()] == [".result"]


def test_a_damaged_batch_is_computed_again_with_all_after_it(cache_folder, monkeypatch):
    monkeypatch.setattr(checkpoints, "SAVE_EVERY_S", -1)
    interrupted(SAMPLING, cache_folder)
    next(cache_folder.glob("*.0.2")).write_bytes(b"damaged")
    assert resumed_blocks(SAMPLING) == 2


def test_a_checkpoint_holds_data_and_nothing_that_runs(cache_folder):
    class Touching:
        def __reduce__(self):
            return open, ("touched", "w")

    interrupted(SAMPLING, cache_folder)
    hostile = zlib.compress(pickle.dumps(Touching()))
    Cache(cache_folder).write(next(cache_folder.iterdir()).name, len(hostile).to_bytes(8) + hostile)
    assert resumed_blocks(SAMPLING) == 0
    assert not Path("touched").exists()


def test_blocks_that_are_not_plain_data_are_computed_again_with_a_note(cache_folder):
    cache, outcomes = Cache(cache_folder), [1, range(2), 3]
    for resumed in (0, 1):
        saving = checkpoints.Checkpoints(Cores(1), cache, "key")
        assert list(saving.map(lambda shared, block: shared[block], outcomes, range(3))) == outcomes
        assert saving.resumed_blocks == resumed
    assert "range is not plain data" in cache.fault


def test_after_a_kill_a_new_run_goes_on(write, cache_folder):
    path = write("s.yaml", json.dumps(study(generation(), {"type": "state-sampling", "samples": 10_000_000})))
    script = (
        "import gridproof, gridproof.runner.checkpoints as c; c.SAVE_EVERY_S = 0.01;"
        "gridproof.run('s.yaml', cache=True, workers=1)"
    )
    with subprocess.Popen([sys.executable, "-c", script]) as process:
        while process.poll() is None and not list(cache_folder.glob("*.0.0")):
            time.sleep(0.005)
        process.kill()
    assert resumed_blocks(path) > 0
