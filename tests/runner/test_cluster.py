"""On a cluster of local processes, over the loopback interface."""

import os
import signal
import sys
from dataclasses import replace

import pytest
from distributed import LocalCluster

import gridproof
from gridproof.runner import cluster as cluster_module
from gridproof.runner.computing import Computer, chosen_workers
from gridproof.runner.examples import examples
from gridproof.runner.execution import execute
from tests.support import example, generation, study

SAMPLING = study(generation(), {"type": "state-sampling", "samples": 6_000_000})

SHORT = {"years": 1000, "max_years": 1000, "samples": 2**16, "max_samples": 2**16}

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("cluster")]


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0", silence_logs=60
    ) as started:
        yield started


def simulations():
    """One of each simulating method, on the first example that has it, with and without areas."""
    found = {}
    for name in examples():
        for id, task in example(name).methods.items():
            if task.options.model_dump().get("seed") is not None and not task.references:
                key = (
                    task.system.type,
                    task.method.type,
                    getattr(task.system, "has_areas", None),
                    getattr(task.options, "algorithm", None),
                )
                found.setdefault(key, (name, id))
    return list(found.values())


@pytest.mark.parametrize(("name", "id"), simulations())
def test_every_simulating_method_gives_the_same_bytes_as_a_local_run(cluster, name, id):
    scenario = example(name)
    task = scenario.methods[id]
    sizes = {key: min(size, most) for key, most in SHORT.items() if (size := getattr(task.options, key, None))}
    alone = replace(scenario.variants["base"], tasks={id: replace(task, options=task.options.model_copy(update=sizes))})
    scenario = replace(scenario, variants={"base": alone}, sweeps=[], checks=[])
    local = gridproof.run(scenario, workers=1).to_json()  # First, so that the workers find the kernels compiled.
    assert gridproof.run(scenario, scheduler=cluster.scheduler_address).to_json() == local


def test_a_worker_killed_in_mid_run_changes_nothing(cluster):
    with chosen_workers(None, cluster.scheduler_address) as workers:
        victims = list(workers.client.run(os.getpid).values())[:1]

        def progress(name, share_done):
            if share_done > 0.2 and victims:
                os.kill(victims.pop(), signal.SIGKILL)

        results = execute(gridproof.load(SAMPLING), Computer(workers, None, progress))
    assert not victims
    assert results.to_json() == gridproof.run(SAMPLING).to_json()


def test_a_worker_with_other_code_is_refused(cluster, monkeypatch):
    monkeypatch.setattr(cluster_module, "code_fingerprint", lambda: "other")
    with pytest.raises(gridproof.ComputationError, match="another version"):
        gridproof.run(SAMPLING, scheduler=cluster.scheduler_address)


def test_without_dask_the_message_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(gridproof.ComputationError, match="extra 'cluster'"):
        gridproof.run(SAMPLING, scheduler="tcp://127.0.0.1:1")
