"""The rules `count_only` and `exclude`, matched against the columns of a log."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gridproof.methods.log.options import Rules
from gridproof.numerics.arrays import Flags
from gridproof.numerics.labels import Labels
from gridproof.spelling import Twins, plain, twins_of
from gridproof.systems.log.model import PLANNED_AS_WRITTEN, PLANNED_WORDS, LogSystem

FIELDS = ("group", "cause", "planned")
"""The fields of a record that a rule can name. A rule can also name any other column of the file."""


class Filter(NamedTuple):
    """The rule on one column."""

    key: str
    """`count_only` or `exclude`."""
    name: str
    """The name of the column, as the rule spells it."""
    column: str | None
    """The column's key among the labels of the records; None if the log has no such column."""
    values: list[str]
    twins: list[Twins]
    """The other spellings of those values in the column."""

    @property
    def spellings(self) -> list[str]:
        """The values, with the other spellings that are taken for them."""
        return list(dict.fromkeys([*self.values, *(name for each in self.twins for name in each.taken)]))

    def excludes(self, system: LogSystem) -> Flags:
        """Flags the records that the rule leaves out."""
        matches = np.zeros(len(system.records), dtype=bool)
        for labels, value in self.sought(system):
            matches |= labels.is_in([value])
        return matches if self.key == "exclude" else ~matches

    def sought(self, system: LogSystem) -> Iterator[tuple[Labels, str]]:
        """Each column to search, with the value to find in it. In `planned`, all the words for yes are one value."""
        assert self.column is not None
        labels = system.records.labels
        for value in self.spellings:
            if self.column != "planned":
                yield labels[self.column], value
            elif _is_own_planned_word(system, value):
                yield labels[PLANNED_AS_WRITTEN], value
            else:
                yield labels["planned"], str(PLANNED_WORDS[plain(value)]).lower()

    def unmatched(self, system: LogSystem) -> list[tuple[Labels, str]]:
        """The values that no row has, each with the column that was searched. A declared group may have no row."""
        declared = system.group_customers if self.column == "group" else {}
        sought = list(self.sought(system))
        found = {plain(value) for labels, value in sought if value in labels.names or value in declared}
        respelt = {each.value for each in self.twins if each.taken}
        missing = []
        for labels, value in sought:
            is_known = value in labels.names or value in declared or value in respelt
            is_spare_spelling = plain(value) in found and len(self.values) > 1
            if not is_known and not is_spare_spelling:
                missing.append((labels, value))
        return missing

    def empty_rows_of_named_events(self, system: LogSystem) -> int:
        """Counts the rows with no value in the column, although the rule names that of another row of their event."""
        event = system.records.event
        if event is None or self.column is None:
            return 0
        is_empty = system.records.labels[PLANNED_AS_WRITTEN if self.column == "planned" else self.column].codes == 0
        is_named = self.excludes(system) == (self.key == "exclude")
        missed = is_empty & ~is_named & (event > 0)
        return int(np.isin(event[missed], event[is_named]).sum())


def filters(system: LogSystem, options: Rules) -> Iterator[Filter]:
    """One filter for each column that the rules name. A column may go by its field or by its header, in any case."""
    columns = {name: name for name in system.records.labels}
    columns |= {header: name for name, header in system.headers.items() if name in columns and header not in FIELDS}
    folded = {name.casefold(): column for name, column in columns.items()}
    for key, rules in (("count_only", options.count_only), ("exclude", options.exclude)):
        for name, values in rules.items():
            column = columns.get(name) or folded.get(name.casefold())
            wanted = [(value or "").strip() for value in values]
            twins = [] if column is None or options.exact_spelling else _twins(system, column, wanted)
            yield Filter(key, name, column, wanted, twins)


def _twins(system: LogSystem, column: str, values: list[str]) -> list[Twins]:
    labels = system.records.labels
    if column == "group":
        return list(twins_of(values, sorted({*labels[column].names, *system.group_customers}), are_ids=True))
    if column != "planned":
        return list(twins_of(values, labels[column].names))
    own_words = [value for value in values if _is_own_planned_word(system, value)]
    return list(twins_of(own_words, labels[PLANNED_AS_WRITTEN].names))


def _is_own_planned_word(system: LogSystem, value: str) -> bool:
    """Whether a value for `planned` is one of the file's own words, and not just a word for yes or no."""
    if plain(value) not in PLANNED_WORDS:
        return True
    return system.has_planned_values and value in system.records.labels[PLANNED_AS_WRITTEN].names
