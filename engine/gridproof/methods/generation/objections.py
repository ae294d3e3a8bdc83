"""What an adequacy method cannot represent or is not given enough for, in the words that tell the user so."""

from collections import Counter
from collections.abc import Iterator, Sequence

from gridproof.methods.contract import Objection
from gridproof.methods.generation.cases import fewest_observations
from gridproof.methods.generation.notes import NO_CHRONOLOGY
from gridproof.methods.generation.sharing.rules import DEFAULT_RULE, Sharing
from gridproof.methods.monte_carlo.options import Simulation
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import Imbalance, RandomLoad
from gridproof.systems.load import SteppedLoad
from gridproof.wording import grouped, listed, quoted, suggestion


def device_objections(system: GenerationSystem, remedy: str = "use 'sequential'") -> Iterator[Objection]:
    """Refuses what depends on the past, such as storage, for a method that looks at one instant at a time."""
    kinds = {"storage": system.storage, "load_shifting": system.shifting, "interruptible_load": system.interruptible}
    if given := [key for key, devices in kinds.items() if devices]:
        yield Objection(
            f"this method looks at one instant at a time, so it cannot represent {quoted(given, joint='or')}; {remedy}"
        )
    if varying := system.with_varying_rates:
        yield Objection(f"the outage rates of {quoted(varying)} change with time; {remedy}")


def case_objections(system: GenerationSystem, options: Simulation) -> Iterator[Objection]:
    """Refuses a simulation that is too short to give every case a standard error."""
    if len(system.cases) > 1 and options.most < (fewest := fewest_observations(system)):
        key = f"max_{options.observation}s" if options.precision else f"{options.observation}s"
        yield Objection(
            f"each weather year and load factor needs two {options.observation}s of its own; make '{key}' at least "
            f"{grouped(fewest)}",
            key,
        )


def sharing_objections(system: GenerationSystem, options: Sharing) -> Iterator[Objection]:
    """Refuses a rule of sharing that does not fit the areas of the system."""
    ids = system.merged_area_ids or system.area_ids
    if not (system.has_areas or system.merged_area_ids):
        if options.sharing != DEFAULT_RULE:
            yield Objection("'sharing' has no effect, as the system has no areas to share between", "sharing")
        return
    if options.priority is not None:
        yield from _ranking_objections(options.priority, ids)
    unweighted = [area.id for area in system.areas if isinstance(area.load, Imbalance) and not area.sharing_weight_mw]
    if options.sharing == "proportional" and unweighted:
        yield Objection(
            f"proportional sharing goes by load, and only the imbalance of {quoted(unweighted)} is known; give such an "
            "area a 'sharing_weight_mw'",
            "sharing",
        )


def _ranking_objections(ranking: Sequence[str], ids: Sequence[str]) -> Iterator[Objection]:
    for id, count in Counter(ranking).items():
        if id not in ids:
            yield Objection(f"unknown area '{id}'{suggestion(id, ids)}", "priority")
        elif count > 1:
            yield Objection(f"area '{id}' is ranked twice", "priority")
    if missing := [id for id in ids if id not in ranking]:
        yield Objection(f"'priority' must rank every area; it lacks {quoted(missing)}", "priority")


def why_no_frequency(system: GenerationSystem) -> str | None:
    """Why a method that looks at one instant at a time cannot give LOLF here, or None if it can."""
    units = system.units
    if system.has_areas:
        return "Across areas, only sequential Monte Carlo counts events."
    if not (isinstance(system.load, SteppedLoad) or (isinstance(system.load, RandomLoad) and system.load.ordered)):
        return NO_CHRONOLOGY
    if units.is_peaking.any():
        return "With peaking units, only sequential Monte Carlo counts events."
    if (units.varies & units.fails).any():
        return "Where units that can fail change with time, only sequential Monte Carlo counts events."
    if by_steps := [id for id, _ in system.step_probabilities]:
        return (
            f"The probabilities of failure and repair of {listed(by_steps, 3)} add up to 1 or more in a step, so there "
            "is no frequency in continuous time. Sequential Monte Carlo counts the events step by step."
        )
    if lacking := units.without_rates():
        return f"Frequencies need a time to failure or to repair, which is missing for {listed(lacking, 3)}."
    return None
