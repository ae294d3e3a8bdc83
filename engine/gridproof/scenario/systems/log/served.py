"""The customers served in each group."""

from typing import TYPE_CHECKING

import numpy as np

from gridproof.numerics.arrays import Flags
from gridproof.systems.log.model import Records
from gridproof.wording import counted, listed, quoted, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

MOST_GROUPS = 100_000


def selected_groups(
    table: "InputTable", records: Records, declared: dict[str, float] | None, totals: list[str]
) -> dict[str, float] | None:
    """The `declared` groups but for those that `where` leaves out. `totals` are the given keys of the whole system."""
    wanted = table.selected("group")
    if wanted is not None and totals and table.rows_left_out:
        table.warn(f"'where' keeps only some groups, so {quoted(totals)} must be for those groups alone.")
    if declared is None or "group" not in records.labels:
        return declared
    if wanted is not None:
        kept = wanted.union(records.labels["group"].names)
        return {name: count for name, count in declared.items() if name in kept}
    if table.rows_left_out and (bare := sorted(declared.keys() - set(records.labels["group"].names))):
        table.warn(
            f"'where' leaves no row of {listed(bare)}, whose customers count as served and never interrupted. If such "
            "a group is no part of the study, take it out of 'groups'."
        )
    return declared


def group_customers(
    table: "InputTable", records: Records, in_period: Flags, declared: dict[str, float] | None, needs_group: bool
) -> dict[str, float | None]:
    """The customers of each group: the `declared` ones, or else those that the rows give.

    With `needs_group`, a row outside all groups is unusable.
    """
    if "group" not in records.labels:
        return dict(declared or {})
    groups = records.labels["group"]
    if needs_group:
        table.complain(groups.codes == 0, "group", "a value is needed, since the groups give the customers served")
    elif ungrouped := int(((groups.codes == 0) & in_period).sum()):
        table.warn(
            f"'group' is empty in {counted(ungrouped, 'row')} of the period, which only the system's indices hold."
        )
    if declared is None:
        absent = [
            name
            for name, rows in zip(groups.names, groups.sums(in_period.astype(float)), strict=True)
            if name and not rows
        ]
        if absent and needs_group:
            table.warn(
                f"no row of the period is in {listed(absent)}, but their customers count as served. If such a group "
                "no longer exists, give 'customers_served'."
            )
        return dict(zip(groups.names[1:], _from_rows(table, records, in_period), strict=True))
    hints = {name: "" for name in groups.names[1:] if name not in declared}
    hints |= {name: suggestion(name, declared) for name in list(hints)[:20]}

    def message(row: int) -> str:
        name = groups.names[groups.codes[row]]
        return f"'groups' has no '{name}'{hints[name]}"

    table.complain(groups.is_in(hints), "group", message)
    return dict(declared)


def _from_rows(table: "InputTable", records: Records, in_period: Flags) -> list[float | None]:
    """The customers of each group by its rows.

    A count that changes is averaged month by month, over the period if the group has a row there.
    """
    import polars as pl

    groups = records.labels["group"]
    month = records.day.astype("datetime64[D]").astype("datetime64[M]").astype(np.int32)
    columns = {"group": groups.codes, "month": month, "inside": in_period, "count": table.numbers("group_customers")}
    distinct = pl.DataFrame(columns).drop_nans().unique().sort("group", "month", "count")
    chosen = distinct.filter(pl.col("inside") == pl.col("inside").any().over("group"))
    monthly = chosen.group_by("group", "month", maintain_order=True).agg(pl.col("count").mean())
    means = dict(monthly.group_by("group", maintain_order=True).agg(pl.col("count").mean()).rows())
    changing = chosen.filter(pl.col("count").n_unique().over("group") > 1)["group"].unique(maintain_order=True)
    if len(changing):
        names = listed([groups.names[code] for code in changing])
        table.warn(f"'group_customers' is not the same in all rows of {names}; the mean over the months is used.")
    return [means.get(code) for code in range(1, len(groups.names))]
