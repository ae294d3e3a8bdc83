"""Every type of system, by the `type` that a scenario writes."""

from gridproof.scenario.systems.generation import GenerationSpec
from gridproof.scenario.systems.spec import SystemSpec

SYSTEM_SPECS: dict[str, type[SystemSpec]] = {
    "generation": GenerationSpec,
}
