"""Who loses supply in each outage, and how it returns (Billinton and Allan 1996, chapter 7; Kjølle and Sand 1992).

Listing every load point for every fault would take quadratic time. Here the effect of an outage is a few nested
subtrees, each restored in one way, so that time and memory grow with the number of outages alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.feeder.transfers import SideTransfers, Transfer, transfers_by_zone
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.feeder.model import FUSE, PLANNED, TEMPORARY, FeederSystem, Zones

MOST_STEPS = 10_000_000
"""A limit on the time and the memory of tracing all outages."""
_NEGLIGIBLE = 1e-18
"""A chance of a fault getting this far up adds nothing to a sum of doubles."""
_ROUNDING = 1e-13
"""A smaller share of a subtree's sum is what rounding leaves when its inner steps cover all of it."""
_OUTCOME_FIELDS = 2
_STEP_FIELDS = 6
"""The numbers that the tracer writes for each outcome and step. Flat lists are quicker than lists of tuples."""


@dataclass(frozen=True)
class Effects:
    """Outages of one zone, kind and duration form a group. A group has an outcome for each device that may clear it.

    An outcome has steps. A step covers a zone and all below it, but for the steps within it. With its `chance`, its
    loads have supply again after its `time_h`; otherwise after its `fallback_h`.
    """

    group_of_outage: Ints
    group: Ints
    probability: Floats
    """The group and the probability are given for each outcome. All that follows is given for each step."""
    outcome: Ints
    zone: Ints
    within: Ints
    """The step that encloses this one; -1 if none does."""
    time_h: Floats
    chance: Floats
    tie: Ints
    """The tie on which `chance` depends; -1 if none."""
    fallback_h: Floats
    """The mean time of the repair or the work; or, beside the fault, the time to switch back to the own source."""
    falls_back_on_repair: Flags
    """Whether `fallback_h` is the time of the repair or the work."""
    beside_fault: Flags
    """Whether it is the transfer of a branch beside the fault."""
    kind: Ints

    def rate_per_yr(self, system: FeederSystem) -> Floats:
        """How often each step occurs."""
        of_group = np.bincount(self.group_of_outage, system.outages.rate_per_yr)
        return np.asarray((of_group[self.group] * self.probability)[self.outcome])

    def covered(self, zones: Zones, by_zone: Floats) -> Floats:
        """For each step, the sum of `by_zone` over the zones that it covers."""
        whole = zones.below(by_zone)[self.zone]
        own = whole - np.bincount(self.within + 1, whole, len(whole) + 1)[1:]
        return np.where(own > _ROUNDING * whole, own, 0.0)

    def spread(self, zones: Zones, by_step: Floats) -> Floats:
        """For each zone, the sum of `by_step` over the steps that cover it."""
        return spread(zones, self.zone, self.within, by_step, np.zeros_like(self.zone), 1).ravel()


def spread(zones: Zones, zone: Ints, within: Ints, values: Floats, row: Ints, rows: int) -> Floats:
    """The same as `Effects.spread`, with a sum of its own for each `row`."""
    width = len(zones) + 1
    first, past = row * width + zone, row * width + zones.end[zone]

    def sums(values: Floats) -> Floats:
        rises = values - np.append(values, 0.0)[within]
        changes = np.bincount(first, rises, rows * width) - np.bincount(past, rises, rows * width)
        return np.cumsum(changes.reshape(rows, width)[:, :-1], axis=1, dtype=np.float64)

    # Counting is exact, and keeps the rounding of the running sums out of the zones that nothing reaches.
    return np.where(sums(np.sign(values)) > 0, np.maximum(sums(values), 0.0), 0.0)


