"""Where stated results differ from recomputed ones by more than another machine's rounding."""

from collections.abc import Iterator, Mapping
from typing import Any

from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import SYSTEM, Estimate, Result
from gridproof.results.study import Results, qualified


def mismatches(stated: Results, recomputed: Results, tolerances: Mapping[tuple[str, str], float]) -> Iterator[str]:
    """All that a page could show is compared, indices first. `tolerances` are relative, by method and variant."""
    theirs, ours = ({(each.method, each.variant): each for each in study.results} for study in (stated, recomputed))
    for key in (key for key in ours if key in theirs):
        yield from _indices(theirs[key], ours[key], tolerances[key])
    before, after = stated.to_dict(), recomputed.to_dict()
    if [(each.method, each.variant) for each in stated.results] != list(ours):
        yield "the report does not hold the methods and variants that its scenario declares"
    else:
        for key, their, our in zip(ours, before["results"], after["results"], strict=True):
            yield from _anything(
                f"{qualified(*key)}", {**their, "indices": None}, {**our, "indices": None}, tolerances[key]
            )
    for study in (before, after):
        study["provenance"] |= {"gridproof": None, "libraries": None}
        study["results"] = None
    widest = max(tolerances.values())
    # These are differences of nearly equal numbers, and so far less precise than the numbers are.
    for name, scale in (("agreements", "std_errors"), ("checks", "value")):
        for their, our in zip(before[name], after[name], strict=False):
            for key in {"std_errors", "relative_difference", "margin"} & our.keys():
                size = 1e4 if name == "agreements" else abs(our[scale] or 0.0)
                if None not in (their[key], our[key]) and abs(their[key] - our[key]) <= widest * size:
                    their[key] = our[key]
    yield from _anything("", before, after, widest)


def _indices(stated: Result, recomputed: Result, tolerance: float) -> Iterator[str]:
    name = qualified(stated.method, stated.variant)
    largest: dict[tuple[str, str], float] = {}
    for each in recomputed.indices:
        sizes = [abs(count.value or 0.0) for count in (each, each.by_rises) if count]
        largest[each.index, each.statistic] = max(largest.get((each.index, each.statistic), 0.0), *sizes)
    if [_key(each) for each in stated.indices] != [_key(each) for each in recomputed.indices]:
        yield f"{name}: the report does not list the indices that the method gives"
    for their in stated.indices:
        our = recomputed.find(*_key(their))
        if our is None or our == their:
            continue
        where = " ".join(
            [
                their.index,
                *([their.statistic] * (their.statistic != "mean")),
                *([f"at {their.at}"] * (their.at != SYSTEM)),
            ]
        )
        # Near 1, the tolerance is on the distance from 1. An element's value may be noise beside the largest one's.
        size = (
            abs(1 - (our.value or 0.0)) + 1e-6 if CATALOGUE[our.index].near_one else largest[our.index, our.statistic]
        )
        for field, value in _fields(their).items():
            if not _close(value, getattr(our, field), tolerance * size):
                yield f"{name}: {where}: the report's {field} is {value!r}, recomputed {getattr(our, field)!r}"
                break


def _fields(estimate: Estimate) -> dict[str, Any]:
    return {field: getattr(estimate, field) for field in Estimate.__slots__}


def _key(estimate: Estimate) -> tuple[str, str, str]:
    return estimate.index, estimate.at, estimate.statistic


def _close(first: Any, second: Any, allowed: float) -> bool:
    if isinstance(first, Estimate) and isinstance(second, Estimate):
        return all(_close(value, getattr(second, field), allowed) for field, value in _fields(first).items())
    if isinstance(first, tuple) and isinstance(second, tuple):
        return all(_close(*pair, allowed) for pair in zip(first, second, strict=True))
    if isinstance(first, float) and isinstance(second, float):
        return abs(first - second) <= allowed
    return bool(first == second)


def _anything(path: str, stated: Any, recomputed: Any, tolerance: float, size: float = 0.0) -> Iterator[str]:
    if stated == recomputed:
        return
    if isinstance(stated, dict) and isinstance(recomputed, dict):
        for key in recomputed:
            yield from _anything(f"{path}.{key}".lstrip("."), stated.get(key), recomputed[key], tolerance)
    elif isinstance(stated, list) and isinstance(recomputed, list) and len(stated) == len(recomputed):
        size = max((abs(item) for item in recomputed if isinstance(item, float)), default=0.0)
        for at, (their, our) in enumerate(zip(stated, recomputed, strict=True)):
            label = our.get("id", our.get("name", at)) if isinstance(our, dict) else at
            yield from _anything(f"{path}[{label}]", their, our, tolerance, size)
    elif not (
        isinstance(recomputed, float) and _close(stated, recomputed, tolerance * max(abs(recomputed), 1e-6 * size))
    ):
        yield f"{path}: the report has {_brief(stated)}, recomputed {_brief(recomputed)}"


def _brief(value: Any) -> str:
    return f"{len(value)} items" if isinstance(value, list) else repr(value)[:120]
