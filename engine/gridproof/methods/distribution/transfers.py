"""Which ties can take over which loads, for an outage in each zone."""

from collections.abc import Iterator
from typing import NamedTuple

from gridproof.systems.feeder import FeederSystem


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
    parents, switching_h = zones.parent.tolist(), zones.switching_h.tolist()
    ties_below = _tie_ends(system)
    passed_up: dict[int, list[list[Transfer]]] = {}
    for zone in reversed(range(len(zones))):
        if zone not in ties_below and zone not in passed_up:
            yield zone, []
            continue
        below = [each for part in reversed(passed_up.pop(zone, [])) for each in part if each.join < zone]
        yield zone, below
        least_kw = load_kw[zone] * (1 - 1e-12)
        ties = _unbeaten([tie for tie in ties_below.pop(zone, []) if tie.join < zone and tie.capacity_kw >= least_kw])
        own = _unbeaten([Transfer(zone, max(switching_h[zone], tie.time_h), *tie[2:4], 0.0, tie.tie) for tie in ties])
        offered = own + [each for each in below if not any(_beats(other, each) for other in own)]
        if offered and parents[zone] >= 0:
            passed_up.setdefault(parents[zone], []).append(offered)
            ties_below.setdefault(parents[zone], []).extend(ties)


def _tie_ends(system: FeederSystem) -> dict[int, list[Transfer]]:
    ends: dict[int, list[Transfer]] = {}
    parent, end = system.zones.parent.tolist(), system.zones.end.tolist()
    for place, tie in enumerate(system.ties):
        first, second = (int(system.nodes.zone[node]) if node >= 0 else -1 for node in tie.nodes)
        join = min(first, second)
        while join >= 0 and end[join] <= max(first, second):
            join = parent[join]
        for zone in (zone for zone in (first, second) if zone >= 0):
            ends.setdefault(zone, []).append(
                Transfer(zone, tie.switching_h, tie.probability, join, tie.capacity_kw, place)
            )
    return ends


def _unbeaten(transfers: list[Transfer]) -> list[Transfer]:
    if len(transfers) < 2:
        return transfers
    kept: list[Transfer] = []
    for each in sorted(transfers, key=lambda each: (each.time_h, -each.probability, each.join, -each.capacity_kw)):
        if not any(_beats(other, each) for other in kept):
            kept.append(each)
    return kept


def _beats(first: Transfer, second: Transfer) -> bool:
    """With its join nearer the source, a tie's far end has supply whenever that of the other has."""
    return (
        first.time_h <= second.time_h
        and first.probability >= second.probability
        and first.join <= second.join
        and first.capacity_kw >= second.capacity_kw
    )
