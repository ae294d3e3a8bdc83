"""Mismatches among the key figures, tables and plots of a method or a system."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from gridproof.results.exhibits import Cell, Exhibits
from gridproof.results.mismatches.mismatch import Kind, Mismatch, Owner, both, is_close
from gridproof.results.mismatches.sheets import Comparable, Strip, sheets_of

# A cell that is smaller than this share of its column's largest is held to the tolerance of one of that size.
_NOISE_FLOOR = 1e-3
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_WORD = re.compile(r"[^\W\d_]{2,}")

_Pairs = list[tuple[Strip, Strip]]


def exhibit_mismatches(owner: Owner, stated: Exhibits, recomputed: Exhibits, tolerance: float) -> Iterator[Mismatch]:
    theirs, ours = sheets_of(stated), sheets_of(recomputed)
    unmatched = list(ours)
    for their in theirs:
        our = next((sheet for sheet in unmatched if sheet.name == their.name), None)
        if our is None:
            text = f"{owner}: the report has a {their.name}, which the study does not give"
            yield Mismatch("value", owner, text, item=their.name)
            continue
        unmatched.remove(our)
        if their != our:
            yield from _sheet_mismatches(owner, their, our, tolerance)
    for our in unmatched:
        yield Mismatch("absent", owner, f"{owner}: the report lacks the {our.name}", item=our.name)
    if not unmatched and len(theirs) == len(ours) and _names(theirs) != _names(ours):
        yield Mismatch("wording", owner, f"{owner}: the report has its tables and plots in another order")
    for name in ("assumptions", "warnings"):
        yield from remark_mismatches(owner, name, getattr(stated, name), getattr(recomputed, name))


def remark_mismatches(owner: Owner, name: str, stated: list[str], recomputed: list[str]) -> Iterator[Mismatch]:
    if stated != recomputed:
        their = next((remark for remark in stated if remark not in recomputed), None)
        our = next((remark for remark in recomputed if remark not in stated), None)
        found = both(their, our) if their or our else "the report has them in another order"
        yield Mismatch("wording", owner, f"{owner}.{name}: {found}", item=name)


def exhibit_items(shown: Exhibits) -> Iterator[str]:
    """The name of everything that `exhibit_mismatches` could find absent."""
    for sheet in sheets_of(shown):
        yield sheet.name
        yield from (f"{sheet.name}: {strip.name}" for strip in sheet.strips)


def _sheet_mismatches(owner: Owner, their: Comparable, our: Comparable, tolerance: float) -> Iterator[Mismatch]:
    def mismatch(kind: Kind, strip: Strip, text: str) -> Mismatch:
        item = f"{our.name}: {strip.name}"
        return Mismatch(kind, owner, f"{owner}: {item}: {text}", item=item, is_about_error=strip.is_error)

    pairs, only_stated, only_recomputed = _paired(their.strips, our.strips)
    for strip in only_stated:
        yield mismatch("error" if strip.is_error else "value", strip, "the study does not give this")
    for strip in only_recomputed:
        yield mismatch("absent", strip, "the report lacks this")
    if their.has_rows and our.has_rows and (reordered := _in_recomputed_order(pairs)):
        if not _only_ties_changed_places(pairs, tolerance):
            yield Mismatch("wording", owner, f"{owner}: {our.name}: the report has the rows in another order")
        pairs = reordered
    elif their.has_rows and our.name.startswith("plot") and _shows_others_of_a_tie(pairs, tolerance):
        yield Mismatch("wording", owner, f"{owner}: {our.name}: the report shows others among equal values")
        return
    for stated, recomputed in pairs:
        if found := _strip_difference(stated, recomputed, tolerance):
            yield mismatch(found[0], recomputed, found[1])
        elif stated.name != recomputed.name:
            yield mismatch("wording", recomputed, f"the report calls it {stated.name[:120]!r}")
    if not only_stated and not only_recomputed and _names(their.strips) != _names(our.strips):
        yield Mismatch("wording", owner, f"{owner}: {our.name}: the report has other headings, or another order")
    yield from _caption_mismatches(owner, their, our)


def _caption_mismatches(owner: Owner, their: Comparable, our: Comparable) -> Iterator[Mismatch]:
    for name, wording in our.wording.items():
        if their.wording.get(name) != wording:
            yield Mismatch("wording", owner, f"{owner}: {our.name}: {name}: {both(their.wording.get(name), wording)}")


def _names(named: Sequence[Comparable | Strip]) -> list[str]:
    return [each.name for each in named]


def _paired(stated: list[Strip], recomputed: list[Strip]) -> tuple[_Pairs, list[Strip], list[Strip]]:
    """By name. A heading may have been reworded, so the rest are paired by their cells, and failing that, in order."""
    pairs: _Pairs = []
    theirs, ours = list(stated), list(recomputed)
    for attribute in ("name", "cells"):
        for their in list(theirs):
            our = next((each for each in ours if getattr(each, attribute) == getattr(their, attribute)), None)
            if our is not None:
                pairs.append((their, our))
                theirs.remove(their)
                ours.remove(our)
    if len(theirs) == len(ours):
        return [*pairs, *zip(theirs, ours, strict=True)], [], []
    return pairs, theirs, ours


def _strip_difference(stated: Strip, recomputed: Strip, tolerance: float) -> tuple[Kind, str] | None:
    kind: Kind = "error" if recomputed.is_error else "value"
    if stated.unit != recomputed.unit:
        return "value", f"as its unit {both(stated.unit, recomputed.unit)}"
    if len(stated.cells) != len(recomputed.cells):
        return kind, f"the report has {len(stated.cells)} entries, recomputed {len(recomputed.cells)}"
    places = _differing_places(stated.cells, recomputed.cells, tolerance)
    if not places:
        return None
    if _are_reworded(stated.cells, recomputed.cells, places):
        kind = "wording"
    first = places[0]
    text = both(stated.cells[first], recomputed.cells[first])
    if len(recomputed.cells) > 1:
        text = f"in entry {first + 1} {text}"
    if len(places) > 1:
        text += f" ({len(places)} entries differ)"
    return kind, text


def _differing_places(stated: Sequence[Cell], recomputed: Sequence[Cell], tolerance: float) -> list[int]:
    if stated == recomputed:
        return []
    allowances = _allowances(recomputed, tolerance)
    return [at for at, cells in enumerate(zip(stated, recomputed, allowances, strict=True)) if not is_close(*cells)]


def _allowances(cells: Sequence[Cell], tolerance: float) -> list[float]:
    sizes = [abs(cell) if isinstance(cell, float) else 0.0 for cell in cells]
    floor = _NOISE_FLOOR * max(sizes, default=0.0)
    return [tolerance * max(size, floor) for size in sizes]


def _are_reworded(stated: Sequence[Cell], recomputed: Sequence[Cell], places: list[int]) -> bool:
    """Whether the cells are phrases with the same figures in them, or with a clause added since.

    A name is no phrase, nor is another row's text.
    """
    in_use = set(recomputed)
    for place in places:
        their, our = stated[place], recomputed[place]
        if not isinstance(their, str) or not isinstance(our, str) or their in in_use:
            return False
        if min(len(_WORD.findall(their)), len(_WORD.findall(our))) < 3:
            return False
        if _NUMBER.findall(their) != _NUMBER.findall(our) and not our.startswith(f"{their}, "):
            return False
    return True


def _in_recomputed_order(pairs: _Pairs) -> _Pairs | None:
    """The stated rows in the order of the recomputed ones, if their names show them to be in another."""
    if len({len(strip.cells) for pair in pairs for strip in pair}) != 1:
        return None
    naming = [pair for pair in pairs if not any(isinstance(cell, float) for cell in pair[1].cells)]
    naming = [(their, our) for their, our in naming if Counter(their.cells) == Counter(our.cells)]
    if all(their.cells == our.cells for their, our in naming):
        return None
    places: dict[tuple[Cell, ...], list[int]] = defaultdict(list)
    for place, name in enumerate(zip(*(their.cells for their, _ in naming), strict=True)):
        places[name].append(place)
    order = []
    for name in zip(*(our.cells for _, our in naming), strict=True):
        if not places[name]:
            return None
        order.append(places[name].pop(0))
    return [(replace(their, cells=[their.cells[place] for place in order]), our) for their, our in pairs]


def _only_ties_changed_places(pairs: _Pairs, tolerance: float) -> bool:
    """Rounding decides the order of equal rows. Any column that the table may be sorted by then reads the same."""
    sorted_by = [(their, our) for their, our in pairs if _is_sorted(our.cells, tolerance)]
    return bool(sorted_by) and not any(_differing_places(their.cells, our.cells, tolerance) for their, our in sorted_by)


def _shows_others_of_a_tie(pairs: _Pairs, tolerance: float) -> bool:
    """A chart of the largest few may end among equal values, of which an earlier release chose others."""
    if len({len(strip.cells) for pair in pairs for strip in pair}) != 1:
        return False
    naming = [pair for pair in pairs if pair[1].name.startswith("names along")]
    values = [pair for pair in pairs if pair not in naming]
    if len(naming) != 1 or any(_strip_difference(their, our, tolerance) for their, our in values):
        return False
    renamed = _differing_places(naming[0][0].cells, naming[0][1].cells, tolerance)
    last = len(naming[0][1].cells) - 1

    def are_equal(first: int, second: int) -> bool:
        return not any(_differing_places([our.cells[first]], [our.cells[second]], tolerance) for _, our in values)

    return bool(renamed) and all(
        at == last or are_equal(at, at + 1) or (at > 0 and are_equal(at, at - 1)) for at in renamed
    )


def _is_sorted(cells: Sequence[Cell], tolerance: float) -> bool:
    numbers = [cell for cell in cells if isinstance(cell, float)]
    if not numbers:
        return False
    slack = tolerance * max(map(abs, numbers))
    for key in (numbers, [abs(number) for number in numbers]):
        steps = [later - earlier for earlier, later in pairwise(key)]
        if all(step <= slack for step in steps) or all(step >= -slack for step in steps):
            return True
    return False
