"""How many cores this process may use: those that it can run on, within the CPU quota of its container."""

import math
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

_THREAD_SETTINGS = ("OMP_NUM_THREADS", "POLARS_MAX_THREADS", "NUMBA_NUM_THREADS")
"""OpenBLAS and MKL follow the first, unless the user has given them a setting of their own."""


def available_cores(root: Path = Path("/")) -> int:
    """A quota of 1.5 cores gives 2, since one worker could not use it up. `root` holds `proc` and `sys`."""
    return min([_cores_in_reach(), *(math.ceil(quota) for quota in _quotas(root))])


def thread_limits() -> dict[str, str]:
    """The environment variables that keep the libraries' threads within a quota, except those that the user has set."""
    cores = available_cores()
    if cores == _cores_in_reach():
        return {}
    return {name: str(cores) for name in _THREAD_SETTINGS if name not in os.environ}


def _cores_in_reach() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _quotas(root: Path) -> Iterator[float]:
    """In cores, for the process's control group and each group above it. Every one of them binds."""
    for folder in _control_groups(root):
        limit = _read(folder / "cpu.max")  # Version 2; version 1 has two files.
        limit = limit or f"{_read(folder / 'cpu.cfs_quota_us')} {_read(folder / 'cpu.cfs_period_us')}"
        with suppress(ValueError):  # Without a quota the files are absent, or say "max" or -1.
            quota_us, period_us = map(int, limit.split())
            if quota_us > 0 and period_us > 0:
                yield quota_us / period_us


def _control_groups(root: Path) -> Iterator[Path]:
    """The folders of the groups that share out processor time to this process, as far up as they are mounted."""
    groups = {}
    for controllers, path in re.findall(r"^\d+:([^:\n]*):(.*)$", _read(root / "proc/self/cgroup"), re.MULTILINE):
        if not controllers:
            groups["cgroup2"] = PurePosixPath(path)
        elif "cpu" in controllers.split(","):
            groups["cgroup"] = PurePosixPath(path)
    mounts = re.findall(r"^(?:\S+ ){3}(\S+) (\S+) .* - (\S+) \S* (\S+)$", _read(root / "proc/self/mountinfo"), re.M)
    for top_group, mount_point, file_system, options in mounts:
        if file_system not in groups or (file_system == "cgroup" and "cpu" not in options.split(",")):
            continue
        group, top = groups[file_system], _unescaped(top_group)
        # A container may be told its group's name on the host, and yet see that group as the top of the mount.
        below = group.relative_to(top) if group.is_relative_to(top) and ".." not in group.parts else PurePosixPath()
        for level in (below, *below.parents):
            yield root / _unescaped(mount_point).lstrip("/") / level


def _unescaped(path: str) -> str:
    """The table of mounts writes a space or a backslash as an octal number."""
    return re.sub(r"\\([0-7]{3})", lambda found: chr(int(found[1], 8)), path)


def _read(path: Path) -> str:
    try:
        return os.fsdecode(path.read_bytes())
    except OSError:
        return ""
