"""On a cluster of local processes, over the loopback interface."""

import os
import signal
import sys

import pytest
from distributed import LocalCluster

import gridproof
from gridproof.runner import cluster as cluster_module
from gridproof.runner.computing import Computer, chosen_workers
from gridproof.runner.execution import execute
from tests.runner.short_runs import shortened, simulations
from tests.support import generation, study

SAMPLING = study(generation(), {"type": "state-sampling", "samples": 6_000_000})

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("cluster")]


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        silence_logs=60,
    ) as started:
        yield started


@pytest.mark.parametrize(("name", "id"), simulations())
def test_every_simulating_method_gives_the_same_bytes_as_a_local_run(cluster, name, id):
    scenario = shortened(name, id)
    local = gridproof.run(scenario, workers=1).to_json()  # First, so that the workers find the kernels compiled.
    assert gridproof.run(scenario, scheduler=cluster.scheduler_address).to_json() == local


def test_a_worker_killed_in_mid_run_changes_nothing(cluster):
    with chosen_workers(None, cluster.scheduler_address) as workers:
        victims = list(workers.link.client.run(os.getpid).values())[:1]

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