def effects_of(system: FeederSystem) -> Effects:
    """Traces every outage through the protection, the switches and the ties."""
    outages, tracer = system.outages, _Tracer(system)
    keys = list(
        zip(
            system.elements.zone[outages.element].tolist(),
            outages.kind.tolist(),
            outages.duration_h.tolist(),
            strict=True,
        )
    )
    by_zone: dict[int, list[tuple[int, int, float]]] = {}
    for key in dict.fromkeys(keys):
        by_zone.setdefault(key[0], []).append(key)
    groups: dict[tuple[int, int, float], int] = {}
    for zone in sorted(by_zone, reverse=True):
        for key in by_zone[zone]:
            tracer.trace(groups.setdefault(key, len(groups)), *key)
    group_as_float, probability = np.array(tracer.outcomes).reshape(-1, _OUTCOME_FIELDS).T
    group = group_as_float.astype(np.int64)
    *whole_numbers, time_h, chance = np.array(tracer.steps).reshape(-1, _STEP_FIELDS).T
    outcome, zone_of_step, within, tie = (each.astype(np.int64) for each in whole_numbers)
    _, kind, duration_h = np.array(list(groups), dtype=np.float64).reshape(-1, 3)[group[outcome]].T
    fallback_h = duration_h.copy()
    fallback_h[list(tracer.switched_back_h)] = list(tracer.switched_back_h.values())
    return Effects(
        group_of_outage=np.array([groups[key] for key in keys], dtype=np.int64),
        group=group,
        probability=probability,
        outcome=outcome,
        zone=zone_of_step,
        within=within,
        time_h=time_h,
        chance=chance,
        tie=tie,
        fallback_h=fallback_h,
        falls_back_on_repair=fallback_h == duration_h,
        beside_fault=np.isin(np.arange(len(tie)), list(tracer.switched_back_h)),
        kind=kind.astype(np.int64),
    )


