"""Corrections to the reading and the solution of generation systems."""

from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.runner.judging import cannot_be_short, is_vacuous
from gridproof.scenario.systems.network.elements import COUNT_NOTE
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.network.model import NetworkSystem


def _changes_by_steps(case: StudiedMethod) -> bool:
    system = case.task.system
    is_simulated = case.task.method.type == "sequential" or case.result.seed is not None
    return isinstance(system, GenerationSystem) and bool(system.changing_by_steps) and is_simulated


def _has_no_rates(case: StudiedMethod) -> bool:
    system = case.task.system
    return isinstance(system, GenerationSystem) and bool(system.step_probabilities) and not system.has_areas


def _has_rows_out_of_service(case: StudiedMethod) -> bool:
    return isinstance(case.task.system, GenerationSystem) and bool(case.task.system.out_of_service)


def _has_counted_units(case: StudiedMethod) -> bool:
    system = case.task.system
    return isinstance(system, NetworkSystem) and any(note.startswith(COUNT_NOTE) for note in system.notes)


def _checks_a_place_without_demand(case: StudiedMethod) -> bool:
    return any(
        (check.among and is_vacuous(check, case.result)) or cannot_be_short(check, case.result)
        for check in case.scenario.checks
        if case.scenario.variants[check.variant].tasks[check.method] is case.task
    )


def _only_refuses(case: StudiedMethod) -> bool:
    """A study that is refused has no result, and the others are as they were."""
    return False


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="pras-probabilities-above-one",
        release="0.2.0",
        description="Where the probabilities of failure and repair in a .pras file add up to more than 1 in a step, "
        "both were scaled down, which gave too few outages. They are followed step by step, as in PRAS.",
        methods=("generation/sequential", "generation/capacity-credit", "generation/optimal-reserve"),
        concerns=_changes_by_steps,
    ),
    Correction(
        name="pras-frequency-without-rates",
        release="0.2.0",
        description="Where the probabilities of failure and repair in a .pras file add up to 1 or more, no rates match "
        "them, and the frequencies in continuous time came from arbitrary rates. They have no value.",
        methods=("generation/convolution", "generation/state-sampling"),
        concerns=_has_no_rates,
        indices=("LOLF", "EVENT_DURATION", "SAIFI"),
    ),
    Correction(
        name="remove-names-several-objects",
        release="0.2.0",
        description="An entry of a source's 'remove' took out every unit, storage unit and line of that name. It "
        "must say which one is meant.",
        methods=("generation/*",),
        concerns=_only_refuses,
        refusal="names several objects of the source",
    ),
    Correction(
        name="generation-in-service",
        release="0.2.0",
        description="A generation system did not read the column 'in_service', and counted the units, ties and other "
        "resources that it marks as out of service. They are left out.",
        methods=("generation/*",),
        concerns=_has_rows_out_of_service,
        refusal="expected 'true' or 'false'",
    ),
    Correction(
        name="network-unit-count",
        release="0.2.0",
        description="A network did not read the column 'count' of its units, and took each row as one unit. A row "
        "stands for so many units.",
        methods=("network/*",),
        concerns=_has_counted_units,
    ),
    Correction(
        name="checks-where-nothing-is-demanded",
        release="0.2.0",
        description="A check on all areas, feeders, load points or buses was undecided at those without load or "
        "customers, and so could never pass. It is met there.",
        methods=("generation/*", "network/*", "feeder/*", "scheme/*"),
        concerns=_checks_a_place_without_demand,
        values_change=False,
    ),
)
