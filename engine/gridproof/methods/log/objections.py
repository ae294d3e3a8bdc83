"""Why a set of rules cannot be applied to a log."""

from collections.abc import Iterator

from gridproof.methods.contract import Objection
from gridproof.methods.log.filters import filters
from gridproof.methods.log.options import Rules
from gridproof.methods.log.scope import scope_of
from gridproof.systems.log.model import PLANNED_AS_WRITTEN, LogSystem
from gridproof.wording import quoted, suggestion


def objections(system: LogSystem, options: Rules) -> list[Objection]:
    """The customers that remain are looked at only if all rules are sound."""
    found = [*_to_filters(system, options), *_to_customer_options(system, options)]
    if not found and scope_of(system, options).system.customers_served < 0.5:
        return [Objection("the rules on 'group' leave no customers", "exclude" if options.exclude else "count_only")]
    return found


def _to_filters(system: LogSystem, options: Rules) -> Iterator[Objection]:
    for rule in filters(system, options):
        if rule.column is None:
            hint = suggestion(rule.name, (each for each in system.records.labels if each != PLANNED_AS_WRITTEN))
            yield Objection(f"the log has no column '{rule.name}' with a short list of values{hint}", rule.key)
        elif rule.key == "count_only" and len(unmatched := rule.unmatched(system)) == len(rule.values):
            hint = ""
            if unmatched:
                labels, value = unmatched[0]
                hint = suggestion(value, labels.names[1:])
            values = quoted(rule.values, joint="or") or "any value"
            yield Objection(f"no row has {values} in '{rule.name}'{hint}", rule.key)


def _to_customer_options(system: LogSystem, options: Rules) -> Iterator[Objection]:
    has_ids = system.records.customer is not None
    for key in ("cemi_interruptions", "celid_single_h", "celid_total_h"):
        if key in options.model_fields_set and not has_ids:
            yield Objection(f"'{key}' needs the field 'customer_id' in the records", key)
    if options.customers_affected and has_ids:
        yield Objection("'customers_affected' follows from 'customer_id'; leave it out", "customers_affected")
    elif (options.customers_affected or 0) > system.customers_served:
        yield Objection("'customers_affected' is above the customers served", "customers_affected")
