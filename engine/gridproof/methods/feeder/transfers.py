"""Which ties can take over which loads, for an outage in each zone."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from gridproof.systems.feeder.model import FeederSystem

LOAD_ROUNDING = 1e-12
"""A sum of loads that equals a tie's capacity on paper still fits it."""


class Transfer(NamedTuple):
    """Open the head of `zone`, and feed all below it through a tie."""

    zone: int
    time_h: float
    probability: float
    join: int
    """The zone in which the paths from the tie's two ends to the source meet; -1 if they never do."""
    capacity_kw: float
    tie: int


def transfers_by_zone(system: FeederSystem) -> Iterator[tuple[int, list[Transfer]]]:
    """For each zone, leaves first: the transfers below it that may be the best for some load, in the order of zones.

    A tie drops out where the load outgrows it, and at its join, from where both its ends are cut off together. One
    that another beats in every respect drops out at once, so the lists stay short however long the feeder is.
    """
    zones = system.zones
    load_kw = zones.below(system.by_zone(system.load_points.kw(system.tie_load))).tolist()
    parents, switching_h = zones.parent.tolist(), _opening_times_h(system)
    ties_below = _tie_ends(system)
    passed_up: dict[int, list[list[Transfer]]] = {}
    for zone in reversed(range(len(zones))):
        if zone not in ties_below and zone not in passed_up:
            yield zone, []
            continue
        below = [each for part in reversed(passed_up.pop(zone, [])) for each in part if each.join < zone]
        yield zone, below
        least_kw = load_kw[zone] * (1 - LOAD_ROUNDING)
        ties = _unbeaten([tie for tie in ties_below.pop(zone, []) if tie.join < zone and tie.capacity_kw >= least_kw])
        own = _unbeaten(
            [
                Transfer(zone, max(switching_h[zone], tie.time_h), tie.probability, tie.join, 0.0, tie.tie)
                for tie in ties
            ]
        )
        offered = own + [each for each in below if not any(_beats(other, each) for other in own)]
        if offered and parents[zone] >= 0:
            passed_up.setdefault(parents[zone], []).append(offered)
            ties_below.setdefault(parents[zone], []).extend(ties)


class SideTransfers:
    """Finds the transfers beside a fault, without looking at those that are too slow to help.

    The lists of `transfers_by_zone` serve, although they lack the transfers that a device on the fault's own path
    beats: that device also isolates the fault, and so restores the same loads at least as soon.
    """

    def __init__(self, below: Mapping[int, list[Transfer]], end: list[int]) -> None:
        self._below, self._end = below, end
        self._times_h: dict[int, list[float]] = {}
        self._quickest: dict[tuple[int, int], list[Transfer]] = {}

    def between(self, outer: int, inner: int, sooner_than_h: float) -> list[Transfer]:
        """The transfers below the zone `outer`, but outside the zone `inner` and all below it."""
        if outer not in self._below:
            return []
        if outer not in self._times_h:
            self._times_h[outer] = sorted({each.time_h for each in self._below[outer]})
        key = outer, bisect_left(self._times_h[outer], sooner_than_h)
        if key not in self._quickest:
            self._quickest[key] = [each for each in self._below[outer] if each.time_h < sooner_than_h]
        quick = self._quickest[key]
        first, past = (bisect_left(quick, zone, key=lambda each: each.zone) for zone in (inner, self._end[inner]))
        return quick[:first] + quick[past:]


def tie_zones(system: FeederSystem) -> Iterator[tuple[list[int], int]]:
    """For each tie: the zones of its ends, without an outside supply, and its join."""
    parent, end = system.zones.parent.tolist(), system.zones.end.tolist()
    for tie in system.ties:
        first, second = (int(system.nodes.zone[node]) if node >= 0 else -1 for node in tie.nodes)
        join = min(first, second)
        while join >= 0 and end[join] <= max(first, second):
            join = parent[join]
        yield [zone for zone in (first, second) if zone >= 0], join


def _opening_times_h(system: FeederSystem) -> list[float]:
    """Of several devices at one place the quickest is opened, in whatever order they stand."""
    times_h: list[float] = system.zones.switching_h.tolist()
    for zone in reversed(system.stacked_zones()):
        above = system.zones.parent[zone]
        times_h[above] = min(times_h[above], times_h[zone])
    return times_h


def _tie_ends(system: FeederSystem) -> dict[int, list[Transfer]]:
    ends: dict[int, list[Transfer]] = {}
    for place, (tie, (zones, join)) in enumerate(zip(system.ties, tie_zones(system), strict=True)):
        for zone in zones:
            ends.setdefault(zone, []).append(
                Transfer(zone, tie.switching_h, tie.probability, join, tie.capacity_kw, place)
            )
    return ends


def _unbeaten(transfers: list[Transfer]) -> list[Transfer]:
    """Drops each transfer that another one beats."""
    if len(transfers) < 2:
        return transfers
    kept: list[Transfer] = []
    for each in sorted(transfers, key=lambda each: (each.time_h, -each.probability, each.join, -each.capacity_kw)):
        if not any(_beats(other, each) for other in kept):
            kept.append(each)
    return kept


def _beats(first: Transfer, second: Transfer) -> bool:
    """Whether the first transfer is at least as good as the second in every respect.

    A join nearer the source is better: the far end of that tie has supply whenever the far end of the other has.
    """
    return (
        first.time_h <= second.time_h
        and first.probability >= second.probability
        and first.join <= second.join
        and first.capacity_kw >= second.capacity_kw
    )
