"""The customers that remain when a rule leaves whole groups out."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from gridproof.methods.contract import Objection
from gridproof.methods.log.selection import FIELDS, Rules, filters
from gridproof.systems.log.model import LogSystem
from gridproof.wording import grouped, listed


@dataclass(frozen=True)
class Scope:
    system: LogSystem
    """Without the customers of the groups that are left out."""
    left_out: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def scope_of(system: LogSystem, options: Rules) -> Scope:
    groups, warnings = system.group_customers, list(_emptied_group_warnings(system, options))
    kept = {"", *groups}  # The empty name stands for the customers outside all groups.
    for rule in filters(system, options):
        if rule.column == "group":
            kept = kept - set(rule.spellings) if rule.key == "exclude" else kept & set(rule.spellings)
    left_out = [name for name in groups if name not in kept]
    in_groups = sum(count or 0.0 for count in groups.values())
    if not left_out and ("" in kept or not 0 < in_groups < system.customers_served):
        return Scope(system, warnings=warnings)
    whom = listed(left_out) or "the customers outside the groups"
    counts = [groups[name] for name in (left_out if "" in kept else sorted(kept))]
    if None in counts:
        warnings.append(
            f"The rules leave out {whom}, but the customers of the groups are not known. The system's "
            f"indices are still shared among all {grouped(system.customers_served)} customers, and so are too good. "
            "Give 'groups' or 'group_customers'."
        )
        return Scope(system, left_out, warnings=warnings)
    total = sum(count or 0.0 for count in counts)
    served = system.customers_served - total if "" in kept else total
    assumption = (
        f"The rules leave out {whom}. The system's indices are those of the other {grouped(served)} "
        "customers, whose demand and connected load are not known."
    )
    remaining = replace(system, customers_served=served, demand_mwh=None, kva_served=None)
    return Scope(remaining, left_out, [assumption], warnings)


def _emptied_group_warnings(system: LogSystem, options: Rules) -> Iterator[str]:
    """About a rule on a column such as the region, which takes or leaves each group whole."""
    groups = system.records.labels.get("group")
    for rule in filters(system, options):
        if groups and rule.column not in FIELDS:
            excluded = rule.excludes(system)
            lost, kept = (groups.sums(flags.astype(float))[1:] > 0 for flags in (excluded, ~excluded))
            if lost.any() and not (lost & kept).any():
                names = listed([name for name, is_lost in zip(groups.names[1:], lost, strict=True) if is_lost])
                yield (
                    f"The rule on '{rule.name}' leaves no row of {names}, whose customers count as served and never "
                    "interrupted. To leave those customers out too, name the groups in a rule on 'group'."
                )


def scope_objections(system: LogSystem, options: Rules) -> Iterator[Objection]:
    if scope_of(system, options).system.customers_served < 0.5:
        yield Objection("the rules on 'group' leave no customers", "exclude" if options.exclude else "count_only")
