"""Evaluates each listed contingency at every level of the load, and adds up what they lose."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.contract import Context, holds_interpreter
from gridproof.methods.network.components import FailingComponents, ListedStates, list_states
from gridproof.methods.network.composite import quantities
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.options import Enumeration
from gridproof.methods.network.composite.quantities import HELD, HELD_AND_BEGUN
from gridproof.methods.network.composite.shedding import Curtailment, Shedder
from gridproof.numerics.arrays import Flags, Floats, Ints

MOST_STATES = 2_000_000
"""More would take longer than sampling does, and their list would fill the memory."""
NOTHING_LEFT = 1e-14
"""The rounding of a sum of probabilities. States that are left out count as at least this likely."""
_STATES_PER_BLOCK = 500
"""Enough states to repay the building of a curtailment LP."""
_MOST_RANKED = 1000
_RANKING_DIGITS = 9
"""Energies are rounded before they are ranked, so that the solver's last digits do not decide between equals."""


class Contingency(NamedTuple):
    """A listed state that sheds load."""

    eens_mwh: float
    lole_h: float
    probability: float
    largest_shed_mw: float
    name: str
    components: list[int]
    """The components that are down."""
    shedding_buses: list[int]
    """Places among the buses with load, the largest EENS first."""


@dataclass(frozen=True)
class ContingencySums:
    """What a set of listed states adds up to."""

    totals: Floats
    """By quantity and place."""
    largest_shares: Floats
    probability: float
    changes_per_h: float
    """How often the system moves between two listed states."""
    with_loss: int
    worst: list[Contingency]

    def __add__(self, other: "ContingencySums") -> "ContingencySums":
        worst = sorted([*self.worst, *other.worst], key=lambda each: (-_rounded(each.eens_mwh), each.name))
        return ContingencySums(
            self.totals + other.totals,
            np.maximum(self.largest_shares, other.largest_shares),
            self.probability + other.probability,
            self.changes_per_h + other.changes_per_h,
            self.with_loss + other.with_loss,
            worst[:_MOST_RANKED],
        )


class EnumeratedStates(NamedTuple):
    sums: ContingencySums
    listed: int
    left_out: float
    """The probability of the states that are not listed."""


def enumerate_states(model: CompositeModel, options: Enumeration, context: Context) -> EnumeratedStates:
    states = list_states(model.components, options.order, options.cutoff or 0.0, MOST_STATES) or []
    blocks, sums = list(_blocks(states)), _nothing(model)
    for done, more in enumerate(context.map(evaluate_block, ContingencyStudy.of(model, options), blocks), 1):
        sums += more
        context.progress(done / len(blocks))
    count = sum(len(each.probability) for each in states)
    left_out = 0.0 if count == 2 ** len(model.components) else max(1 - sums.probability, NOTHING_LEFT)
    return EnumeratedStates(sums, count, left_out)


def _blocks(states: list[ListedStates]) -> Iterator[ListedStates]:
    for members, probability in states:
        for first in range(0, len(members), _STATES_PER_BLOCK):
            yield ListedStates(
                members[first : first + _STATES_PER_BLOCK], probability[first : first + _STATES_PER_BLOCK]
            )


def _nothing(model: CompositeModel) -> ContingencySums:
    return ContingencySums(np.zeros((len(HELD_AND_BEGUN), model.places)), np.zeros(model.places - 1), 0.0, 0.0, 0, [])


@dataclass(frozen=True)
class ContingencyStudy:
    """What every block of contingencies is evaluated against."""

    model: CompositeModel
    options: Enumeration
    levels: Floats
    """The distinct factors of the load, rising."""
    hours: Floats
    changes: Ints
    """The levels from which and to which the load moves in one period, in two rows."""

    @classmethod
    def of(cls, model: CompositeModel, options: Enumeration) -> "ContingencyStudy":
        profile = model.system.profile
        levels, of_step = np.unique(profile.load_mw, return_inverse=True)
        return cls(
            model,
            options,
            levels,
            np.bincount(of_step, profile.durations_h).astype(np.float64),
            np.array([np.roll(of_step, 1), of_step]),
        )


