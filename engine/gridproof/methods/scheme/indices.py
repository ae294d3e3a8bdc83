"""Indices from the events of all load points."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from gridproof.methods.contract import Offer
from gridproof.methods.scheme.events import Event, Exposure, possible_kinds
from gridproof.methods.scheme.restoration import WAYS
from gridproof.results.counted import Durations
from gridproof.results.nothing_demanded import NO_DEMAND
from gridproof.results.result import SYSTEM, Estimate, exact, exact_ratio, rescaled, undefined
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import LoadPoint, Scheme

_OF_PARTS = ("SAIFI", "SAIDI", "CAIDI", "EENS")
_NO_LOAD = "The load points have no 'average_kw'."
_NO_EVENTS = "No interruption occurs."


@dataclass(frozen=True)
class Share:
    """An event at one load point, with what it adds to the indices of the system."""

    point: LoadPoint
    event: Event
    saifi: float
    saidi_h: float
    eens_mwh: float


def customer_weights(scheme: Scheme) -> list[float]:
    total = sum(point.customers for point in scheme.load_points)
    return [point.customers / total for point in scheme.load_points]


def shares_of(scheme: Scheme, exposures: Sequence[Exposure]) -> list[Share]:
    """Worst first."""
    shares = [
        _share(point, event, weight)
        for point, exposure, weight in zip(scheme.load_points, exposures, customer_weights(scheme), strict=True)
        for event in exposure.events
    ]
    return sorted(shares, key=lambda share: (-float(f"{share.saidi_h:.10g}"), -float(f"{share.eens_mwh:.10g}")))


def offers(scheme: Scheme) -> dict[str, Offer]:
    return {
        SYSTEM: Offer((*_OF_PARTS, "C", "G", "ASAI", "ASUI", "AENS")),
        "load_point": Offer((*_OF_PARTS, "C", "G"), [point.id for point in scheme.load_points]),
        "restoration": Offer(_OF_PARTS, WAYS),
        "event": Offer(_OF_PARTS, possible_kinds(scheme)),
    }


def all_indices(scheme: Scheme, exposures: Sequence[Exposure], shares: list[Share]) -> Iterator[Estimate]:
    points, has_load = scheme.load_points, scheme.load_points[0].average_kw is not None
    whole = _sums(shares, SYSTEM, has_load)
    yield from _with_continuity(whole, points)
    unavailability = rescaled(whole["SAIDI"], "ASUI", 1 / HOURS_PER_YEAR)
    yield from (rescaled(unavailability, "ASAI", -1.0, 1.0), unavailability)
    yield rescaled(whole["EENS"], "AENS", 1 / sum(point.customers for point in points))
    for point, exposure in zip(points, exposures, strict=True):
        own = [_share(point, event, 1.0) for event in exposure.events]
        yield from _with_continuity(_sums(own, f"load_point/{point.id}", has_load), [point])
    for way in WAYS:
        yield from _sums([each for each in shares if each.event.way == way], f"restoration/{way}", has_load).values()
    for kind in possible_kinds(scheme):
        yield from _sums([each for each in shares if each.event.kind == kind], f"event/{kind}", has_load).values()


def durations(scheme: Scheme, exposures: Sequence[Exposure], shares: list[Share]) -> dict[str, Durations]:
    """For every place of `all_indices`."""
    by_place = {SYSTEM: shares}
    for point, exposure in zip(scheme.load_points, exposures, strict=True):
        by_place[f"load_point/{point.id}"] = [_share(point, event, 1.0) for event in exposure.events]
    by_place |= {f"restoration/{way}": [each for each in shares if each.event.way == way] for way in WAYS}
    for kind in possible_kinds(scheme):
        by_place[f"event/{kind}"] = [each for each in shares if each.event.kind == kind]
    return {at: _by_duration(own) for at, own in by_place.items()}


def _by_duration(shares: Sequence[Share]) -> Durations:
    """In whole seconds, by which thresholds are compared."""
    saifi, saidi_h, eens_mwh = (defaultdict[int, float](float) for _ in range(3))
    for share in shares:
        for hours, rate in share.event.rates_by_duration:
            seconds, part = round(3600 * hours), rate / share.event.rate_per_yr
            saifi[seconds] += share.saifi * part
            saidi_h[seconds] += share.saifi * part * hours
            eens_mwh[seconds] += rate * hours * (share.point.average_kw or 0.0) / 1000
    rising = sorted(saifi)
    return Durations(rising, *([index[seconds] for seconds in rising] for index in (saifi, saidi_h, eens_mwh)))


def _share(point: LoadPoint, event: Event, weight: float) -> Share:
    energy_mwh = event.hours_per_yr * (point.average_kw or 0.0) / 1000
    return Share(point, event, weight * event.rate_per_yr, weight * event.hours_per_yr, energy_mwh)


def _sums(shares: Sequence[Share], at: str, has_load: bool) -> dict[str, Estimate]:
    saifi, saidi_h = sum(share.saifi for share in shares), sum(share.saidi_h for share in shares)
    energy_mwh = sum(share.eens_mwh for share in shares)
    return {
        "SAIFI": exact("SAIFI", saifi, at),
        "SAIDI": exact("SAIDI", saidi_h, at),
        "CAIDI": exact_ratio("CAIDI", saidi_h, saifi, _NO_EVENTS, at),
        "EENS": exact("EENS", energy_mwh, at) if has_load else undefined("EENS", _NO_LOAD, at),
    }


def _with_continuity(sums: dict[str, Estimate], points: Sequence[LoadPoint]) -> Iterable[Estimate]:
    in_time = rescaled(sums["SAIDI"], "C", -1 / HOURS_PER_YEAR, 1.0)
    demand_mwh = sum(point.average_kw or 0.0 for point in points) * HOURS_PER_YEAR / 1000
    if len(points) == 1:
        in_energy = replace(in_time, index="G")
    elif demand_mwh:
        in_energy = rescaled(sums["EENS"], "G", -1 / demand_mwh, 1.0)
    else:
        in_energy = undefined("G", sums["EENS"].note or NO_DEMAND, in_time.at)
    return [*sums.values(), in_time, in_energy]
