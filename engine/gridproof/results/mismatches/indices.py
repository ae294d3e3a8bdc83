"""Mismatches among the indices of one method."""

import re
from collections import defaultdict
from collections.abc import Iterator

from gridproof.results.catalogue import CATALOGUE
from gridproof.results.mismatches.mismatch import Kind, Mismatch, Owner, brief, is_close
from gridproof.results.result import SYSTEM, Estimate, Result

_FIELDS: dict[str, Kind] = {
    "unit": "unfounded",
    "value": "value",
    "std_error": "error",
    "interval": "error",
    "certain": "error",
    "bound": "error",
    "note": "wording",
    "basis": "wording",
}
# Near 1 the tolerance is on the distance from 1, which a double holds only to about 1e-16.
_LEAST_DISTANCE_FROM_ONE = 1e-6


def index_mismatches(stated: Result, recomputed: Result, tolerance: float) -> Iterator[Mismatch]:
    owner = Owner("method", recomputed.method, recomputed.variant)
    sizes = _sizes(recomputed)
    stated_keys = [_key(each) for each in stated.indices]
    if len(set(stated_keys)) < len(stated_keys):
        yield Mismatch("unfounded", owner, f"{owner}: the report lists an index twice")
    for their in stated.indices:
        our = recomputed.find(*_key(their))
        if our is None:
            text = f"{owner}: {_name(their)}: the report gives {their.value!r}, but the method has no such index"
            yield Mismatch("value", owner, text, their.index, index_item(their))
        elif our != their:
            yield from _estimate_mismatch(owner, their, our, tolerance * _size(our, sizes))
    for our in recomputed.indices:
        if stated.find(*_key(our)) is None:
            text = f"{owner}: the report does not list the indices that the method gives; it lacks {_name(our)}"
            yield Mismatch("absent", owner, text, our.index, index_item(our))
    recomputed_keys = [_key(each) for each in recomputed.indices]
    if stated_keys != recomputed_keys and set(stated_keys) == set(recomputed_keys):
        yield Mismatch("wording", owner, f"{owner}: the report lists the indices in another order")


def index_item(estimate: Estimate) -> str:
    """The estimate's name without what belongs to one study: `LOLE at area`, `p of EENS at system`."""
    name = f"{estimate.index} at {estimate.at.partition('/')[0]}"
    if estimate.statistic == "mean":
        return name
    return f"{re.sub(r'[^a-z_].*', '', estimate.statistic)} of {name}"


def _estimate_mismatch(
    owner: Owner, their: Estimate, our: Estimate, allowed: float, count: str = ""
) -> Iterator[Mismatch]:
    """Only the gravest difference in each count, since the others follow from it."""
    where, item = f"{owner}: {_name(our)}{count}", index_item(our)
    if their.by_rises and our.by_rises:
        yield from _estimate_mismatch(owner, their.by_rises, our.by_rises, allowed, " (by_rises)")
    elif their.by_rises:
        yield Mismatch("value", owner, f"{where}: the report gives a second count, by rises", our.index, item)
    elif our.by_rises:
        yield Mismatch("absent", owner, f"{where}: the report lacks the count by rises", our.index, "count by rises")
    for field, kind in _FIELDS.items():
        stated, recomputed = getattr(their, field), getattr(our, field)
        if is_close(stated, recomputed, allowed):
            continue
        if field == "value" and (their.value, their.std_error, their.interval) == (None, None, None):
            kind = "gap"
        text = f"{where}: the report's {field} is {brief(stated)}, recomputed {brief(recomputed)}"
        yield Mismatch(kind, owner, text, our.index, item)
        return


def _sizes(result: Result) -> dict[tuple[str, str], float]:
    """The largest number that each statistic of each index has at any place. Beside it, another may be mere noise."""
    sizes: dict[tuple[str, str], float] = defaultdict(float)
    for each in result.indices:
        for count in filter(None, (each, each.by_rises)):
            numbers = [count.value or 0.0, *(count.interval or ())]
            sizes[each.index, each.statistic] = max(sizes[each.index, each.statistic], *map(abs, numbers))
    return sizes


def _size(estimate: Estimate, sizes: dict[tuple[str, str], float]) -> float:
    if not CATALOGUE[estimate.index].near_one:
        return sizes[estimate.index, estimate.statistic]
    numbers = [estimate.value or 0.0, *(estimate.interval or ())]
    return max(abs(1 - number) for number in numbers) + _LEAST_DISTANCE_FROM_ONE


def _key(estimate: Estimate) -> tuple[str, str, str]:
    return estimate.index, estimate.at, estimate.statistic


def _name(estimate: Estimate) -> str:
    name = estimate.index if estimate.statistic == "mean" else f"{estimate.index} {estimate.statistic}"
    return name if estimate.at == SYSTEM else f"{name} at {estimate.at}"
