"""On a scheduler and a worker that are started by the manual's commands, on free ports of the loopback interface."""

import asyncio
import gc
import json
import logging
import os
import re
import shlex
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

import gridproof
from gridproof.runner import dask_client, scheduler_link
from gridproof.runner.cache import Cache
from gridproof.runner.computing import Computer, chosen_workers
from gridproof.runner.execution import execute
from tests.support import generation, study

MANUAL = (Path(__file__).parents[2] / "docs/clusters.md").read_text(encoding="utf-8")
COMMANDS = re.findall(r"^(?:srun )?(dask (?:scheduler|worker) .*)$", MANUAL, re.MULTILINE)
SAMPLING = study(generation(), {"type": "state-sampling", "samples": 6_000_000})
PATIENCE_S = 120

# The command line, which sends a signal to a process once a fifth of the run is done.
SIGNALLING_COMMAND = """
import os, sys
from gridproof.cli.main import main
from gridproof.runner import scheduler_link, workers

victims = [(int(sys.argv.pop(1)), int(sys.argv.pop(1)))]

def progress(context, share_done):
    if share_done > 0.2 and victims:
        scheduler_link._ANSWER_S = 2
        os.kill(*victims.pop())

workers.LocalContext.progress = progress
main()
"""


class Processes:
    def __init__(self):
        self.started = []

    def start(self, command):
        assert "--host 127.0.0.1 " in command and "--dashboard-address 127.0.0.1:0" in command
        arguments = [sys.executable, "-m", *shlex.split(command)]
        self.started.append(subprocess.Popen(arguments, stderr=subprocess.DEVNULL, start_new_session=True))
        return self.started[-1]

    def start_scheduler(self):
        self.scheduler = self.start(re.sub("878[67]", "0", COMMANDS[0]) + " --scheduler-file scheduler.json")
        deadline = time.monotonic() + PATIENCE_S
        while time.monotonic() < deadline:
            with suppress(OSError, ValueError):
                identity = json.loads(Path("scheduler.json").read_text())
                self.address, self.dashboard_port = identity["address"], identity["services"]["dashboard"]
                return
            time.sleep(0.1)
        raise AssertionError("the scheduler did not start")

    def start_worker(self):
        command = COMMANDS[1].replace("tcp://127.0.0.1:8786", self.address).replace("auto", "1")
        self.worker = self.start(f"{command} --local-directory {shlex.quote(str(Path.cwd()))}")


def send(process, number):
    os.killpg(process.pid, number)


@pytest.fixture
def processes():
    processes = Processes()
    try:
        yield processes
    finally:
        for process in processes.started:
            with suppress(ProcessLookupError):
                send(process, signal.SIGKILL)
            process.wait()


@pytest.fixture
def cluster(processes):
    processes.start_scheduler()
    return processes


@pytest.fixture
def without_gridproof(write, monkeypatch):
    """Calls a function that starts a process, which then cannot import gridproof."""
    write("elsewhere/gridproof/__init__.py", "raise ModuleNotFoundError('no gridproof here')")

    def call(start):
        with monkeypatch.context() as patch:
            patch.setenv("PYTHONPATH", str(Path("elsewhere").resolve()))
            start()

    return call


def run_with_fault(cluster, cache_folder, fault):
    """Calls `fault` with the link to the scheduler, once a fifth of the run is done."""
    cluster.start_worker()
    faults = [fault]
    with chosen_workers(None, cluster.address) as workers:

        def progress(name, share_done):
            if share_done > 0.2 and faults:
                faults.pop()(workers.link)

        return execute(gridproof.load(SAMPLING), Computer(workers, Cache(cache_folder), progress))


def assert_goes_on_from_its_blocks():
    assert gridproof.run(SAMPLING, cache=True, out="out", formats=[]).to_json() == gridproof.run(SAMPLING).to_json()
    assert json.loads(Path("out/run.json").read_text())["resumed_blocks"]["m"] > 3


def test_each_command_of_the_manual_keeps_its_dashboard_on_the_loopback_interface():
    assert len(COMMANDS) == 4
    assert all("--dashboard-address 127.0.0.1:" in command for command in COMMANDS)


@pytest.mark.parametrize("text", ["soon", "0", "-1", "nan"])
def test_a_wait_that_is_no_time_is_refused(monkeypatch, text):
    monkeypatch.setenv(scheduler_link.WAIT_SETTING, text)
    with pytest.raises(gridproof.ComputationError, match="must be a number of seconds"):
        scheduler_link._chosen_wait_s()


