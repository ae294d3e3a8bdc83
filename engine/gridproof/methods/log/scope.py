"""The customers that remain when a rule leaves whole groups out."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from gridproof.methods.log.filters import FIELDS, Filter, filters
from gridproof.methods.log.options import Rules
from gridproof.systems.log.model import LogSystem

_OUTSIDE_ALL_GROUPS = ""


@dataclass(frozen=True)
class Scope:
    system: LogSystem
    """Without the customers who are left out, if their number is known."""
    left_out: list[str] = field(default_factory=list)
    """The groups that the rules leave out."""
    drops_customers: bool = False
    """Whether the rules leave out any customers: those of a group, or those outside all groups."""
    knows_customers: bool = True
    """Whether it is known how many customers remain."""


def scope_of(system: LogSystem, options: Rules) -> Scope:
    """Finds the groups that the rules on `group` leave out, and takes their customers off those served."""
    groups, kept = system.group_customers, _groups_kept(system, options)
    left_out = [name for name in groups if name not in kept]
    keeps_ungrouped = _OUTSIDE_ALL_GROUPS in kept
    has_ungrouped = 0 < sum(count or 0.0 for count in groups.values()) < system.customers_served
    if not left_out and (keeps_ungrouped or not has_ungrouped):
        return Scope(system)
    counts = [groups[name] for name in (left_out if keeps_ungrouped else sorted(kept))]
    if None in counts:
        return Scope(system, left_out, drops_customers=True, knows_customers=False)
    total = sum(count or 0.0 for count in counts)
    served = system.customers_served - total if keeps_ungrouped else total
    remaining = replace(system, customers_served=served, demand_mwh=None, kva_served=None)
    return Scope(remaining, left_out, drops_customers=True)


def emptied_groups(system: LogSystem, options: Rules) -> Iterator[tuple[Filter, list[str]]]:
    """Each rule on another column, such as the region, that takes or leaves groups whole, with the groups it leaves."""
    groups = system.records.labels.get("group")
    for rule in filters(system, options):
        if groups and rule.column not in FIELDS:
            excluded = rule.excludes(system)
            loses_rows = groups.sums(excluded.astype(float))[1:] > 0
            keeps_rows = groups.sums((~excluded).astype(float))[1:] > 0
            if loses_rows.any() and not (loses_rows & keeps_rows).any():
                yield rule, [name for name, is_lost in zip(groups.names[1:], loses_rows, strict=True) if is_lost]


def _groups_kept(system: LogSystem, options: Rules) -> set[str]:
    kept = {_OUTSIDE_ALL_GROUPS, *system.group_customers}
    for rule in filters(system, options):
        if rule.column == "group":
            kept = kept - set(rule.spellings) if rule.key == "exclude" else kept & set(rule.spellings)
    return kept