class _Tracer:
    """Follows outages through the zones, and writes their outcomes and steps into two flat lists."""

    def __init__(self, system: FeederSystem) -> None:
        zones = system.zones
        self.outcomes: list[float] = []
        self.steps: list[float] = []
        self.switched_back_h: dict[int, float] = {}
        """By step, for the transfers beside a fault: when their loads have supply again if they fail."""
        self._work = 0
        self._parent, self._end = zones.parent.tolist(), zones.end.tolist()
        self._clearing, self._types = zones.clearing.tolist(), zones.device_types
        self._switching_h, self._reset_h = zones.switching_h.tolist(), zones.reset_h.tolist()
        # For each zone, the nearest one whose head clears faults, is quicker than its own, or is no fuse.
        self._protector, self._quicker, self._guard = list[int](), list[int](), list[int]()
        for zone, parent in enumerate(self._parent):
            clears = self._clearing[zone] > 0
            self._protector.append(zone if clears else self._protector[parent])
            self._guard.append(zone if clears and self._types[zone] != FUSE else self._guard[parent])
            quicker = parent
            while quicker >= 0 and self._switching_h[quicker] >= self._switching_h[zone]:
                quicker = self._quicker[quicker]
            self._quicker.append(quicker)
        self._fuse_saving = zones.fuse_saving.tolist()
        self._below: dict[int, list[Transfer]] = {}
        for zone, transfers in transfers_by_zone(system):
            if transfers:
                self._below[zone] = transfers
                self._count_work(len(transfers))
        self._beside = SideTransfers(self._below, self._end)

    def trace(self, group: int, zone: int, kind: int, duration_h: float) -> None:
        """Writes down the outcomes of one group of outages."""
        transfers = self._below.get(zone, [])
        if kind == PLANNED:  # Nothing trips, and loads are moved beforehand.
            self.outcomes += (group, 1.0)
            moved = [transfer._replace(time_h=0.0) for transfer in transfers]
            self._transfer(zone, self._step(zone, -1), duration_h, moved, [])
            return
        for blinked, cleared_by, probability in self._clearings(zone, kind):
            self.outcomes += (group, probability)
            within = -1 if blinked < 0 else self._step(blinked, -1, 0.0, 1.0)
            if kind == TEMPORARY:
                self._step(cleared_by, within, self._reset_h[cleared_by], 1.0)
                continue
            isolations = self._isolations(zone, cleared_by)
            for place, (restored, time_h) in enumerate(isolations, 1):
                within = self._step(restored, within, time_h, float(time_h < duration_h))
                if restored in self._below:
                    inner = isolations[place][0] if place < len(isolations) else zone
                    self._transfer_beside(restored, inner, within, min(time_h, duration_h), isolations)
            within = self._step(zone, within)
            if transfers:
                self._transfer(zone, within, duration_h, transfers, isolations)
            self._count_work(len(transfers) + len(isolations) + 1)

    def _count_work(self, steps: int) -> None:
        self._work += steps
        if self._work > MOST_STEPS:
            raise ComputationError(
                f"the faults have more than {MOST_STEPS / 1e6:g} million steps of restoration in all; study the "
                "feeders one by one, or give the devices and ties fewer different times, probabilities and "
                "capacities"
            )

    def _clearings(self, zone: int, kind: int) -> Iterator[tuple[int, int, float]]:
        """The recloser that trips first to save a fuse (or -1), the device that clears the fault, and the chance."""
        device, guard, blinks = self._protector[zone], self._guard[zone], 0.0
        if device != guard and self._fuse_saving[guard]:
            blinks = self._clearing[guard]
        if blinks and kind == TEMPORARY:
            yield -1, guard, blinks
        elif blinks:
            yield from ((guard, *pair) for pair in self._up_from(device, blinks, guard, 1.0))
        yield from ((-1, *pair) for pair in self._up_from(device, 1 - blinks, guard if blinks else -1, 0.0))

    def _up_from(self, device: int, left: float, settled: int, its_chance: float) -> Iterator[tuple[int, float]]:
        """Each device gets what those below it have left. Whether the `settled` one works is known already."""
        while left > _NEGLIGIBLE:
            clearing = its_chance if device == settled else self._clearing[device]
            if clearing:
                yield device, left * clearing
            left, device = left * (1 - clearing), self._protector[self._parent[device]]

    def _isolations(self, zone: int, cleared_by: int) -> list[tuple[int, float]]:
        """Nested zones above the fault, outermost first, each with the quickest device between it and the fault."""
        found = []
        while zone > cleared_by:
            above = max(self._quicker[zone], cleared_by)
            found.append((above, self._switching_h[zone]))
            zone = above
        return found[::-1]

    def _transfer_beside(
        self, outer: int, inner: int, step: int, without_tie_h: float, isolations: list[tuple[int, float]]
    ) -> None:
        """Steps for the side branches between two zones on the fault's path that a tie restores sooner."""
        transfers, first = self._beside.between(outer, inner, without_tie_h), len(self.steps) // _STEP_FIELDS
        self._transfer(outer, step, without_tie_h, transfers, isolations)
        self.switched_back_h.update(dict.fromkeys(range(first, len(self.steps) // _STEP_FIELDS), without_tie_h))
        self._count_work(len(transfers))

    def _transfer(
        self, zone: int, step: int, without_tie_h: float, transfers: list[Transfer], isolations: list[tuple[int, float]]
    ) -> None:
        """A step for each transfer that saves more time than the best one above it."""
        enclosing = [(self._end[zone], step, 0.0)]
        for moved, time_h, probability, join, _, tie in transfers:
            far_end_h = [restored_h for restored, restored_h in isolations if restored <= join]
            time_h = max(time_h, far_end_h[-1]) if far_end_h else time_h
            while enclosing[-1][0] <= moved:
                enclosing.pop()
            saved_h = probability * (without_tie_h - time_h)
            if saved_h > enclosing[-1][2]:
                step = self._step(moved, enclosing[-1][1], time_h, probability, tie)
                enclosing.append((self._end[moved], step, saved_h))

    def _step(self, zone: int, within: int, time_h: float = 0.0, chance: float = 0.0, tie: int = -1) -> int:
        self.steps += (len(self.outcomes) // _OUTCOME_FIELDS - 1, zone, within, tie, time_h, chance)
        return len(self.steps) // _STEP_FIELDS - 1