@pytest.mark.slow
@pytest.mark.xdist_group("cluster")
class TestOnACluster:
    def test_a_run_that_gets_no_worker_says_that_it_waits_and_then_ends(self, cluster, cli, write, monkeypatch, caplog):
        monkeypatch.setenv(scheduler_link.WAIT_SETTING, "1")
        monkeypatch.setattr(scheduler_link, "_QUIET_WAIT_S", 0)
        finished = cli("run", write("s.yaml", json.dumps(SAMPLING)), "--scheduler", cluster.address)
        assert (finished.exit_code, "no worker joined" in finished.stderr) == (3, True)
        assert caplog.text.count("waiting up to 1 s") == 1

    def test_a_run_whose_last_worker_dies_ends_and_keeps_its_blocks(self, cluster, cache_folder, monkeypatch):
        monkeypatch.setattr(scheduler_link, "_NEXT_WORKER_S", 1)
        with pytest.raises(gridproof.ComputationError, match="lost its last worker"):
            run_with_fault(cluster, cache_folder, lambda link: send(cluster.worker, signal.SIGKILL))
        assert_goes_on_from_its_blocks()

    def test_a_worker_that_joins_in_time_takes_over_and_no_port_is_open_to_others(
        self, cluster, cache_folder, monkeypatch
    ):
        def replace_worker(link):
            send(cluster.worker, signal.SIGKILL)
            cluster.start_worker()

        monkeypatch.setenv(scheduler_link.WAIT_SETTING, str(PATIENCE_S))
        assert run_with_fault(cluster, cache_folder, replace_worker).to_json() == gridproof.run(SAMPLING).to_json()
        nanny = psutil.Process(cluster.worker.pid)
        processes = [psutil.Process(cluster.scheduler.pid), nanny, *nanny.children()]
        hosts = [port.laddr.ip for each in processes for port in each.net_connections() if port.status == "LISTEN"]
        assert hosts == ["127.0.0.1"] * 5  # The scheduler, the worker, a dashboard for each, and the nanny.

    def test_a_run_whose_workers_stay_paused_ends(self, cluster, cache_folder, monkeypatch):
        def use_up_memory(dask_worker):
            dask_worker.memory_manager.memory_limit = 1

        def pause(link):
            monkeypatch.setattr(scheduler_link, "_FIRST_WORKER_S", 1)
            link.client.run(use_up_memory)

        with pytest.raises(gridproof.ComputationError, match="has been paused"):
            run_with_fault(cluster, cache_folder, pause)

    @pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM, signal.SIGSTOP], ids=lambda each: each.name)
    def test_a_command_that_loses_its_scheduler_ends_with_one_message_and_keeps_its_blocks(
        self, cluster, cache_folder, write, number
    ):
        write("s.yaml", json.dumps(SAMPLING))
        cluster.start_worker()
        arguments = [str(cluster.scheduler.pid), str(number.value), "run", "s.yaml", "--scheduler", cluster.address]
        finished = subprocess.run(
            [sys.executable, "-c", SIGNALLING_COMMAND, *arguments], capture_output=True, text=True, timeout=PATIENCE_S
        )
        messages = [line for line in finished.stderr.splitlines() if not line.startswith("note: waiting")]
        assert (finished.returncode, len(messages)) == (3, 1), finished.stderr
        assert "has ended or does not answer" in messages[0]
        assert_goes_on_from_its_blocks()

    def test_an_address_without_a_scheduler_is_named(self, cli, write, monkeypatch, caplog):
        monkeypatch.setattr(dask_client, "_CONNECT_S", 1)
        with socket.socket() as reserved:
            reserved.bind(("127.0.0.1", 0))
            address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
            finished = cli("run", write("s.yaml", json.dumps(SAMPLING)), "--scheduler", address)
        assert (finished.exit_code, f"cannot reach a Dask scheduler at '{address}'" in finished.stderr) == (3, True)
        assert "Traceback" not in caplog.text

    def test_the_dashboard_a_worker_or_another_protocol_in_place_of_the_scheduler_is_refused(
        self, cluster, monkeypatch
    ):
        cluster.start_worker()
        with chosen_workers(None, cluster.address) as workers:
            (worker,) = workers.link.client.nthreads()
        with pytest.raises(gridproof.ComputationError, match="the address of a worker"):
            gridproof.run(SAMPLING, scheduler=worker)
        monkeypatch.setattr(dask_client, "_CONNECT_S", 1)
        dashboard = f"127.0.0.1:{cluster.dashboard_port}"
        for address in (dashboard, f"http://{dashboard}", cluster.address.replace("tcp", "tls")):
            with pytest.raises(gridproof.ComputationError, match="after 'Scheduler at'"):
                gridproof.run(SAMPLING, scheduler=address)

    def test_only_the_workers_need_gridproof(self, processes, without_gridproof):
        async def as_in_a_notebook():
            return gridproof.run(SAMPLING, scheduler=processes.address)

        without_gridproof(processes.start_scheduler)
        processes.start_worker()
        assert asyncio.run(as_in_a_notebook()).to_json() == gridproof.run(SAMPLING).to_json()

    def test_a_worker_without_gridproof_is_named_as_the_cause(self, cluster, without_gridproof):
        without_gridproof(cluster.start_worker)
        with pytest.raises(gridproof.ComputationError, match=r"a worker cannot load gridproof .*no gridproof here"):
            gridproof.run(SAMPLING, scheduler=cluster.address)

    def test_faults_on_the_client_s_thread_are_logged_for_debugging_only(self, cluster, caplog):
        async def fail():
            raise OSError("never retrieved")

        async def log_faults():
            logging.getLogger("distributed.batched").error("on its thread")
            await asyncio.wait([asyncio.create_task(fail())])

        caplog.set_level(logging.DEBUG, dask_client.__name__)
        with dask_client.open_client(cluster.address) as client:
            client.sync(log_faults)
            gc.collect()
        assert {(record.levelname, record.message) for record in caplog.records} >= {
            ("DEBUG", "on its thread"),
            ("DEBUG", "Task exception was never retrieved"),
        }
        assert not [record for record in caplog.records if record.levelno > logging.INFO]
