"""How a `network` system is written."""

from gridproof.scenario.systems.network.spec import NetworkSpec

SPEC = NetworkSpec
