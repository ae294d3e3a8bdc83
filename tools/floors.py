"""Prints each dependency at the lowest version that pyproject.toml allows, for `make test-floors` to install."""

import re
import tomllib
from pathlib import Path

PROJECT = Path(__file__).parents[1] / "pyproject.toml"
_EXTRAS_FOR_DEVELOPERS = ("dev", "benchmark")
_WITH_FLOOR = re.compile(r"[\w.-]+(\[[\w,-]+\])?>=[\d.]+")


def floors(project_file: Path = PROJECT) -> list[str]:
    """Exact requirements for all that a user can install: the dependencies and the extras."""
    project = tomllib.loads(project_file.read_text(encoding="utf-8"))["project"]
    requirements = list(project["dependencies"])
    for extra, needed in project["optional-dependencies"].items():
        if extra not in _EXTRAS_FOR_DEVELOPERS:
            requirements += needed
    for requirement in requirements:
        if not _WITH_FLOOR.fullmatch(requirement):
            raise SystemExit(f"{project_file}: write '{requirement}' as NAME>=VERSION, so that its floor can be tested")
    return [requirement.replace(">=", "==") for requirement in requirements]


if __name__ == "__main__":
    print("\n".join(floors()))
