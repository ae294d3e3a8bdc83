import os
import select
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from gridproof.errors import ComputationError
from gridproof.methods.contract import holds_interpreter
from gridproof.runner import workers

PATIENCE_S = 60

PARENT = """
import ctypes, os, sys, time
from gridproof.methods.contract import holds_interpreter
from gridproof.runner import lifeline, workers

@holds_interpreter
def work(manner, block):
    if manner == "without the signal":
        ctypes.CDLL(None).prctl(lifeline._PR_SET_PDEATHSIG, 0)
    print("working", flush=True)
    if manner == "holding the interpreter":
        ctypes.PyDLL(None).sleep(600)
    time.sleep(600)

def blocks():
    yield 0
    print("started", flush=True)

workers._WORTH_PROCESSES_S = -1
list(workers.Cores(2).map(work, sys.argv[1], blocks()))
"""


def test_long_work_that_holds_the_interpreter_goes_to_processes_and_returns_in_order(monkeypatch):
    @holds_interpreter
    def work(shared, block):
        return shared + block, os.getpid()

    monkeypatch.setattr(workers, "_WORTH_PROCESSES_S", -1)
    sums, processes = zip(*workers.Cores(2).map(work, 10, range(9)), strict=True)
    assert sums == tuple(range(10, 19))
    assert os.getpid() not in processes


@pytest.mark.slow
def test_a_worker_process_that_is_killed_gives_advice(monkeypatch):
    @holds_interpreter
    def work(shared, block):
        os.kill(os.getpid(), signal.SIGKILL)

    monkeypatch.setattr(workers, "_WORTH_PROCESSES_S", -1)
    with pytest.raises(ComputationError, match="fewer workers"):
        list(workers.Cores(2).map(work, None, range(2)))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signal for the death of a parent")
@pytest.mark.parametrize(
    ("manner", "moment"),
    [("holding the interpreter", "working"), ("without the signal", "working"), ("holding the interpreter", "started")],
)
def test_when_the_parent_is_killed_no_process_keeps_its_stderr_open(manner, moment):
    """One worker is busy and the other idle, or both are still starting. The resource trackers must end too."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", PARENT, manner], start_new_session=True, **pipes) as parent:
        try:
            assert any(moment.encode() in line for line in parent.stdout)
            parent.kill()
            while (ready := select.select([parent.stderr], [], [], PATIENCE_S)[0]) and parent.stderr.read1():
                pass
            assert ready
        finally:
            with suppress(ProcessLookupError):
                os.killpg(parent.pid, signal.SIGKILL)
