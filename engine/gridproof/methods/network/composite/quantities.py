"""What the composite methods add up. Each array is by quantity, by case, and by place: the system, then each load."""

import numpy as np

from gridproof.methods.network.composite.model import Model
from gridproof.methods.network.composite.shedding import Loss
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.moments import Moments

HELD = ("LOLE", "EENS", "SAIDI", "EENS_GENERATION", "SAIDI_GENERATION", "EENS_NETWORK", "SAIDI_NETWORK")
FREQUENCIES = ("SAIFI", "SAIFI_GENERATION", "SAIFI_NETWORK")
BEGUN = ("LOLF", *FREQUENCIES)
AFFECTED = "affected"
"""The share of the customers who are interrupted at all."""


def held(model: Model, loss: Loss) -> Floats:
    """What an hour in each case adds to the quantities `HELD`."""
    shed_mw = np.column_stack([loss.total_mw, loss.shed_mw])
    share, part = by_customers(model, shares(model, loss), loss.buses), generation_part(loss)
    return np.array(
        [shed_mw > 0, shed_mw, share, part * shed_mw, part * share, (1 - part) * shed_mw, (1 - part) * share]
    )


def begun(model: Model, loss: Loss, before: Loss) -> Floats:
    """What a change from `before` adds to the quantities `BEGUN`. Every rise in a bus's share interrupts customers."""
    rise = shares(model, loss) - shares(model, before)
    rise = by_customers(model, np.where(rise > 1e-9, rise, 0.0), loss.buses)
    part = generation_part(loss)
    return np.array([short(loss) & ~short(before), rise, part * rise, (1 - part) * rise])


def short(loss: Loss) -> Flags:
    return np.column_stack([loss.is_short, loss.shed_mw > 0])


def shares(model: Model, loss: Loss) -> Floats:
    """Of the load of each bus."""
    load_mw = loss.factor[:, None] * model.grid.load_mw[model.system.load_buses[loss.buses]]
    return np.asarray(np.minimum(loss.shed_mw / np.maximum(load_mw, 1e-300), 1.0))


def generation_part(loss: Loss) -> Floats:
    """The share of each case's shedding that would remain without the network, as a column."""
    part = np.clip(loss.deficit_mw / np.maximum(loss.total_mw, 1e-9), 0.0, 1.0)
    return np.asarray(np.round(part, 9)[:, None])


def by_customers(model: Model, at_buses: Floats, buses: Ints | slice = slice(None)) -> Floats:
    """With the mean over all customers in front."""
    mean = (at_buses * model.customer_shares[buses]).sum(axis=-1, keepdims=True)
    return np.concatenate([mean, at_buses], axis=-1)


def moments_by_place(names: tuple[str, ...], values: Floats, zeros: int) -> list[Moments]:
    return [Moments.of(names, values[:, :, place], zeros) for place in range(values.shape[2])]


def most(model: Model) -> list[dict[str, float]]:
    """By place, what no quantity's mean can exceed."""
    profile, load_mw = model.system.profile, model.grid.load_mw[model.system.load_buses]
    changes = load_changes(model) + 2 * profile.period_h * float(np.nansum(model.components.outages.cycles_per_h))
    common = {**dict.fromkeys(HELD, profile.period_h), **dict.fromkeys(BEGUN, changes), AFFECTED: 1.0}
    energies = (profile.energy_mwh * np.append(load_mw.sum(), load_mw)).tolist()
    return [{**common, **dict.fromkeys(("EENS", "EENS_GENERATION", "EENS_NETWORK"), energy)} for energy in energies]


def load_changes(model: Model) -> int:
    """In one period."""
    factors = model.system.profile.load_mw
    return int(np.count_nonzero(factors != np.roll(factors, 1)))


def pooled(so_far: list[Moments], more: list[Moments]) -> list[Moments]:
    return [one + other for one, other in zip(so_far, more, strict=True)] if so_far else more
