import gc
from pathlib import Path
from textwrap import dedent

import pytest
from typer.testing import CliRunner

from gridproof.cli.main import app

pytest.register_assert_rewrite("tests.support", "tests.known_answers.driver", "tests.known_answers.comparisons")


def pytest_collection_modifyitems(items):
    """The acceptance scenarios compile the kernels on one core, while the others take tests that need none."""
    cases = "known_answers/test_known_answers.py::test_case"
    order = [
        f"{cases}[acceptance/",
        "runner/test_cl",
        "report/",
        "runner/verif",
        "scenario/",
        f"{cases}[worked/",
        "test_",
    ]

    def rank(item):
        return next((at for at, start in enumerate(order) if item.nodeid.startswith(f"tests/{start}")), len(order))

    items.sort(key=rank)
    gc.freeze()  # Otherwise every full collection looks over all modules and tests again.
    gc.set_threshold(50_000, 20, 100)


@pytest.fixture(autouse=True)
def cache_folder(tmp_path_factory, monkeypatch):
    """Each test has a cache of its own."""
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("GRIDPROOF_CACHE", str(folder))
    return folder


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """Each test works in a folder of its own, never in the checkout."""
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def write():
    """Writes a file into the scratch folder."""

    def write(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else dedent(content).removeprefix("\n").encode())
        return path

    return write


@pytest.fixture
def cli():
    """Runs the command line in this process, in the scratch folder."""
    return lambda *arguments: CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
