"""How a `generation` system is written."""

from gridproof.scenario.systems.generation.spec import GenerationSpec

SPEC = GenerationSpec
