"""What a simulation says of components whose probabilities of failure and repair in one step fit no rates."""

from collections.abc import Iterator

from gridproof.systems.generation.model import GenerationSystem
from gridproof.wording import listed


def step_assumptions(system: GenerationSystem) -> Iterator[str]:
    if ids := system.changing_by_steps:
        yield (
            f"No rates match the probabilities of failure and repair of {listed(ids)}. Each of these changes its state "
            "at most once a step, with just those probabilities."
        )


def miscounted(system: GenerationSystem, continuous: bool, by_transitions: bool) -> list[str]:
    """The ids of the components that this kind of simulation lets fail too often or too seldom."""
    return [id for id, own in system.step_probabilities if (by_transitions if own.defy_rates else continuous)]


def step_warnings(system: GenerationSystem, continuous: bool, by_transitions: bool) -> Iterator[str]:
    if ids := miscounted(system, continuous, by_transitions):
        yield (
            f"The probabilities of failure and repair of {listed(ids)} add up to 1 or more in a step, which no rates "
            "match. Their availability is right, but not the number and length of their outages, on which LOLF, SAIFI "
            "and the use of storage depend. Use 'sequential' with 'clock: steps'."
        )
