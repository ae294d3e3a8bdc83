"""Power-system reliability studies: `load` validates a scenario, `run` computes it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gridproof.errors import ComputationError, GridproofError, OutputError, ScenarioError
from gridproof.version import __version__

if TYPE_CHECKING:
    from gridproof.results.study import Results
    from gridproof.runner.api import run
    from gridproof.runner.comparing import diff
    from gridproof.runner.verification import VerificationIncomplete, verify
    from gridproof.scenario.loading import load
    from gridproof.scenario.model import Scenario

__all__ = [
    "ComputationError",
    "GridproofError",
    "OutputError",
    "Results",
    "Scenario",
    "ScenarioError",
    "VerificationIncomplete",
    "__version__",
    "diff",
    "load",
    "run",
    "verify",
]

# Imported on first use, so that `gridproof --help` starts at once.
_HOMES = {
    "Results": "gridproof.results.study",
    "Scenario": "gridproof.scenario.model",
    "VerificationIncomplete": "gridproof.runner.verification",
    "diff": "gridproof.runner.comparing",
    "verify": "gridproof.runner.verification",
    "load": "gridproof.scenario.loading",
    "run": "gridproof.runner.api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gridproof' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
