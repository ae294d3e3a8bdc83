"""How a `log` system is written."""

from gridproof.scenario.systems.log.spec import LogSpec

SPEC = LogSpec
