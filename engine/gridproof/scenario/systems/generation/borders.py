"""Warnings on the ties between two areas, where they may carry more or less than was meant."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from gridproof.numerics.arrays import Flags
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.systems.generation.resources import Interface, Rating, Tie
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW
from gridproof.wording import listed, quoted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable


def border_of(limit: Tie | Interface) -> frozenset[str]:
    return frozenset((limit.start, limit.end))


def warn_of_rows_by_direction(table: "InputTable", ties: Sequence[Tie], in_service: Flags) -> None:
    """Warns of pairs of rows that seem to be the two directions of one tie.

    Transfer capacities are often published with one row for each direction, whereas a row here is a two-way tie.
    """
    rows_by_ends: dict[tuple[str, str], list[int]] = defaultdict(list)
    for row in np.flatnonzero(in_service).tolist():
        rows_by_ends[ties[row].start, ties[row].end].append(row)
    limits_mw = table.numbers("capacity_mw", np.inf).tolist()
    reverse_mw = table.numbers("reverse_capacity_mw").tolist()

    def are_one_tie(row: int, other: int) -> bool:
        if limits_mw[row] == limits_mw[other] and limits_mw[row] in (0, np.inf):
            return False
        stated_mw = [reverse_mw[each] for each in (row, other) if not np.isnan(reverse_mw[each])]
        if len(stated_mw) < 2:
            return not any(stated_mw)
        return limits_mw[row] != limits_mw[other] and stated_mw == [limits_mw[other], limits_mw[row]]

    pairs = set()
    for (start, end), rows in rows_by_ends.items():
        opposite = rows_by_ends.get((end, start), []) if start < end else []
        for row in rows:
            if others := [ties[other].id for other in opposite if are_one_tie(row, other)]:
                pairs.add((ties[row].id, min(others)))
    if pairs:
        named = listed([f"'{first}' with '{second}'" for first, second in sorted(pairs)])
        table.warn(
            f"some rows join the same areas in opposite directions: {named}. Each row is a tie that carries power "
            "both ways, so their limits add up. If each row is one direction of a border, give each "
            "'reverse_capacity_mw: 0', or keep one row with both limits. If they are parallel circuits, write them "
            "with the same 'from' and 'to'."
        )


def warn_of_old_interfaces(
    table: "InputTable", added: Sequence[Tie], ties: Sequence[Tie], interfaces: Iterable[Interface]
) -> None:
    """Warns where an interface of a source holds back the `added` ties, which are among `ties`."""
    for interface in interfaces:
        new = [tie for tie in added if border_of(tie) == border_of(interface)]
        every = [tie for tie in ties if border_of(tie) == border_of(interface)]
        directions = ((interface.start, interface.forward_mw), (interface.end, interface.backward_mw))
        held_mw = [
            np.minimum(_capacity_mw(every, area) - limit_mw, _capacity_mw(new, area)) for area, limit_mw in directions
        ]
        if max(np.max(each) for each in held_mw) > SHORTFALL_TOLERANCE_MW:
            forward_mw, backward_mw = (min(np.max(_capacity_mw(every, area)), MOST_MW) for area, _ in directions)
            table.warn(
                f"the source's interface between '{interface.start}' and '{interface.end}' also limits "
                f"{quoted(tie.id for tie in new)}, which therefore cannot be used in full. A row of 'interfaces' "
                f"replaces that limit; all the ties there can carry {{from: '{interface.start}', to: "
                f"'{interface.end}', capacity_mw: {forward_mw:.12g}, reverse_capacity_mw: {backward_mw:.12g}}}."
            )


def _capacity_mw(ties: Iterable[Tie], area: str) -> Rating:
    """What the ties of one border can carry out of an area."""
    total_mw: Rating = 0.0
    for tie in ties:
        total_mw = total_mw + (tie.forward_mw if tie.start == area else tie.backward_mw)
    return total_mw
