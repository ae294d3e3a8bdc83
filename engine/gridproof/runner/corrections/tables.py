"""Corrections to the reading of tables and logs."""

import re
from collections.abc import Callable

from gridproof.methods.log.notes import LOCKOUTS_LEFT_OUT, SEQUENCES_BY_CUSTOMER
from gridproof.results.result import BASE
from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.scenario.model import Task, Variant
from gridproof.scenario.tables import traces
from gridproof.spelling import TAKEN_AS_ONE
from gridproof.systems.log.model import LogSystem


def _subjects(case: StudiedMethod) -> set[str]:
    """The systems and methods whose tables the result rests on, as the provenance names them."""
    variants = case.scenario.variants
    variant = next((each for each in variants.values() if _has_task(each, case.task)), variants[BASE])
    waiting = [id for id, task in variant.tasks.items() if task is case.task]
    subjects = {f"system '{case.task.system_id}'"}
    while waiting:
        id = waiting.pop()
        subjects |= {f"method '{id}'", f"system '{variant.tasks[id].system_id}'"}
        waiting += [each.from_method for each in variant.tasks[id].references.values()]
    return subjects


def _has_task(variant: Variant, task: Task) -> bool:
    return any(each is task for each in variant.tasks.values())


def _was_read_with(*words: str) -> Callable[[StudiedMethod], bool]:
    def concerns(case: StudiedMethod) -> bool:
        subjects = tuple(f"{subject}: " for subject in _subjects(case))
        readings = [each for each in case.scenario.readings if each.used_for.startswith(subjects)]
        return any(word in reading.how for reading in readings for word in words)

    return concerns


def _takes_other_spellings(case: StudiedMethod) -> bool:
    subjects = "|".join(map(re.escape, _subjects(case)))
    of_tables = [each for each in case.scenario.warnings if re.search(subjects, each)]
    return any(TAKEN_AS_ONE in warning for warning in (*of_tables, *case.result.warnings))


def _assumes(*beginnings: str) -> Callable[[StudiedMethod], bool]:
    def concerns(case: StudiedMethod) -> bool:
        assert isinstance(case.task.system, LogSystem)
        return any(each.startswith(beginnings) for each in (*case.task.system.assumptions, *case.result.assumptions))

    return concerns


def _has_odd_blanks(case: StudiedMethod) -> bool:
    if isinstance(case.task.system, LogSystem) and _assumes(traces.JOINED_NAMES)(case):
        return True
    return _was_read_with(traces.JOINED_LINES)(case)


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="merged-cells",
        release="0.2.0",
        description="A merged cell of a workbook was read in its first row and column alone, and what stood above a "
        "header was not read. It holds for every row and column that it covers.",
        methods=("*/*",),
        concerns=_was_read_with(traces.MERGED_CELLS, traces.MERGED_HEADER),
        refusal=r"\.(xlsx|xlsm|xlsb|xls|ods):\d+",
    ),
    Correction(
        name="filter-spellings",
        release="0.2.0",
        description="'where', 'exclude', 'count_only' and 'planned_values' missed the rows whose value differs only "
        "in spelling, such as YES for Yes or 1.0 for 1. Those rows are taken too.",
        methods=("*/*",),
        concerns=_takes_other_spellings,
    ),
    Correction(
        name="forms-in-headers",
        release="0.2.0",
        description="The form that a header states, such as dd:hh:mm, hh.mm or mm.dd.yyyy, was ignored. Durations, "
        "times and dates are read in that form.",
        methods=("*/*",),
        concerns=_was_read_with(traces.STATED_FORM),
        refusal="is not a duration of the form|has time cells, which the spreadsheet holds",
    ),
    Correction(
        name="zones-in-headers",
        release="0.2.0",
        description="Times under a header that states a zone, such as UTC, were read as local times. They are "
        "converted, which changes durations across a change of the clock, and the days that records belong to.",
        methods=("log/*",),
        concerns=_assumes(traces.CONVERTED_TIMES),
        refusal="which is not the clock of 'time_zone'|skipped or repeated this time|only one of its start and end",
    ),
    Correction(
        name="column-read-twice",
        release="0.2.0",
        description="A column that 'columns' gave to one field was also read as the field of its own name, although "
        "that is of another kind. It is read once.",
        methods=("*/*",),
        concerns=_was_read_with(traces.MATCHED_ONCE),
    ),
    Correction(
        name="line-breaks-in-cells",
        release="0.2.0",
        description="A line break or an odd blank in a cell made the row of a date unusable, and a group or a cause "
        "different from the same name with plain spaces. It is read as a space.",
        methods=("*/*",),
        concerns=_has_odd_blanks,
    ),
    Correction(
        name="reclosings-and-lockout",
        release="0.2.0",
        description="MAIFI_E counted reclosings that end in a sustained interruption of the same customers, and "
        "without an event id each reclosing of one customer. The first are no event, and the second are one.",
        methods=("log/*",),
        concerns=_assumes(LOCKOUTS_LEFT_OUT, SEQUENCES_BY_CUSTOMER),
        indices=("MAIFI_E",),
    ),
)
