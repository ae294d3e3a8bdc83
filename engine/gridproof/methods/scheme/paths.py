"""Whether supply reaches a load point.

A set of components and nodes is an integer with one bit for each: the components first, then the nodes.
"""

from collections import deque
from collections.abc import Iterable, Iterator

from gridproof.errors import ComputationError
from gridproof.systems.scheme.model import DiagramBlock, Scheme

MOST_STEPS = 100_000_000
"""The work after which a study is given up. A step is about one visit to a node."""
_STEPS_PER_RESULT = 500
"""What a cut set or an event is charged, so that the limit on work is a limit on memory too."""
_SHARE_ALWAYS_ALLOWED = 0.1
_MARGIN_OF_FORECAST = 2
"""Load points differ, so a study is given up early only if its forecast work is this many times the limit."""
_PATHS_REMEMBERED = 200
"""Trying a known path is quicker than a search, as long as there are not too many to try."""
_PATHS_TRIED_PER_STEP = 10
_TOO_MUCH = (
    "the scheme has too many combinations of outages; lower 'max_order', merge components in series, "
    "or study fewer load points at a time"
)


def as_set(places: Iterable[int]) -> int:
    return sum(1 << place for place in set(places))


def members(bits: int) -> Iterator[int]:
    """The places of the bits that are set, in rising order."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


class Effort:
    """Counts steps rather than seconds, so that a study that runs on one machine runs on all."""

    def __init__(self) -> None:
        self._steps = 0

    def spend_on_results(self, count: int) -> None:
        """Charges for the memory that so many cut sets or events take."""
        self.spend(count * _STEPS_PER_RESULT)

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MOST_STEPS:
            raise ComputationError(_TOO_MUCH)

    def look_ahead(self, share_done: float) -> None:
        """Gives up early where the work so far shows that the whole is far out of reach."""
        if self._steps > MOST_STEPS * max(_SHARE_ALWAYS_ALLOWED, _MARGIN_OF_FORECAST * share_done):
            raise ComputationError(_TOO_MUCH)


class Paths:
    """The ways from the sources to one node, or through the blocks."""

    def __init__(self, scheme: Scheme, node: int | None, effort: Effort) -> None:
        self.effort, self._node, self._blocks = effort, node, scheme.blocks
        self._sources, self._known = set(scheme.sources), deque[int](maxlen=_PATHS_REMEMBERED)
        self._cuts: set[int] = set()
        self._at_node = [1 << len(scheme.components) + each for each in range(len(scheme.nodes))]
        for at, component in enumerate(scheme.components):
            if len(component.nodes) == 1:
                self._at_node[component.nodes[0]] |= 1 << at
        self._steps = [[(1 << at | self._at_node[far], far) for at, far in each] for each in scheme.neighbours()]

    def avoiding(self, out: int) -> int | None:
        """The components and nodes of a path from a source that uses nothing that is `out`; None if there is none."""
        self.effort.spend(1 + len(self._known) // _PATHS_TRIED_PER_STEP)
        for path in self._known:
            if not path & out:
                return path
        if out in self._cuts:
            return None
        found = self._through_network(out) if self._blocks is None else self._through(self._blocks, out)
        if found is None:
            self._cuts.add(out)
        else:
            self._known.appendleft(found)
        return found

    def is_cut(self, out: int) -> bool:
        return self.avoiding(out) is None

    def _through_network(self, out: int) -> int | None:
        assert self._node is not None
        if self._at_node[self._node] & out:
            return None
        reached, queue, found = {self._node: self._at_node[self._node]}, [self._node], None
        for node in queue:
            if node in self._sources:
                found = reached[node]
                break
            for needs, far in self._steps[node]:
                if far not in reached and not needs & out:
                    reached[far] = reached[node] | needs
                    queue.append(far)
        self.effort.spend(2 * len(queue))
        return found

    def _through(self, block: DiagramBlock, out: int) -> int | None:
        self.effort.spend(len(block.parts))
        path, missing = 0, block.needed
        for part in block.parts:
            if isinstance(part, DiagramBlock):
                own = self._through(part, out)
            elif out >> part & 1:
                continue
            else:
                own = 1 << part
            if own is not None:
                path, missing = path | own, missing - 1
                if not missing:
                    return path
        return None
