"""On made-up trees of `proc` and `sys`, for a machine of 64 cores."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from gridproof import cores
from gridproof.runner import computing

V2 = "30 25 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
V1 = (
    "38 36 0:35 {top} /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
    "37 36 0:33 {top} /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
    "46 36 0:42 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n"
)


@pytest.fixture(autouse=True)
def large_machine(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: set(range(64)), raising=False)


@pytest.fixture
def counted(write):
    def counted(groups, mounts, files):
        write("proc/self/cgroup", groups)
        write("proc/self/mountinfo", mounts)
        for name, content in files.items():
            write(f"sys/fs/cgroup/{name}", f"{content}\n")
        return cores.available_cores(Path.cwd())

    return counted


@pytest.mark.parametrize(
    ("limit", "expected"),
    [("200000 100000", 2), ("150000 100000", 2), ("1000 100000", 1), ("max 100000", 64), ("9000000 100000", 64)],
)
def test_a_quota_of_version_2(counted, limit, expected):
    assert counted("0::/\n", V2, {"cpu.max": limit}) == expected


@pytest.mark.parametrize("tightest", ["", "pods/", "pods/a:b/"])
def test_the_tightest_of_nested_groups_binds(counted, tightest):
    files = {f"{group}cpu.max": "800000 100000" for group in ("", "pods/", "pods/a:b/")}
    files |= {f"{tightest}cpu.max": "150000 50000", "pods/other/cpu.max": "100000 100000"}
    assert counted("0::/pods/a:b\n", V2, files) == 3


@pytest.mark.parametrize(
    ("group", "top", "limited"),
    [
        ("/", "/", ""),
        ("/docker/1", "/docker/1", ""),
        ("/docker/1/job", "/docker/1", "job/"),
        ("/batch/job/step", "/", "batch/job/"),
        ("/my jobs/1", r"/my\040jobs", "1/"),
        ("/elsewhere", "/docker/1", ""),
    ],
)
def test_a_quota_of_version_1(counted, group, top, limited):
    files = {"cpu,cpuacct/cpu.cfs_quota_us": -1, "cpu,cpuacct/cpu.cfs_period_us": 100000}
    files |= {f"cpu,cpuacct/{limited}cpu.cfs_quota_us": 400000, f"cpu,cpuacct/{limited}cpu.cfs_period_us": 100000}
    assert counted(f"3:cpuset:/other\n2:cpu,cpuacct:{group}\n0::/\n", V1.format(top=top), files) == 4


def test_affinity_binds_where_it_is_tighter(counted, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {3, 5})
    assert counted("0::/\n", V2, {"cpu.max": "800000 100000"}) == 2


@pytest.mark.parametrize("limit", ["", "lots", "100000 0", "1 2 3"])
def test_files_that_are_absent_or_make_no_sense_set_no_limit(counted, limit):
    assert cores.available_cores(Path.cwd()) == 64
    assert counted("nonsense\n0::/\n", f"nonsense\n{V2}", {"cpu.max": limit}) == 64


def test_a_quota_sets_the_default_workers_and_the_threads_that_the_user_has_not_set(monkeypatch):
    monkeypatch.setattr(os, "environ", {"POLARS_MAX_THREADS": "7"})
    monkeypatch.setattr(cores, "_quotas", lambda root: [])
    assert cores.thread_limits() == {}
    monkeypatch.setattr(cores, "_quotas", lambda root: [2.5])
    assert cores.thread_limits() == {"OMP_NUM_THREADS": "3", "NUMBA_NUM_THREADS": "3"}
    with computing.chosen_workers(None) as default, computing.chosen_workers(5) as chosen:
        assert (default.count, chosen.count) == (3, 5)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_under_a_quota_of_one_core_the_command_s_libraries_start_no_threads():
    script = """
import contextlib, os, sys
from gridproof import cores
from gridproof.cli.main import main
cores._quotas = lambda root: [1.0]
sys.argv[1:] = ["--version"]
with contextlib.suppress(SystemExit):
    main()
import numpy, scipy.linalg
threads = len(os.listdir("/proc/self/task"))
import polars
print(threads, polars.thread_pool_size())
"""
    unset = {name: value for name, value in os.environ.items() if not name.endswith("_THREADS")}
    finished = subprocess.run([sys.executable, "-c", script], env=unset, capture_output=True, text=True, check=True)
    assert finished.stdout.splitlines()[-1] == "1 1"
