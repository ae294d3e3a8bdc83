"""Logs that are full, closed or no longer read."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import generation, study

FULL_DISK = Path("/dev/full")
COMMAND = [sys.executable, "-m", "gridproof"]

pytestmark = pytest.mark.skipif(not FULL_DISK.exists(), reason="needs a device that is always full")


def fill_stderr():
    os.dup2(os.open(FULL_DISK, os.O_WRONLY), 2)


def leave_stderr_unread():
    reading, writing = os.pipe()
    os.close(reading)
    os.dup2(writing, 2)


def close_stderr():
    os.close(2)


@pytest.mark.parametrize("spoil", [fill_stderr, leave_stderr_unread, close_stderr])
def test_a_lost_log_stops_no_study_and_changes_no_exit_code(write, spoil):
    files = [write(f"{name}.yaml", json.dumps(study(generation(), {"type": "convolution"}))) for name in "ab"]
    finished = subprocess.run([*COMMAND, "run", *files, "--format", "junit"], stdout=subprocess.PIPE, preexec_fn=spoil)
    assert (finished.returncode, finished.stdout) == (0, b"")
    assert all('errors="0"' in Path(f"reports/{name}/junit.xml").read_text(encoding="utf-8") for name in "ab")


@pytest.mark.parametrize("arguments", [["--version"], ["init"], ["schema"], ["diff", "reports/s", "reports/s"]])
def test_output_that_is_lost_is_a_fault_and_not_a_difference(cli, write, arguments):
    cli("run", write("s.yaml", json.dumps(study(generation(), {"type": "convolution"}))), "--format", "json")
    with FULL_DISK.open("w") as full:
        finished = subprocess.run([*COMMAND, *arguments], stdout=full, stderr=subprocess.PIPE, text=True)
    assert finished.returncode == 3
    assert finished.stderr == "error: cannot write to standard output: No space left on device\n"
