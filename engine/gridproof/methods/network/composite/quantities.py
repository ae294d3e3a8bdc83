"""What the composite methods add up. Each array is by quantity, by case, and by place: the system, then each load."""

import numpy as np

from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.shedding import Curtailment
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.moments import Moments
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, SMALLEST_RISE

HELD = ("LOLE", "EENS", "SAIDI", "EENS_GENERATION", "SAIDI_GENERATION", "EENS_NETWORK", "SAIDI_NETWORK")
"""The quantities that build up for as long as a state is held."""
FREQUENCIES = ("SAIFI", "SAIFI_GENERATION", "SAIFI_NETWORK")
BEGUN = ("LOLF", *FREQUENCIES)
"""The quantities that count when a state begins."""
HELD_AND_BEGUN = (*HELD, *BEGUN)
BY_RISES = {"SAIFI": "SAIFI_RISES", "SAIFI_GENERATION": "rises_generation", "SAIFI_NETWORK": "rises_network"}
"""Where `FREQUENCIES` count whole events, their counterparts that count every rise."""
AFFECTED = "affected"
"""The share of the customers who are interrupted at all."""
_SAME_SHARE = 1e-7
"""Shares closer than this differ only by the tolerances of the curtailment LP."""


def held(model: CompositeModel, loss: Curtailment) -> Floats:
    """What an hour in each case adds to the quantities `HELD`."""
    shed_mw = np.column_stack([loss.total_mw, loss.shed_mw])
    share, part = by_customers(model, shares(model, loss), loss.buses), generation_part(loss)
    return np.array(
        [shed_mw > 0, shed_mw, share, part * shed_mw, part * share, (1 - part) * shed_mw, (1 - part) * share]
    )


def begun(model: CompositeModel, loss: Curtailment, before: Curtailment) -> Floats:
    """What a change from `before` adds to the quantities `BEGUN`. Every rise in a bus's share interrupts customers."""
    rise = rises(shares(model, before), shares(model, loss))
    by_generation = rises(shares_without_network(model, before), shares_without_network(model, loss))
    return np.array([short(loss) & ~short(before), *frequencies(model, rise, by_generation, loss.buses)])


def rises(before: Floats, after: Floats) -> Floats:
    """By how much each share has risen; 0 where it has not."""
    return np.where(after - before > SMALLEST_RISE, after - before, 0.0)


def frequencies(
    model: CompositeModel, whole: Floats, by_generation: Floats, buses: Ints | slice = slice(None)
) -> Floats:
    """The quantities `FREQUENCIES`, from the interruptions of each bus with the network and with a perfect one.

    The network's part is negative where it spares a bus an interruption, or where that bus is cut off already.
    """
    by_generation = np.where(np.abs(whole - by_generation) > _SAME_SHARE * whole, by_generation, whole)
    return by_customers(model, np.array([whole, by_generation, whole - by_generation]), buses)


def short(loss: Curtailment) -> Flags:
    """Whether the system, and then each bus, sheds load in each case."""
    return np.column_stack([loss.is_short, loss.shed_mw > 0])


def shares(model: CompositeModel, loss: Curtailment) -> Floats:
    """The share of each bus's load that is shed in each case."""
    load_mw = loss.factor[:, None] * model.grid.load_mw[model.system.load_buses[loss.buses]]
    return np.asarray(np.minimum(loss.shed_mw / np.maximum(load_mw, 1e-300), 1.0))


def shares_without_network(model: CompositeModel, loss: Curtailment) -> Floats:
    """The share of each bus's load that the rule of shedding would take if the network were unlimited and never failed.

    The deficit falls on the lowest tier of buses first, and within a tier in proportion to load.
    """
    tier = model.grid.tier[model.system.load_buses]
    is_short = loss.deficit_mw > SHORTFALL_TOLERANCE_MW
    if not is_short.any():
        return np.zeros(loss.shed_mw.shape)
    tier_mw = np.bincount(tier, model.grid.load_mw[model.system.load_buses])
    deficit_mw = np.where(is_short, loss.deficit_mw, 0.0) / np.maximum(loss.factor, 1e-300)
    left_mw = deficit_mw[:, None] - (np.cumsum(tier_mw) - tier_mw)
    by_tier = np.where(left_mw > SHORTFALL_TOLERANCE_MW, np.minimum(left_mw / tier_mw, 1.0), 0.0)
    return by_tier[:, tier[loss.buses]]


def generation_part(loss: Curtailment) -> Floats:
    """The share of each case's shedding that would remain without the network, as a column."""
    part = np.clip(loss.deficit_mw / np.maximum(loss.total_mw, 1e-9), 0.0, 1.0)
    return np.asarray(np.round(part, 9)[:, None])


def by_customers(model: CompositeModel, at_buses: Floats, buses: Ints | slice = slice(None)) -> Floats:
    """The values at the buses, with their mean over all customers put in front as that of the system."""
    mean = (at_buses * model.customer_shares[buses]).sum(axis=-1, keepdims=True)
    return np.concatenate([mean, at_buses], axis=-1)


def moments_by_place(names: tuple[str, ...], values: Floats, zeros: int) -> list[Moments]:
    """The moments of each place's quantities, over these cases and `zeros` more without any loss."""
    return [Moments.of(names, values[:, :, place], zeros) for place in range(values.shape[2])]


def most(model: CompositeModel) -> list[dict[str, float]]:
    """For each place, the value that the mean of each quantity cannot exceed."""
    profile, load_mw = model.system.profile, model.grid.load_mw[model.system.load_buses]
    changes = load_changes(model) + 2 * profile.period_h * float(np.nansum(model.components.outages.cycles_per_h))
    common = {**dict.fromkeys(HELD, profile.period_h), AFFECTED: 1.0}
    common |= dict.fromkeys((*BEGUN, *BY_RISES.values()), changes)
    energies = (profile.energy_mwh * np.append(load_mw.sum(), load_mw)).tolist()
    return [{**common, **dict.fromkeys(("EENS", "EENS_GENERATION", "EENS_NETWORK"), energy)} for energy in energies]


def load_changes(model: CompositeModel) -> int:
    """How often the load changes in one period."""
    factors = model.system.profile.load_mw
    return int(np.count_nonzero(factors != np.roll(factors, 1)))


def pooled(so_far: list[Moments], more: list[Moments]) -> list[Moments]:
    """The moments of each place over two sets of blocks together."""
    return [one + other for one, other in zip(so_far, more, strict=True)] if so_far else more
