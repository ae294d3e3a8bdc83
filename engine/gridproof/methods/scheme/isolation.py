"""How the part that a short circuit has taken out shrinks, as switches are opened."""

import math
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from gridproof.methods.scheme.paths import as_set
from gridproof.methods.scheme.restoration import IsolationStage
from gridproof.systems.scheme.model import CLEARING_TYPES, SWITCH_TYPES, Scheme


class Isolation(NamedTuple):
    stages: list[IsolationStage]
    """What is out from which time on. The first stage begins with the fault."""
    drawn_only: list[IsolationStage] | None = None
    """Where the system's time stands for switches that are not drawn, beside timed ones: the stages without it."""
    opened: frozenset[int] = frozenset()
    """The timed switches that are opened while they still carry the fault."""


class _Fault(NamedTuple):
    failed: int
    conducting: Collection[int]
    """The breakers and fuses that have not tripped."""
    opening_h: dict[int, float]
    """For each component that may be opened, the time after which it is."""


class Isolator:
    """A failed component is isolated at its own ends after its switching time, and sooner at any quicker switch.

    The system's time stands for switches that are not drawn, so it gives way to a timed switch at that very end.
    """

    def __init__(self, scheme: Scheme) -> None:
        self._scheme, self._components, self._neighbours = scheme, scheme.components, scheme.neighbours()
        self._timed = {at for at, each in enumerate(scheme.components) if each.is_timed_switch}
        self._timed_breakers = [at for at in self._timed if scheme.components[at].type in CLEARING_TYPES]
        self._draws_switches = any(scheme.components[at].type in SWITCH_TYPES for at in self._timed)
        ends = {*scheme.sources, *(point.node for point in scheme.load_points)}
        self._joints = {node for node, branches in enumerate(self._neighbours) if len(branches) == 2} - ends

    def isolation(self, failed: int, zone: int, stuck: int | None) -> Isolation:
        """The stages in which a short circuit is isolated.

        `zone` is what the breakers have taken out, and `stuck` is the breaker that failed to open, if any.
        """
        component = self._components[failed]
        if not self._timed:
            return Isolation(
                [
                    IsolationStage(zone),
                    IsolationStage(1 << failed, component.switching_h, by_hand=not component.automatic),
                ]
            )
        conducting = {*self._unfed_breakers(zone), *([] if stuck is None else [stuck])}
        fault, opened = _Fault(failed, conducting, self._opening_times_h(failed)), set[int]()
        stages, drawn_only = self._stages(fault, component.switching_h, opened), None
        if self._draws_switches and not component.has_own_time and math.isfinite(component.switching_h):
            drawn_only = self._stages(fault, math.inf, set())
        return Isolation(stages, drawn_only, frozenset(opened & self._timed))

    def _unfed_breakers(self, zone: int) -> list[int]:
        """The timed breakers with no source behind them. They see no fault current, and wait to be opened."""
        if not self._timed_breakers:
            return []
        first_node = len(self._components)
        live = [node for node in self._scheme.sources if not zone >> first_node + node & 1]
        reached = set(live)
        for node in live:
            for branch, far in self._neighbours[node]:
                if far not in reached and not (self._components[branch].normally_open or zone >> first_node + far & 1):
                    reached.add(far)
                    live.append(far)
        return [at for at in self._timed_breakers if reached.isdisjoint(self._components[at].nodes)]

    def _opening_times_h(self, failed: int) -> dict[int, float]:
        """When each switch is opened to isolate this component.

        The system's time opens the switches without a time of their own, unless the failed component has its own.
        """
        own = self._components[failed]
        return {
            at: each.switching_h
            for at, each in enumerate(self._components)
            if at in self._timed
            or (each.can_be_opened and not own.has_own_time and (not each.has_own_time or math.isinf(own.switching_h)))
        }

    def _stages(self, fault: _Fault, isolated_h: float, opened: set[int]) -> list[IsolationStage]:
        """The stages of automatic switching alone, then those that need switching by hand. Adds to `opened`."""
        automatic = {at: hours for at, hours in fault.opening_h.items() if self._components[at].automatic}
        automatic_h = isolated_h if self._components[fault.failed].automatic else math.inf
        stages = [
            IsolationStage(*each) for each in self._shrinking(fault._replace(opening_h=automatic), automatic_h, opened)
        ]
        by_hand = (IsolationStage(*each) for each in self._shrinking(fault, isolated_h, opened))
        return stages + [stage._replace(by_hand=True) for stage in by_hand if stage not in stages]

    def _shrinking(self, fault: _Fault, isolated_h: float, opened: set[int]) -> Iterator[tuple[int, float]]:
        """Each set that is out, and the time from which it is. The switches that are used are added to `opened`."""
        now_h = 0.0
        while math.isfinite(now_h):
            dead, closed = self._dead(fault, now_h, is_isolated=now_h >= isolated_h)
            yield as_set([fault.failed, *(len(self._components) + node for node in dead)]), now_h
            times_h = {at: fault.opening_h[at] for at in closed if at in fault.opening_h}
            now_h = min([isolated_h if isolated_h > now_h else math.inf, *times_h.values()])
            opened.update(at for at, hours in times_h.items() if hours == now_h)

    def _dead(self, fault: _Fault, now_h: float, is_isolated: bool) -> tuple[set[int], set[int]]:
        """The nodes that are still joined to the fault, and the branches that join them."""
        component = self._components[fault.failed]

        def conducts(at: int) -> bool:
            branch = self._components[at]
            has_tripped = branch.type in CLEARING_TYPES and at not in fault.conducting
            is_opened = fault.opening_h.get(at, math.inf) <= now_h
            return not (at == fault.failed or branch.normally_open or has_tripped or is_opened)

        if not is_isolated:
            return self._flood(component.nodes, set(), conducts)
        if component.has_own_time:
            return set(), set()
        ends = [node for node in component.nodes if len(component.nodes) == 1 or node in self._joints]
        late = [
            (end, at, far) for end in ends for at, far in self._neighbours[end] if at in self._timed and conducts(at)
        ]
        dead, closed = self._flood([far for _, _, far in late], {end for end, _, _ in late}, conducts)
        return dead, closed | {at for _, at, _ in late}

    def _flood(
        self, starts: Collection[int], reached: set[int], conducts: Callable[[int], bool]
    ) -> tuple[set[int], set[int]]:
        """The nodes and branches joined to `starts`. The nodes in `reached` are among them, but lead no further."""
        waiting, closed = list(starts), set[int]()
        reached = reached | set(starts)
        for node in waiting:
            for branch, far in self._neighbours[node]:
                if conducts(branch):
                    closed.add(branch)
                    if far not in reached:
                        reached.add(far)
                        waiting.append(far)
        return reached, closed
