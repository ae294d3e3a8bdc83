"""How a `scheme` system is written."""

from gridproof.scenario.systems.scheme.spec import SchemeSpec

SPEC = SchemeSpec
