"""The year loop of a network: sample the outages, solve the states, and record the year's totals."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gridproof.methods.contract import Context, holds_interpreter
from gridproof.methods.monte_carlo.simulation import Block, SimulationRun, simulate
from gridproof.methods.network.components import FailingComponents
from gridproof.methods.network.composite import indices, quantities
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.options import CompositeSequential
from gridproof.methods.network.composite.quantities import BEGUN, BY_RISES
from gridproof.methods.network.composite.sequential.events import YEARLY_QUANTITIES, CurtailmentIntervals, record_year
from gridproof.methods.network.composite.sequential.missed_years import DrawnOutages, MissedLossChecks
from gridproof.methods.network.composite.shedding import Curtailment, Shedder
from gridproof.numerics.arrays import Flags, Floats, Ints, Keys
from gridproof.numerics.moments import Moments
from gridproof.systems.network.model import NetworkSystem

_OVERRUNS_H = (0.0, 24.0, 384.0, 8760.0)
"""How far beyond its end a year is followed, in turn, while one of its events lasts. Most end within a day."""
_MOST_OVERRUN_STEPS = 100_000
"""Bounds the overrun of a short period with many steps of the load."""
_CELLS_PER_BLOCK, _MOST_YEARS_PER_BLOCK = 1e7, 1000
"""A block must repay the building of its curtailment LP, and yet let a run stop soon after it is precise enough."""


class NetworkYearSetup(NamedTuple):
    """What every block of years needs."""

    model: CompositeModel
    keys: Keys
    """The key of each component's random stream."""
    checks: MissedLossChecks


@dataclass(frozen=True)
class NetworkYears:
    """What one block of years gives."""

    by_place: list[Moments]
    years_with_loss: Floats
    """By quantity, year and place."""
    drawn: DrawnOutages

    @property
    def moments(self) -> Moments:
        return self.by_place[0]


@dataclass
class NetworkYearSums:
    """What all blocks so far add up to, with the yearly values that statistics need."""

    drawn: DrawnOutages
    of_buses: set[str]
    """The quantities whose yearly values are needed at the buses too."""
    moments: list[Moments] = field(default_factory=list)
    with_loss: list[dict[str, Floats]] = field(default_factory=list)

    def add(self, block: NetworkYears) -> None:
        self.drawn += block.drawn
        self.moments = quantities.pooled(self.moments, block.by_place)
        kept = {}
        for name, years in zip(YEARLY_QUANTITIES, block.years_with_loss, strict=True):
            kept[name] = years.copy() if name in self.of_buses else years[:, :1].copy()
        self.with_loss.append(kept)

    def ordered(self, name: str, place: int) -> Floats:
        """The value of a quantity in every year, rising.

        A year in which the network spares more interruptions than it adds counts as 0.
        """
        values = np.sort(np.concatenate([block[name][:, place] for block in self.with_loss])).clip(min=0.0)
        return np.concatenate([np.zeros(self.moments[0].count - len(values)), values])


def simulate_years(
    model: CompositeModel, checks: MissedLossChecks, options: CompositeSequential, context: Context
) -> tuple[SimulationRun, NetworkYearSums]:
    """Simulates independent years until the stopping rule is met."""
    setup = NetworkYearSetup(model, np.array(model.components.keys(options.seed), dtype=np.uint64), checks)
    sums = NetworkYearSums(DrawnOutages.nothing(model, checks), _needed_at_buses(model, options))
    largest = int(
        np.clip(_CELLS_PER_BLOCK / cells_per_period(model.system, model.components), 1, _MOST_YEARS_PER_BLOCK)
    )
    return simulate(simulate_block, setup, options, context, largest, sums.add), sums


def _needed_at_buses(model: CompositeModel, options: CompositeSequential) -> set[str]:
    """The quantities behind the statistics that are asked for. A count of events may be counted again by rises."""
    derived = indices.places(model, rises="SAIFI_RISES")[-1].derived
    needed = {derived[index].quantity for index in options.statistics if index in derived}
    if needed & set(BEGUN):
        needed |= set(BY_RISES.values())
    return needed


