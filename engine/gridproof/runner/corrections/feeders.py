"""Corrections to feeders and schemes."""

from collections.abc import Callable

from gridproof.methods.feeder.effects import effects_of
from gridproof.methods.feeder.options import Counting
from gridproof.methods.scheme.protection import clearings
from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.feeder.protection import devices_in_doubtful_order
from gridproof.systems.scheme.model import Scheme

_AND_WHAT_BUILDS_ON_THEM = ("feeder/*", "log/*")
"""Feeders take other results as their `supply`, and logs as their `predicted`."""


def _any_feeder(has_fault: Callable[[FeederSystem], bool]) -> Callable[[StudiedMethod], bool]:
    return lambda case: any(
        isinstance(task.system, FeederSystem) and has_fault(task.system) for task in case.tasks_behind()
    )


def _any_scheme(has_fault: Callable[[Scheme], bool]) -> Callable[[StudiedMethod], bool]:
    return lambda case: any(isinstance(task.system, Scheme) and has_fault(task.system) for task in case.tasks_behind())


def _transfers_side_branches(system: FeederSystem) -> bool:
    return bool(system.ties) and bool(effects_of(system).beside_fault.any())


def _order_of_names_mattered(system: FeederSystem) -> bool:
    """Among protective devices, or among quick and slow ones with a choice of equally good transfers."""
    zones = system.zones
    stacks = ([zones.device_ids[zone] for zone in stack] for stack in devices_in_doubtful_order(system))
    if any(ids != sorted(ids) for ids in stacks):
        return True
    times_differ = any(
        zones.switching_h[zones.parent[zone]] != zones.switching_h[zone] for zone in system.stacked_zones()
    )
    return times_differ and len({tie.probability for tie in system.ties}) > 1


def _opens_timed_switches(scheme: Scheme) -> bool:
    """Whether any short circuit has other stages than the trip and the isolation of the failed component."""
    for failed, ways in clearings(scheme).items():
        component = scheme.components[failed]
        for clearing in ways:
            first, *later = clearing.isolation.stages
            moments = {(stage.from_h, stage.by_hand) for stage in later}
            if first.out != clearing.zone or moments != {(component.switching_h, not component.automatic)}:
                return True
    return False


def _has_a_choice_of_standbys(scheme: Scheme) -> bool:
    """A path with an automatic and a quicker manual step, beside another automatic one."""
    standbys = [each for each in scheme.components if each.normally_open]
    automatic_h = [each.switching_h for each in standbys if each.automatic]
    return len(automatic_h) > 1 and any(each.switching_h < max(automatic_h) for each in standbys if not each.automatic)


def _has_threshold_and_supply(case: StudiedMethod) -> bool:
    """Of the sources, only schemes, feeders and logs tell of momentary interruptions."""
    tasks = case.scenario.variants[case.result.variant].tasks
    return any(
        isinstance(task.options, Counting)
        and task.options.sustained is not None
        and task.options.supply is not None
        and tasks[task.options.supply.from_method].system.type in ("scheme", "feeder", "log")
        for task in case.tasks_behind()
    )


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="ties-beside-the-fault",
        release="0.2.0",
        description="A tie restored only the loads below a fault, so those on a branch beside it waited for slower "
        "switching or for the repair. A tie takes over any branch that a device parts from the fault.",
        methods=_AND_WHAT_BUILDS_ON_THEM,
        concerns=_any_feeder(_transfers_side_branches),
    ),
    Correction(
        name="devices-ordered-by-name",
        release="0.2.0",
        description="Devices at one end of a section acted in the order of their ids. A recloser acts before a fuse, "
        "and a fuse before a breaker, whatever their names.",
        methods=_AND_WHAT_BUILDS_ON_THEM,
        concerns=_any_feeder(_order_of_names_mattered),
    ),
    Correction(
        name="more-hours-than-a-year",
        release="0.2.0",
        description="A feeder's load point could be given more hours without supply than a year has. Such data are "
        "refused.",
        methods=("feeder/*",),
        concerns=lambda case: False,  # A study that still runs has the same results.
        refusal="a year has 8760 h",
    ),
    Correction(
        name="supply-under-the-threshold",
        release="0.2.0",
        description="A feeder method's 'sustained' was not applied to its bulk supply. The short interruptions of a "
        "scheme, and the momentary ones of other feeders or of a log, count in MAIFI alone.",
        methods=_AND_WHAT_BUILDS_ON_THEM,
        concerns=_has_threshold_and_supply,
    ),
    Correction(
        name="times-of-closed-switches",
        release="0.2.0",
        description="A scheme ignored the switching time of a closed switch, and isolated every short circuit after "
        "the time of the failed component. The switch is opened after its own time.",
        methods=("scheme/cut-sets", *_AND_WHAT_BUILDS_ON_THEM),
        concerns=_any_scheme(_opens_timed_switches),
    ),
    Correction(
        name="automatic-transfer-called-manual",
        release="0.2.0",
        description="Between equally quick standby paths of a scheme, the order of the rows could choose one with a "
        "step by hand. The automatic one is taken, which moves events between the kinds of restoration.",
        methods=("scheme/cut-sets", *_AND_WHAT_BUILDS_ON_THEM),
        concerns=_any_scheme(_has_a_choice_of_standbys),
    ),
)
