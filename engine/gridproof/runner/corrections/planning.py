"""Corrections to capacity credit and optimal reserve."""

from collections.abc import Callable

from gridproof.methods.generation.planning.notes import FREE_MARGIN, ON_PLATEAU, SEVERAL_MINIMA
from gridproof.methods.generation.planning.options import RiskOptions
from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.systems.generation.model import GenerationSystem

_CREDIT, _RESERVE = "generation/capacity-credit", "generation/optimal-reserve"
_CREDITS = ("ELCC", "EFC")
_OPTIMA = ("firm_capacity_to_add", "units_to_add", "annual_cost")


def _has_default_shares(case: StudiedMethod) -> bool:
    system, options = case.task.system, case.task.options
    assert isinstance(system, GenerationSystem) and isinstance(options, RiskOptions)
    return system.has_areas and options.area_shares is None


def _has_note(note: str) -> Callable[[StudiedMethod], bool]:
    return lambda case: any(estimate.note == note for estimate in case.result.indices)


def _has_tested_interval(case: StudiedMethod) -> bool:
    """Such an interval has a note, unless it is a single point."""
    answers = [estimate for estimate in case.result.indices if estimate.index in (*_CREDITS, *_OPTIMA)]
    return any(each.interval and not each.certain and (each.note or each.std_error == 0) for each in answers)


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="credit-in-the-areas-of-the-addition",
        release="0.2.0",
        description="Without 'area_shares', added load and firm capacity were spread over all areas, also behind full "
        "ties, which could give a credit far above the nameplate power. They go to the areas of the addition.",
        methods=(_CREDIT,),
        concerns=_has_default_shares,
        indices=_CREDITS,
    ),
    Correction(
        name="credit-for-free-margin",
        release="0.2.0",
        description="Where the risk stays the same over a range of load, that range counted towards the credit, which "
        "could then be negative or above the nameplate power. It does not count.",
        methods=(_CREDIT,),
        concerns=_has_note(FREE_MARGIN),
        indices=_CREDITS,
    ),
    Correction(
        name="credit-on-a-plateau",
        release="0.2.0",
        description="A simulated credit had no value where the risk had no slope. It has a value and an interval.",
        methods=(_CREDIT,),
        concerns=_has_note(ON_PLATEAU),
        indices=_CREDITS,
    ),
    Correction(
        name="reserve-at-the-lowest-minimum",
        release="0.2.0",
        description="Where the cost has several minima, the search could end at one that is not the lowest.",
        methods=(_RESERVE,),
        concerns=_has_note(SEVERAL_MINIMA),
        indices=_OPTIMA,
    ),
    Correction(
        name="intervals-of-credit-and-reserve",
        release="0.2.0",
        description="The errors of simulated credits, reserves and costs were wrong on steps and plateaus of the risk "
        "and with few losses, and a number of units had none. Their intervals hold all that the run does not refute.",
        methods=(_CREDIT, _RESERVE),
        concerns=_has_tested_interval,
        indices=(*_CREDITS, *_OPTIMA),
        values_change=False,
    ),
)
