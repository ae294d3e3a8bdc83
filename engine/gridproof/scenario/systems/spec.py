"""The base of every way of writing a system."""

from gridproof.methods.options import Options
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reader
from gridproof.systems.system import System


class SystemSpec(Options):
    description: str = ""
    """A few words on the system and the source of its data, for the report."""

    def build(self, node: Map, reader: Reader) -> System:
        """The system. Whatever is wrong between its parts goes to `reader`, with positions from `node`."""
        raise NotImplementedError
