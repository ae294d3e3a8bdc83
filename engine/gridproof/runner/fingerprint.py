"""A key that stands for the code that computes results."""

import hashlib
import platform
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

_LIBRARIES = ("numpy", "scipy", "numba", "polars", "highspy", "casadi")


@cache
def code_fingerprint() -> str:
    """Changes with any line of gridproof, with a numerical library, and with the kind of machine."""
    sources = [path.read_bytes() for path in sorted(Path(__file__).parents[1].rglob("*.py"))]
    versions = [platform.python_version(), platform.machine()]
    for library in _LIBRARIES:
        with suppress(PackageNotFoundError):
            versions.append(f"{library} {version(library)}")
    return hashlib.sha256(b"\0".join([*sources, *map(str.encode, versions)])).hexdigest()
