"""The security indices of solved states (Sharifzadeh, Amjady and Gholamifard, eq. 13-15). Each column is one state."""

import numpy as np

from gridproof.methods.network import notes
from gridproof.numerics.arrays import Flags, Floats
from gridproof.results.catalogue import HEADLINE
from gridproof.results.result import Estimate, undefined
from gridproof.systems.network.model import NetworkSystem

BEYOND_PU = 1e-6
"""A limit is violated only by more than this."""


def stability_margins(system: NetworkSystem, apparent_mva: Floats) -> Floats:
    """The share of each branch's rating that is unused, in per cent."""
    return 100 * (1 - apparent_mva / system.branches.rating_mva[:, None])


def available_margin(system: NetworkSystem, apparent_mva: Floats, branches_in: Flags) -> Floats:
    """TSAM, the mean stability margin of the rated branches in service. It is 100 where there is none."""
    counted = system.branches.rated & branches_in
    margins = stability_margins(system, apparent_mva)[counted]
    return np.asarray(margins.mean(axis=0)) if counted.any() else np.full(apparent_mva.shape[1], 100.0)


def profile_variability(voltage_pu: Floats, energised: Flags) -> Floats:
    """VPN, 100 times the mean square of the voltages' deviations from 1 pu."""
    return np.asarray(100 * ((1 - voltage_pu[energised]) ** 2).mean(axis=0))


def voltage_margins(system: NetworkSystem, voltage_pu: Floats) -> Floats:
    """How far each voltage of one state is from its nearer limit. It is NaN at a bus without limits."""
    return np.asarray(np.fmin(voltage_pu - system.buses.voltage_min_pu, system.buses.voltage_max_pu - voltage_pu))


def no_adequacy() -> list[Estimate]:
    """The headline indices, which a power flow leaves undefined."""
    return [undefined(index, notes.NO_ADEQUACY) for index in HEADLINE]
