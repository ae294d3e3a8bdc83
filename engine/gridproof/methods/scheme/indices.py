"""Indices from the events of all load points."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.scheme import notes
from gridproof.methods.scheme.events import Event, LoadPointEvents, possible_kinds
from gridproof.methods.scheme.restoration import WAYS
from gridproof.results.counted import Counted, Durations
from gridproof.results.nothing_demanded import NO_DEMAND
from gridproof.results.result import SYSTEM, Estimate, exact, exact_ratio, rescaled, undefined
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import LoadPoint, Scheme

_OF_PARTS = ("SAIFI", "SAIDI", "CAIDI", "EENS")


@dataclass(frozen=True)
class EventShare:
    """An event at one load point, with what it adds to the indices of the system."""

    point: LoadPoint
    event: Event
    saifi: float
    saidi_h: float
    eens_mwh: float


def customer_weights(scheme: Scheme) -> list[float]:
    total = sum(point.customers for point in scheme.load_points)
    return [point.customers / total for point in scheme.load_points]


def shares_of(scheme: Scheme, by_point: Sequence[LoadPointEvents]) -> list[EventShare]:
    """Every event at every load point, with the largest part of SAIDI first."""
    shares = [
        _share(point, event, weight)
        for point, found, weight in zip(scheme.load_points, by_point, customer_weights(scheme), strict=True)
        for event in found.events
    ]
    return sorted(shares, key=lambda share: (-float(f"{share.saidi_h:.10g}"), -float(f"{share.eens_mwh:.10g}")))


def provides(scheme: Scheme) -> dict[str, ProvidedIndices]:
    return {
        SYSTEM: ProvidedIndices((*_OF_PARTS, "C", "G", "ASAI", "ASUI", "AENS")),
        "load_point": ProvidedIndices((*_OF_PARTS, "C", "G"), [point.id for point in scheme.load_points]),
        "restoration": ProvidedIndices(_OF_PARTS, WAYS),
        "event": ProvidedIndices(_OF_PARTS, possible_kinds(scheme)),
    }


def all_indices(scheme: Scheme, by_point: Sequence[LoadPointEvents], shares: list[EventShare]) -> Iterator[Estimate]:
    """The indices of the system, of each load point, of each way of restoration and of each kind of event."""
    points, has_load = scheme.load_points, scheme.load_points[0].average_kw is not None
    whole = _sums(shares, SYSTEM, has_load)
    yield from _with_continuity(whole, points)
    unavailability = rescaled(whole["SAIDI"], "ASUI", 1 / HOURS_PER_YEAR)
    yield from (rescaled(unavailability, "ASAI", -1.0, 1.0), unavailability)
    yield rescaled(whole["EENS"], "AENS", 1 / sum(point.customers for point in points))
    for point, found in zip(points, by_point, strict=True):
        own = [_share(point, event, 1.0) for event in found.events]
        yield from _with_continuity(_sums(own, f"load_point/{point.id}", has_load), [point])
    for way in WAYS:
        yield from _sums([each for each in shares if each.event.way == way], f"restoration/{way}", has_load).values()
    for kind in possible_kinds(scheme):
        yield from _sums([each for each in shares if each.event.kind == kind], f"event/{kind}", has_load).values()


def counted(scheme: Scheme, by_point: Sequence[LoadPointEvents], shares: list[EventShare]) -> Counted:
    """What a feeder method must know to take this result as its `supply`, at every place of `all_indices`."""
    by_place = {SYSTEM: shares}
    for point, found in zip(scheme.load_points, by_point, strict=True):
        by_place[f"load_point/{point.id}"] = [_share(point, event, 1.0) for event in found.events]
    by_place |= {f"restoration/{way}": [each for each in shares if each.event.way == way] for way in WAYS}
    for kind in possible_kinds(scheme):
        by_place[f"event/{kind}"] = [each for each in shares if each.event.kind == kind]
    return Counted(
        planned="left out" if any(found.unmaintainable for found in by_point) else None,
        durations={at: _by_duration(own) for at, own in by_place.items()},
    )


def _by_duration(shares: Sequence[EventShare]) -> Durations:
    """Splits SAIFI, SAIDI and EENS by duration. Durations are in whole seconds, as thresholds are."""
    saifi, saidi_h, eens_mwh = (defaultdict[int, float](float) for _ in range(3))
    for share in shares:
        for hours, rate in share.event.rates_by_duration:
            seconds, part = round(3600 * hours), rate / share.event.rate_per_yr
            saifi[seconds] += share.saifi * part
            saidi_h[seconds] += share.saifi * part * hours
            eens_mwh[seconds] += rate * hours * (share.point.average_kw or 0.0) / 1000
    rising = sorted(saifi)
    return Durations(rising, *([index[seconds] for seconds in rising] for index in (saifi, saidi_h, eens_mwh)))


def _share(point: LoadPoint, event: Event, weight: float) -> EventShare:
    energy_mwh = event.hours_per_yr * (point.average_kw or 0.0) / 1000
    return EventShare(point, event, weight * event.rate_per_yr, weight * event.hours_per_yr, energy_mwh)


def _sums(shares: Sequence[EventShare], at: str, has_load: bool) -> dict[str, Estimate]:
    saifi, saidi_h = sum(share.saifi for share in shares), sum(share.saidi_h for share in shares)
    energy_mwh = sum(share.eens_mwh for share in shares)
    return {
        "SAIFI": exact("SAIFI", saifi, at),
        "SAIDI": exact("SAIDI", saidi_h, at),
        "CAIDI": exact_ratio("CAIDI", saidi_h, saifi, notes.NO_EVENTS, at),
        "EENS": exact("EENS", energy_mwh, at) if has_load else undefined("EENS", notes.NO_LOAD, at),
    }


def _with_continuity(sums: dict[str, Estimate], points: Sequence[LoadPoint]) -> Iterable[Estimate]:
    """Adds C, the share of the time with supply, and G, the share of the energy delivered."""
    in_time = rescaled(sums["SAIDI"], "C", -1 / HOURS_PER_YEAR, 1.0)
    demand_mwh = sum(point.average_kw or 0.0 for point in points) * HOURS_PER_YEAR / 1000
    if len(points) == 1:
        in_energy = replace(in_time, index="G")
    elif demand_mwh:
        in_energy = rescaled(sums["EENS"], "G", -1 / demand_mwh, 1.0)
    else:
        in_energy = undefined("G", sums["EENS"].note or NO_DEMAND, in_time.at)
    return [*sums.values(), in_time, in_energy]
