"""The warning of places at which a simulation saw very few losses, though the system as a whole saw enough."""

from gridproof.numerics.intervals import VERY_FEW_LOSSES
from gridproof.results.result import FEW_LOSSES, SYSTEM, Result
from gridproof.wording import listed

_LOSSES = ("EENS", "SAIDI", "LOLE")


def few_losses_warnings(result: Result) -> list[str]:
    """Where the system itself saw so few, the simulation has warned of it already."""
    places = dict.fromkeys(
        estimate.at
        for estimate in result.indices
        if estimate.note == FEW_LOSSES and estimate.index in _LOSSES and estimate.statistic == "mean"
    )
    if not places or SYSTEM in places:
        return []
    return [
        f"Fewer than {VERY_FEW_LOSSES} losses were observed at {listed(list(places), 4)}. The indices there are rough, "
        "and their 95 % intervals are wide. A longer simulation or an exact method gives better ones."
    ]
