"""On a scheduler and a worker that are started by the manual's commands, on free ports of the loopback interface."""

import json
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
from gridproof.runner import scheduler_link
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
                self.address = json.loads(Path("scheduler.json").read_text())["address"]
                return
            time.sleep(0.1)
        raise AssertionError("the scheduler did not start")

    def start_worker(self):
        command = COMMANDS[1].replace("tcp://127.0.0.1:8786", self.address).replace("auto", "1")
        self.worker = self.start(f"{command} --local-directory {shlex.quote(str(Path.cwd()))}")


def send(process, number):
    os.killpg(process.pid, number)


@pytest.fixture
def cluster():
    processes = Processes()
    try:
        processes.start_scheduler()
        yield processes
    finally:
        for process in processes.started:
            with suppress(ProcessLookupError):
                send(process, signal.SIGKILL)
            process.wait()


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
        (message,) = [line for line in finished.stderr.splitlines() if not line.startswith("note: waiting")]
        assert (finished.returncode, "has ended or does not answer" in message) == (3, True)
        assert_goes_on_from_its_blocks()

    def test_an_address_without_a_scheduler_is_named(self, cli, write, monkeypatch, caplog):
        monkeypatch.setattr(scheduler_link, "_CONNECT_S", 1)
        with socket.socket() as reserved:
            reserved.bind(("127.0.0.1", 0))
            address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
            finished = cli("run", write("s.yaml", json.dumps(SAMPLING)), "--scheduler", address)
        assert (finished.exit_code, f"cannot reach a Dask scheduler at '{address}'" in finished.stderr) == (3, True)
        assert "Traceback" not in caplog.text