def cells_per_period(system: NetworkSystem, components: FailingComponents) -> float:
    """The work of one period: its expected states times the components and buses, plus the steps of the load."""
    changes = 2 * system.period_h * float(components.outages.cycles_per_h.sum())
    return (changes + 1) * (len(components) + len(system.buses)) + len(system.profile.load_mw)


@holds_interpreter
def simulate_block(setup: NetworkYearSetup, block: Block) -> NetworkYears:
    model = setup.model
    shedder, drawn = Shedder(model), DrawnOutages.nothing(model, setup.checks)
    years = (_year(setup, shedder, year, drawn) for year in range(block.first, block.first + block.size))
    totals = [each for each in years if each is not None]
    with_loss = np.array(totals).reshape(-1, len(YEARLY_QUANTITIES), model.places).swapaxes(0, 1)
    moments = quantities.moments_by_place(YEARLY_QUANTITIES, with_loss, block.size - len(totals))
    return NetworkYears(moments, with_loss, drawn)


def _year(setup: NetworkYearSetup, shedder: Shedder, year: int, drawn: DrawnOutages) -> Floats | None:
    """The totals of one year by quantity and place, or None if it sheds no load.

    The year runs on beyond its end only while one of its events lasts. Its outages and deficits are added to `drawn`.
    """
    from gridproof.methods.network.composite.sequential.outages_kernel import sample_outages

    model, keys, checks = setup
    profile, outages = model.system.profile, model.components.outages
    rates_per_h = np.array([outages.failure_rate_per_h, outages.repair_rate_per_h])
    for overrun_h in _OVERRUNS_H:
        end_h = profile.period_h + min(overrun_h, _MOST_OVERRUN_STEPS * profile.period_h / len(profile.ends_h))
        instants, down = sample_outages(keys, outages.unavailability, rates_per_h, year, end_h)
        if not overrun_h:
            drawn.add_outages(checks, instants, down)
        found = _solve(model, shedder, instants, down)
        if found is None:
            return None
        intervals, states, state_of_interval = found
        if not overrun_h:
            hours = intervals.end_h - np.maximum(intervals.start_h, 0.0)
            drawn.add_deficits(
                checks.supplies.yearly_deficits(down[states], state_of_interval, intervals.loss.factor, hours)
            )
        totals, goes_on = record_year(model, intervals, end_h)
        if not goes_on:
            break
    return totals


def _solve(
    model: CompositeModel, shedder: Shedder, instants: Floats, down: Flags
) -> tuple[CurtailmentIntervals, list[int], Ints] | None:
    """The shortfall intervals, the states that shed load, and the place of each interval's state among those.

    A loss at the first instant is preceded by an interval before 0: the same state under the period's last load.
    """
    profile, end_h = model.system.profile, float(instants[-1])
    periods = math.ceil(end_h / profile.period_h)
    if end_h > profile.period_h:  # One to spare, in case rounding puts the end beyond the last edge.
        periods += 1
    edges = np.append(0.0, profile.ends_h + profile.period_h * np.arange(periods)[:, None])
    factors = np.tile(profile.load_mw, periods)
    # The first and the last step of the load in each state, and the range of the load between them.
    first, last = np.searchsorted(edges, instants[:-1], "right") - 1, np.searchsorted(edges, instants[1:]) - 1
    lowest = np.minimum(np.minimum.reduceat(factors[: last[-1] + 1], first), factors[last])
    highest = np.maximum(np.maximum.reduceat(factors[: last[-1] + 1], first), factors[last])
    found, states = [], []
    for state in np.flatnonzero(shedder.may_shed(down, lowest, highest)).tolist():
        steps = np.arange(first[state] - 1 if state == 0 else first[state], last[state] + 1)
        loss = shedder.curve(down[state], np.unique(factors[steps])).at(factors[steps])
        cuts = np.where(steps < 0, -1.0, np.maximum(edges[steps], instants[state]))
        if (short := loss.is_short).any():
            found.append((cuts[short], np.append(cuts[1:], instants[state + 1])[short], loss.take(short)))
            states.append(state)
    if not found:
        return None
    starts_h, ends_h, losses = zip(*found, strict=True)
    intervals = CurtailmentIntervals(np.concatenate(starts_h), np.concatenate(ends_h), Curtailment.joined(losses))
    return intervals, states, np.repeat(np.arange(len(states)), [len(each) for each in starts_h])
