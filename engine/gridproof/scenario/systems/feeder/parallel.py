"""Sections between the same two nodes that act as one."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.systems.feeder.model import PARALLEL_KINDS
from gridproof.wording import quoted, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

BOTH_VALUES = (
    "give all of them 'parallel: phases' if they are the parts of one bank, so that an outage of any is an outage of "
    "the whole, or 'parallel: redundant' if each has its own protection and can carry the whole load"
)


class ParallelGroup(NamedTuple):
    kind: str
    rows: list[int]
    """In the order of their ids. The first stands for the group in the tree."""


def read_groups(sections: "InputTable", devices: "InputTable") -> list[ParallelGroup]:
    """The groups of parallel sections. A faulty one is returned too, so that it is not refused again as a loop."""
    kinds = _kinds(sections)
    if not any(kinds):
        return []
    ids, starts, ends, feeders = (sections.texts(name) for name in ("id", "from", "to", "feeder"))
    between: dict[frozenset[str], list[int]] = {}
    for row in sorted(range(len(ids)), key=lambda row: (len(ids[row]), ids[row])):
        between.setdefault(frozenset((starts[row], ends[row])), []).append(row)
    groups, with_devices = [], set(devices.texts("section"))
    for rows in between.values():
        marked = [row for row in rows if kinds[row]]
        if not marked:
            continue
        first, members = marked[0], quoted(ids[row] for row in rows)
        if len(rows) == 1:
            message = (
                f"no other section joins '{starts[first]}' and '{ends[first]}'; check the nodes, or leave 'parallel' "
                "out (under 'change', write parallel: null)"
            )
            sections.complain([first], "parallel", message)
            continue
        if len({kinds[row] for row in rows}) > 1:
            message = f"the sections {members} join the same two nodes, but differ in this field; {BOTH_VALUES}"
            sections.complain([first], "parallel", message)
        if len(carrying := [row for row in rows if ids[row] in with_devices]) > 1:
            message = (
                f"devices stand on the parallel sections {quoted(ids[row] for row in carrying)}; keep them on one, "
                "from where they act on all"
            )
            sections.complain(carrying[1:2], "parallel", message)
        if len(names := sorted({feeders[row] for row in rows} - {""})) > 1:
            message = f"the parallel sections {members} are on the feeders {quoted(names)}; give them the same one"
            sections.complain([first], "feeder", message)
        groups.append(ParallelGroup(kinds[first], rows))
    return groups


def _kinds(sections: "InputTable") -> list[str]:
    """The kind of parallel group that each section is in; an empty list if the table has no such field.

    Other tools export a column of this name that counts circuits. Such a column is passed over, not refused.
    """
    if not sections.has("parallel"):
        return []
    written = sections.texts("parallel")
    kinds = [text.lower() for text in written]
    unknown = np.array([kind not in ("", *PARALLEL_KINDS) for kind in kinds])
    if "parallel" in sections.headers and (foreign := _foreign_values(kinds)):
        if foreign - {"0", "1", "1.0", "1,0", "no", "false"}:
            sections.warn(
                f"column '{sections.headers['parallel']}' is not used, since it holds {quoted(sorted(foreign), 3)}. "
                f"For sections in parallel, list each in a row of its own, and {BOTH_VALUES}."
            )
        return []
    sections.complain(
        unknown, "parallel", lambda row: f"cannot be '{written[row]}'{suggestion(written[row], PARALLEL_KINDS)}"
    )
    return kinds


def _foreign_values(kinds: list[str]) -> set[str]:
    """The values of a column that means something else, in that no cell of it has one of ours."""
    values = set(kinds) - {""}
    return values if values.isdisjoint(PARALLEL_KINDS) else set()
