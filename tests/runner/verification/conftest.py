import shutil

import pytest

from tests.runner.verification.support import build

_built = []


@pytest.fixture
def report(tmp_path_factory):
    """A report by today's code, whose input files are gone. It is built once in each process."""
    if not _built:
        folder = tmp_path_factory.mktemp("study")
        _built.append(build(folder, units=str(folder / "data/units.csv")))
        shutil.rmtree(folder)
    return _built[0]
