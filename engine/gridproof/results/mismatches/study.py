"""Mismatches between two whole sets of results of one scenario."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gridproof.results.counted import Counted
from gridproof.results.exhibits import Column, Exhibits, Fact, Table
from gridproof.results.mismatches.exhibits import exhibit_mismatches, remark_mismatches
from gridproof.results.mismatches.indices import index_mismatches
from gridproof.results.mismatches.mismatch import STUDY, Kind, Mismatch, Owner, both, is_close
from gridproof.results.mismatches.verdicts import agreement_mismatches, check_mismatches
from gridproof.results.result import Result
from gridproof.results.study import Results

Tolerances = Mapping[tuple[str, str], float]
"""Relative, by method and variant."""

_COVER = ("title", "author", "reference", "date", "description")
_ROUNDING = 1e-12


def find_mismatches(stated: Results, recomputed: Results, tolerances: Tolerances) -> Iterator[Mismatch]:
    """All that a page could show is compared, indices first, except for the places in a diagram and the versions."""
    if _keys(stated.results, "method", "variant") != _keys(recomputed.results, "method", "variant"):
        yield Mismatch(
            "unfounded", STUDY, "the report does not hold the methods and variants that its scenario declares"
        )
        return
    pairs = list(zip(stated.results, recomputed.results, strict=True))
    for their, our in pairs:
        yield from index_mismatches(their, our, tolerances[our.method, our.variant])
    yield from check_mismatches(stated, recomputed)
    for their, our in pairs:
        yield from _method_mismatches(their, our, tolerances[our.method, our.variant])
    widest = max(tolerances.values())
    yield from _system_mismatches(stated, recomputed, widest)
    yield from _comparison_mismatches(stated, recomputed, widest)
    if all(recomputed.result(each.method, each.variant).system == each.system for each in stated.results):
        yield from agreement_mismatches(stated, recomputed)
    yield from _frame_mismatches(stated, recomputed)


def _method_mismatches(stated: Result, recomputed: Result, tolerance: float) -> Iterator[Mismatch]:
    owner = Owner("method", recomputed.method, recomputed.variant)
    yield from _fields("unfounded", owner, stated, recomputed, "type", "system", "seed")
    yield from _fields("value", owner, stated, recomputed, "period_h", "approximate", "nearly_exact")
    yield from _fields("wording", owner, stated, recomputed, "title", "description")
    yield from _counting_mismatches(owner, stated.counted, recomputed.counted, tolerance)
    lacking = Counter(exclusion_items(recomputed)) - Counter(exclusion_items(stated))
    for item in lacking:
        text = f"{owner}.exclusions: {both(stated.exclusions, recomputed.exclusions)}"
        yield Mismatch("absent", owner, text, item=item)
    if not lacking:
        yield from remark_mismatches(owner, "exclusions", stated.exclusions, recomputed.exclusions)
    yield from exhibit_mismatches(owner, stated, recomputed, tolerance)


def exclusion_items(result: Result) -> list[str]:
    """Those that a feeder takes over from its supply are named apart, since release 0.1.0 gave only its own."""
    return [
        "exclusions of the bulk supply" if text.startswith("in the bulk supply") else "exclusions"
        for text in result.exclusions
    ]


def _counting_mismatches(
    owner: Owner, stated: Counted | None, recomputed: Counted | None, tolerance: float
) -> Iterator[Mismatch]:
    if stated is None and recomputed is not None:
        yield Mismatch("absent", owner, f"{owner}: the report lacks the rules of counting", item="rules of counting")
    elif stated != recomputed:
        yield from exhibit_mismatches(owner, _as_exhibits(stated), _as_exhibits(recomputed), tolerance)


def _as_exhibits(counted: Counted | None) -> Exhibits:
    if counted is None:
        return Exhibits()
    tables = [
        Table(f"of durations at {place}", "", [Column(name, cells) for name, cells in vars(durations).items()])
        for place, durations in (counted.durations or {}).items()
    ]
    facts = [Fact("shortest interruption", counted.shortest_s, "s"), Fact("planned interruptions", counted.planned)]
    return Exhibits(facts=facts, tables=tables, assumptions=[counted.threshold or "", *counted.other_rules])


def _system_mismatches(stated: Results, recomputed: Results, tolerance: float) -> Iterator[Mismatch]:
    if _keys(stated.systems, "system", "variant", "type") != _keys(recomputed.systems, "system", "variant", "type"):
        yield Mismatch("unfounded", STUDY, "the report does not hold the systems that its scenario declares")
        return
    for their, our in zip(stated.systems, recomputed.systems, strict=True):
        owner = Owner("system", our.system, our.variant)
        yield from _fields("unfounded", owner, their, our, "description")
        yield from exhibit_mismatches(owner, their, our, tolerance)


def _comparison_mismatches(stated: Results, recomputed: Results, tolerance: float) -> Iterator[Mismatch]:
    unmatched = list(recomputed.comparisons)
    for their in stated.comparisons:
        owner = Owner("comparison", their.system, their.variant)
        our = next((each for each in unmatched if (each.system, each.variant) == (their.system, their.variant)), None)
        if our is None:
            yield Mismatch("value", owner, f"{owner}: the study does not give this")
        else:
            unmatched.remove(our)
            yield from exhibit_mismatches(owner, their, our, tolerance)
    for our in unmatched:
        owner = Owner("comparison", our.system, our.variant)
        yield Mismatch("absent", owner, f"{owner}: the report lacks this", item="facts")


def _frame_mismatches(stated: Results, recomputed: Results) -> Iterator[Mismatch]:
    """What the author wrote must be the same under any release; what gridproof says about it is wording."""
    yield from _fields("unfounded", STUDY, stated, recomputed, *_COVER)
    lists: list[tuple[str, Sequence[Any], Sequence[Any], tuple[str, ...]]] = [
        ("variants", stated.variants, recomputed.variants, ("name", "description", "sweep")),
        ("sweeps", stated.sweeps, recomputed.sweeps, ("name", "vary", "values", "variants", "indices")),
        ("inputs", stated.provenance.inputs, recomputed.provenance.inputs, ("path", "sha256")),
    ]
    for name, theirs, ours, authored in lists:
        if _keys(theirs, *authored) != _keys(ours, *authored):
            yield Mismatch("unfounded", STUDY, f"the report does not hold the {name} that its scenario declares")
        elif theirs != ours:
            yield Mismatch("wording", STUDY, f"the report describes its {name} in other words")
    if stated.provenance.readings != recomputed.provenance.readings:
        yield Mismatch("wording", STUDY, "the report says otherwise how its files were read")
    yield from remark_mismatches(STUDY, "warnings", stated.warnings, recomputed.warnings)


def _fields(kind: Kind, owner: Owner, stated: Any, recomputed: Any, *names: str) -> Iterator[Mismatch]:
    for name in names:
        their, our = getattr(stated, name), getattr(recomputed, name)
        if not is_close(their, our, _ROUNDING * abs(our) if isinstance(our, float) else 0.0):
            yield Mismatch(kind, owner, f"{owner}.{name}: {both(their, our)}", item=name)


def _keys(entries: Sequence[Any], *names: str) -> list[list[Any]]:
    return [[getattr(entry, name) for name in names] for entry in entries]
