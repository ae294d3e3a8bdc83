"""How a `feeder` system is written."""

from gridproof.scenario.systems.feeder.spec import FeederSpec

SPEC = FeederSpec
