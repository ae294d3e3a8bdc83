"""The summary of any system. Each type has its own, in `systems/<type>/summary.py`."""

from importlib import import_module

from gridproof.results.result import SystemSummary
from gridproof.systems.system import System


def summary_of(system: System) -> SystemSummary:
    """The module is imported on demand, so that a study loads only the types of system that it has."""
    module = import_module(f"gridproof.systems.{system.type.replace('-', '_')}.summary")
    summary: SystemSummary = module.summarise(system)
    return summary
