"""The security indices of solved states (Sharifzadeh, Amjady and Gholamifard, eq. 13-15). Each column is one state."""

import numpy as np

from gridproof.numerics.arrays import Flags, Floats
from gridproof.results.catalogue import HEADLINE
from gridproof.results.result import Estimate, undefined
from gridproof.systems.network.model import NetworkSystem

BEYOND_PU = 1e-6
"""A limit is violated only by more than this."""
NO_RATING = "The branch has no rating."
NO_RATINGS = "No branch has a rating; give them 'rating_mva'."
NO_LIMITS = "The bus has no voltage limits."
DEAD = "No unit is connected to it."


def stability_margins(system: NetworkSystem, apparent_mva: Floats) -> Floats:
    return 100 * (1 - apparent_mva / system.branches.rating_mva[:, None])


def available_margin(system: NetworkSystem, apparent_mva: Floats, branches_in: Flags) -> Floats:
    """TSAM; 100 where no rated branch is in service."""
    counted = system.branches.rated & branches_in
    margins = stability_margins(system, apparent_mva)[counted]
    return np.asarray(margins.mean(axis=0)) if counted.any() else np.full(apparent_mva.shape[1], 100.0)


def profile_variability(voltage_pu: Floats, energised: Flags) -> Floats:
    """VPN."""
    return np.asarray(100 * ((1 - voltage_pu[energised]) ** 2).mean(axis=0))


def voltage_margins(system: NetworkSystem, voltage_pu: Floats) -> Floats:
    """Of one state; NaN at a bus without limits."""
    return np.asarray(np.fmin(voltage_pu - system.buses.voltage_min_pu, system.buses.voltage_max_pu - voltage_pu))


def no_adequacy() -> list[Estimate]:
    return [undefined(index, "A power flow sheds no load, so it says nothing of adequacy.") for index in HEADLINE]


def rating_assumption(system: NetworkSystem) -> str:
    unrated = int((~system.branches.rated).sum())
    if unrated == len(system.branches):
        return "No branch has a rating, so none limits the flows."
    without = (
        f" Without a rating, and so without limit: {unrated} of {len(system.branches)} branches." if unrated else ""
    )
    return f"The ratings are those of {system.rating_source}.{without}"
