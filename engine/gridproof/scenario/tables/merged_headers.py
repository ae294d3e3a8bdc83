"""The header of a sheet, which merged cells may spread over several rows and columns."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from gridproof.scenario.tables.merged_ranges import Merge
from gridproof.scenario.tables.sheet import find_header, folded


class SheetHeader(NamedTuple):
    row: int
    """The last row of the header, from 0; -1 in an empty sheet."""
    names: list[str]
    headings: list[str]
    """For each column, what stands above its name in the header, such as 'Capacity (kW)' above 'Summer'."""
    matches: int
    """How many of the expected headers it holds."""
    is_merged: bool = False
    """Whether any name comes from above its row."""


def header_of(rows: Sequence[Sequence[str]], merges: Sequence[Merge], expected: Collection[str]) -> SheetHeader:
    """The first of the `rows` that gives the most `expected` headers, with the rows that merged cells join to it."""
    merges = [each for each in merges if each.top < len(rows) and rows[each.top][each.left].strip()]
    wanted = set(map(folded, expected))
    row, matches = find_header(rows, expected)
    if row < 0:
        return SheetHeader(row, [], [], matches)
    best = SheetHeader(row, [cell.strip() for cell in rows[row]], [""] * len(rows[row]), matches)
    for at in range(1, len(rows) if merges else 0):
        candidate = _ending_at(at, rows, merges, wanted)
        is_joined = at == best.row + 1 and any(each.top <= best.row < each.bottom for each in merges)
        if candidate.matches > best.matches or (candidate.matches == best.matches and (is_joined or at == best.row)):
            best = candidate
    return best


def _ending_at(row: int, rows: Sequence[Sequence[str]], merges: Sequence[Merge], wanted: set[str]) -> SheetHeader:
    stacks = _stacks(row, rows, merges)
    last_words = Counter(folded(stack[-1]) for stack in stacks if stack)
    names, headings = [], []
    for stack in stacks:
        # 'Date' below 'Start' may be asked for as 'Date' or as 'Start Date'.
        readings = [" ".join(stack[first:]) for first in reversed(range(len(stack)))] or [""]
        is_repeated = last_words[folded(readings[0])] > 1
        asked = [each for each in readings if folded(each) in wanted]
        # Of a repeated name, the longest reading that is asked for, or else that with its nearest heading.
        name = (asked or readings[:2])[-1] if is_repeated else (asked or readings)[0]
        names.append(name)
        headings.append(" ".join(stack[: max(len(stack) - 1 - readings.index(name), 0)]))
    is_merged = names != [cell.strip() for cell in rows[row]]
    return SheetHeader(row, names, headings, len(wanted.intersection(map(folded, names))), is_merged)


def _stacks(row: int, rows: Sequence[Sequence[str]], merges: Sequence[Merge]) -> list[list[str]]:
    """For each column, from the top: its texts in a header that ends with this row."""
    top = row
    while reaching := [each.top for each in merges if each.top < top <= each.bottom]:
        top = min(reaching)
    stacks = [[cells[at].strip() for cells in rows[top : row + 1]] for at in range(len(rows[row]))]
    for merge in merges:
        if not top - 1 <= merge.bottom < row:
            continue
        text, columns = rows[merge.top][merge.left].strip(), range(merge.left, merge.right + 1)
        named = [at for at in columns if any(stacks[at][merge.bottom + 1 - top :])]
        if merge.top >= top:
            for at in named:
                stacks[at][merge.top - top] = text
    for merge in merges:
        # Just above the header, a merged cell is the heading of some columns, unless it is alone and so a title.
        if merge.bottom == top - 1 and not _is_title(merge, rows[merge.top], stacks):
            for stack in filter(any, stacks[merge.left : merge.right + 1]):
                stack.insert(0, rows[merge.top][merge.left].strip())
    return [list(filter(None, stack)) for stack in stacks]


def _is_title(merge: Merge, its_row: Sequence[str], stacks: list[list[str]]) -> bool:
    first_named = next((at for at, stack in enumerate(stacks) if any(stack)), 0)
    return merge.left <= first_named and sum(bool(cell.strip()) for cell in its_row) == 1
