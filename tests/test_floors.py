"""What `make test-floors` installs."""

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import ROOT
from tools.floors import floors

PROJECT = """
[project]
dependencies = ["{}"]
optional-dependencies = {{cluster = ["dask[distributed]>=2025.1"], dev = ["pytest"]}}
"""


def test_floors_cover_the_extras_of_users_and_not_those_of_developers(write):
    project = write("pyproject.toml", PROJECT.format("numpy>=2.1"))
    assert floors(project) == ["numpy==2.1", "dask[distributed]==2025.1"]


def test_a_dependency_without_a_floor_is_refused(write):
    with pytest.raises(SystemExit, match="write 'tzdata' as NAME>=VERSION"):
        floors(write("pyproject.toml", PROJECT.format("tzdata")))


def test_every_dependency_is_also_tested_at_a_version_that_its_floor_allows():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    tested = {canonicalize_name(name): version for name, version in pins.items()}
    for floor in floors():
        allowed = Requirement(floor.replace("==", ">="))
        assert tested[canonicalize_name(allowed.name)] in allowed.specifier, floor
