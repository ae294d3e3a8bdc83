"""Corrections to the counting of events and interruptions."""

from gridproof.methods.event_counts import BUILT_ON_SAIFI
from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.scenario.model import Task
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.network.model import NetworkSystem

_YEARS_OF_GENERATION = ("generation/sequential", "generation/transition-sampling")
_COMPOSITE = ("network/enumeration", "network/state-sampling", "network/sequential")
_FEEDERS = ("feeder/failure-effects", "feeder/sequential")
_ON_SUPPLIED_SAIFI = ("SAIFI", "SAIFI_SUPPLY", "CAIDI", "CAIFI", "ACCI")


def _supplier(case: StudiedMethod) -> Task | None:
    """The method from which a feeder takes its `supply`."""
    reference = case.task.references.get("supply")
    return case.scenario.variants[case.result.variant].tasks[reference.from_method] if reference else None


def _is_positive(case: StudiedMethod, index: str) -> bool:
    estimate = case.result.find(index)
    return estimate is not None and bool(estimate.value)


def _loses_load_with_devices(case: StudiedMethod) -> bool:
    supplier = _supplier(case)
    system = (supplier or case.task).system
    has_devices = isinstance(system, GenerationSystem) and bool(system.devices)
    return has_devices and _is_positive(case, "SAIDI_SUPPLY" if supplier else "LOLE")


def _has_second_count(case: StudiedMethod) -> bool:
    return any(estimate.by_rises for estimate in case.result.indices)


def _has_no_longest_event(case: StudiedMethod) -> bool:
    return case.result.value("LONGEST_EVENT") is None


def _has_saifi_from_rises(case: StudiedMethod) -> bool:
    """An upper bound, or the 0 that it proves where a shortfall never changes."""
    supplier = _supplier(case)
    if (supplier or case.task).method.type != "convolution":
        return False
    suffix = "_SUPPLY" if supplier else ""
    saifi = case.result.estimate(f"SAIFI{suffix}")
    return saifi.bound is not None or (saifi.value == 0 and _is_positive(case, f"SAIDI{suffix}"))


def _may_lack_generation(case: StudiedMethod) -> bool:
    """Enumeration's bounds and a simulation's last events reach beyond the states that EENS_GENERATION covers."""
    if supplier := _supplier(case):
        return isinstance(supplier.system, NetworkSystem) and _is_positive(case, "SAIDI_SUPPLY")
    system = case.task.system
    if not isinstance(system, NetworkSystem):
        return False
    units_may_fail = bool(system.units.outages.unavailability.any() or len(system.common_modes))
    reaches_beyond = case.task.method.type != "state-sampling" and units_may_fail and _is_positive(case, "LOLE")
    return _is_positive(case, "EENS_GENERATION") or reaches_beyond


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="first-event-with-storage",
        release="0.2.0",
        description="With storage or flexible demand, a shortfall at the start of the period could be counted in no "
        "event. The period begins afresh, so it is always a new event.",
        methods=(*_YEARS_OF_GENERATION, *_FEEDERS),
        concerns=_loses_load_with_devices,
        indices=("LOLF", "EVENT_DURATION", "EVENT_DEPTH", "LONGEST_EVENT", *_ON_SUPPLIED_SAIFI),
    ),
    Correction(
        name="interruptions-hidden-in-long-events",
        release="0.2.0",
        description="A long shortfall hid the interruptions within it from SAIFI and LOLF, and checks on them were "
        "called met. The values are the same, but such a check is met only if a count that hides nothing meets it too.",
        methods=(*_YEARS_OF_GENERATION, "generation/convolution", *_COMPOSITE, "markov/state-space", *_FEEDERS),
        concerns=_has_second_count,
        indices=("LOLF", *BUILT_ON_SAIFI, *_ON_SUPPLIED_SAIFI),
        values_change=False,
    ),
    Correction(
        name="longest-event-without-end",
        release="0.2.0",
        description="Where a shortfall never ends, the longest event was given as 0. It has no value.",
        methods=_YEARS_OF_GENERATION,
        concerns=_has_no_longest_event,
        indices=("LONGEST_EVENT",),
    ),
    Correction(
        name="upper-bound-on-saifi",
        release="0.2.0",
        description="Convolution gave no SAIFI where load is shed in part. It gives an upper bound, which can settle "
        "a check that was undecided.",
        methods=("generation/convolution", *_FEEDERS),
        concerns=_has_saifi_from_rises,
        indices=_ON_SUPPLIED_SAIFI,
        fills_gaps=True,
    ),
    Correction(
        name="saifi-due-to-generation",
        release="0.2.0",
        description="SAIFI_GENERATION took in interruptions that the network caused. It is what a perfect network "
        "would leave, and SAIFI_NETWORK is the rest.",
        methods=(*_COMPOSITE, *_FEEDERS),
        concerns=_may_lack_generation,
        indices=("SAIFI_GENERATION", "SAIFI_NETWORK", "SAIFI_SUPPLY"),
        exhibits=("*SAIFI*", "plot origins: *"),
    ),
)