@holds_interpreter
def evaluate_block(study: ContingencyStudy, block: ListedStates) -> ContingencySums:
    """The sums of a block of states. Only those that the screen cannot prove safe are solved."""
    model, shedder, outages = study.model, Shedder(study.model), study.model.components.outages
    down, probability = block.flags(len(model.components)), block.probability[:, None]
    leads_to_listed = probability * (1 / outages.unavailability[block.members] - 1) >= (study.options.cutoff or 0.0)
    repairs_per_h = np.sum(probability * np.nan_to_num(outages.repair_rate_per_h)[block.members] * leads_to_listed)
    sums = replace(_nothing(model), probability=float(probability.sum()), changes_per_h=2 * float(repairs_per_h))
    lowest, highest = (np.full(len(down), factor) for factor in study.levels[[0, -1]])
    for state in np.flatnonzero(shedder.may_shed(down, lowest, highest)).tolist():
        curve = shedder.curve(down[state], study.levels)
        if len(curve.shedding_buses):
            would_shed = quantities.shares_without_network(model, curve.points).any(axis=0)
            buses = np.union1d(curve.shedding_buses, np.flatnonzero(would_shed))
            sums += _contingency(
                study, shedder, down[state], float(block.probability[state]), curve.at(study.levels, buses)
            )
    return sums


def _contingency(
    study: ContingencyStudy, shedder: Shedder, down: Flags, probability: float, by_level: Curtailment
) -> ContingencySums:
    """What one state that sheds load adds to the sums."""
    model, buses = study.model, np.asarray(by_level.buses)
    loss, hours = by_level.take(by_level.is_short), study.hours[by_level.is_short, None]
    held = (quantities.held(model, loss) * hours).sum(axis=1)
    sums = _nothing(model)
    sums.totals[:, np.append(0, 1 + buses)] = probability * np.vstack(
        [held, _entries(study, shedder, down, probability, by_level)]
    )
    sums.largest_shares[buses] = quantities.shares(model, loss).max(axis=0)
    eens_mwh, *at_buses_mwh = sums.totals[HELD.index("EENS")].tolist()
    shedding = buses[loss.shed_mw.any(axis=0)].tolist()
    entry = Contingency(
        eens_mwh=eens_mwh,
        lole_h=float(sums.totals[HELD.index("LOLE"), 0]),
        probability=probability,
        largest_shed_mw=float(loss.total_mw.max()),
        name=model.components.describe(down),
        components=np.flatnonzero(down).tolist(),
        shedding_buses=sorted(shedding, key=lambda at: -_rounded(at_buses_mwh[at])),
    )
    return replace(sums, with_loss=1, worst=[entry])


def _entries(
    study: ContingencyStudy, shedder: Shedder, down: Flags, probability: float, by_level: Curtailment
) -> Floats:
    """The interruptions that begin in one state: as the load changes, and on entry from its listed neighbours."""
    model, components, buses = study.model, study.model.components, np.asarray(by_level.buses)
    before, after = study.changes[:, by_level.is_short[study.changes[1]]]
    begun: Floats = quantities.begun(model, by_level.take(after), by_level.take(before)).sum(axis=1)
    if components.without_rates():
        return begun
    loss, hours = by_level.take(by_level.is_short), study.hours[by_level.is_short, None]
    rates_per_h = components.exit_rates_per_h(down)
    for component in _listed_neighbours(study.options, components, down, probability):
        neighbour = shedder.curve(down ^ (np.arange(len(down)) == component), loss.factor).at(loss.factor, buses)
        begun += rates_per_h[component] * (quantities.begun(model, loss, neighbour) * hours).sum(axis=1)
    return begun


def _listed_neighbours(
    options: Enumeration, components: FailingComponents, down: Flags, probability: float
) -> list[int]:
    """The components whose change leads from this state to another that is listed."""
    odds = components.outages.unavailability / (1 - components.outages.unavailability)
    likely = probability * np.where(down, 1 / odds, odds) >= (options.cutoff or 0.0)
    return np.flatnonzero(likely & (down | (down.sum() != options.order))).tolist()


def _rounded(energy_mwh: float) -> float:
    return float(f"{energy_mwh:.{_RANKING_DIGITS}g}")
