from importlib import import_module
from pathlib import Path

import pytest

from tests.reference.driver import CASES, agrees, comparisons

for module in sorted((Path(__file__).parent / "cases").glob("*.py")):
    import_module(f"tests.reference.cases.{module.stem}")


def marks(case):
    """The cases of a module share what is slow to compute, so they go to one worker."""
    module = case.compute.__module__
    return [pytest.mark.xdist_group(module), *[pytest.mark.slow] * module.endswith(".security")]


@pytest.mark.parametrize("case", [pytest.param(case, id=case.name, marks=marks(case)) for case in CASES])
def test_the_recomputed_values_are_met(case):
    compared = comparisons(case)
    assert compared
    assert [row for row in compared if not agrees(*row[1:])] == []
