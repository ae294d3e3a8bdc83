"""The assumptions of sequential Monte Carlo, and its warning on probabilities that no rates match."""

from collections.abc import Iterator

from gridproof.methods.generation.cases import has_random_years
from gridproof.methods.generation.present.assumptions import device_assumptions, model_assumptions
from gridproof.methods.generation.sequential.chains import not_exponential
from gridproof.methods.generation.sequential.options import Sequential
from gridproof.systems.generation.model import GenerationSystem
from gridproof.wording import listed


def assumptions(system: GenerationSystem, options: Sequential) -> Iterator[str]:
    yield from model_assumptions(system, options)
    yield from device_assumptions(system)
    yield from _on_outages(system, options)
    yield from _on_years(system)
    yield from _on_events(system, options)


def step_warnings(system: GenerationSystem, options: Sequential) -> Iterator[str]:
    """Names the components that this kind of simulation lets fail too often or too seldom."""
    ids = [
        id
        for id, own in system.step_probabilities
        if (options.by_transitions if own.defy_rates else options.is_continuous)
    ]
    if ids:
        yield (
            f"The probabilities of failure and repair of {listed(ids)} add up to 1 or more in a step, which no rates "
            "match. Their availability is right, but not the number and length of their outages, on which LOLF, SAIFI "
            "and the use of storage depend. Use 'sequential' with 'clock: steps'."
        )


def _on_outages(system: GenerationSystem, options: Sequential) -> Iterator[str]:
    if not_exponential(system) or system.with_varying_rates:
        yield "Times to failure and to repair are exponential, unless the system says otherwise."
    else:
        yield "Times to failure and to repair are exponential."
    if system.changing_by_steps and not options.by_transitions:
        yield (
            f"No rates match the probabilities of failure and repair of {listed(system.changing_by_steps)}. Each of "
            "these changes its state at most once a step, with just those probabilities."
        )


def _on_years(system: GenerationSystem) -> Iterator[str]:
    yield "A simulated year is one pass through the period. Years are independent, and each begins in the steady state."
    if not has_random_years(system):
        yield "Nothing fails, so a year always runs the same way, and the means have no sampling error."
    if len(system.cases) > 1:
        yield (
            "The simulated years are shared out among the weather years and load factors by their weights. Standard "
            "errors of means cover the sampling of outages only. Statistics and distributions pool all years by those "
            "weights, and their errors are on the safe side."
        )


def _on_events(system: GenerationSystem, options: Sequential) -> Iterator[str]:
    if system.has_memory:
        yield "An event counts in the year in which it begins, and ends with it at the latest."
    else:
        yield "An event counts in the year in which it begins, and is followed to its end for its duration and depth."
    if system.devices:
        yield "Storage and flexible demand begin each period afresh, so a shortfall at its start is always a new event."
    if options.is_continuous:
        yield "Time is continuous: a shortfall is an event however short it is."
        return
    on_steps = (
        f"The units' states are read every {system.step_h:g} h. Shorter events can be missed, so LOLF and SAIFI are "
        "lower than in continuous time."
    )
    yield on_steps if system.has_memory else f"{on_steps} LOLE and EENS are not affected."
