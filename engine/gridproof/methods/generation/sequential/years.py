"""Blocks of simulated years, and what is kept of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.sequential.chronicle_model import (
    EVENTS,
    NO_ROOM,
    STRAINED,
    Chronicle,
    Ledger,
    chronicles,
    ledger_for,
    period_for,
    step_for,
)
from gridproof.methods.generation.sequential.dispatch_model import STORE, USES
from gridproof.methods.generation.sequential.history_model import live_for
from gridproof.methods.generation.sequential.sequential_model import (
    QUANTITIES,
    Model,
    changes_per_period,
    is_plain,
    prepare,
)
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.sharing.merit_order import scratch_for
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.generation.timing import Timing
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics.arrays import Floats, difference
from gridproof.numerics.moments import Moments
from gridproof.numerics.tally import Tally
from gridproof.results.result import SYSTEM
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.load import SteppedLoad

_LOLE, _EENS = QUANTITIES.index("LOLE"), QUANTITIES.index("EENS")
_BY_CUSTOMERS = [QUANTITIES.index(name) for name in ("SAIDI", "SAIFI", "SAIFI_RISES")]
OF_AREAS = ("LOLE", "EENS", "SAIDI", "LOLF", "SAIFI", "SAIFI_RISES")
OF_SYSTEM = (*QUANTITIES, *USES)


class Simulated(NamedTuple):
    """One case, ready to run."""

    model: Model | Chronicle
    areas: Sequence[str]
    ties: Sequence[str]
    customer_shares: Floats
    room: int
    """For the changes of one year."""


def prepare_cases(
    system: GenerationSystem, sharing: Sharing, seed: int, continuous: bool, by_transitions: bool = False
) -> list[Simulated]:
    models: Sequence[Model | Chronicle]
    if is_plain(system) and not by_transitions:
        models = [prepare(system, seed, continuous)]
    else:
        models = chronicles(system, sharing, seed, continuous, by_transitions)
    places = adequacy.area_places(system), [f"tie/{tie.id}" for tie in system.ties]
    shares, room = adequacy.customer_shares(system), int(1.3 * changes_per_period(system)) + 200
    return [Simulated(model, *places, shares, room) for model in models]


def years_per_block(system: GenerationSystem) -> int:
    """About a hundredth of a second of work for each case."""
    work = changes_per_period(system) + 4 * int(system.units.count.sum())
    if is_plain(system) and isinstance(system.load, SteppedLoad):
        return int(np.clip(4e6 / (work + len(system.load.load_mw) / 16 + 1), 1, 50_000))
    work += len(system.areas) * (system.period_h / system.step_h / 4 + 40) + 10 * len(system.ties)
    return int(np.clip(4e6 / work, 20, 50_000)) * min(len(system.cases), 50)


@dataclass(frozen=True)
class Outcome:
    moments: dict[str, Moments]
    years_with_loss: dict[str, Floats]
    """By place, one row per quantity."""
    durations_h: Tally
    depths_mw: Tally
    timing: Floats
    timing_squares: Floats
    by_segment: Floats | None = None
    strained_segments: int = 0


def yearly_totals(case: Simulated, block: Block) -> Floats:
    """Of the system, by year and quantity."""
    if isinstance(case.model, Model):
        from gridproof.methods.generation.sequential.single_node_kernel import simulate_years

        return simulate_years(*case.model, block.first, block.size)[0]
    return _walk(case.model, case.room, block)[0].totals[:, 0]


def simulate_block(case: Simulated, block: Block) -> Outcome:
    by_segment, strained = None, 0
    if isinstance(case.model, Model):
        from gridproof.methods.generation.sequential.single_node_kernel import simulate_years

        totals, events, timing, squares = simulate_years(*case.model, block.first, block.size)
        by_place = {SYSTEM: totals[totals[:, _LOLE] > 0]}
    else:
        ledger, events = _walk(case.model, case.room, block)
        by_place, timing, squares = _by_place(case, ledger), ledger.timing, ledger.timing_squares[:2]
        by_segment, strained = ledger.by_segment, int(ledger.counts[STRAINED])
    with_loss = {place: np.ascontiguousarray(rows.T) for place, rows in by_place.items()}
    moments = {
        place: Moments.of(quantities_of(place)[: len(values)], values, block.size - values.shape[1])
        for place, values in with_loss.items()
    }
    tallies = Tally.of(events[:, 0]), Tally.of(events[:, 1])
    return Outcome(moments, with_loss, *tallies, timing, squares, by_segment, strained)


def quantities_of(place: str) -> tuple[str, ...]:
    return OF_SYSTEM if place == SYSTEM else OF_AREAS


def _by_place(case: Simulated, ledger: Ledger) -> dict[str, Floats]:
    """The years in which anything happened."""
    totals = ledger.totals
    if case.areas:
        totals[:, 0, _BY_CUSTOMERS] = np.einsum("yaq,a->yq", totals[:, 1:, _BY_CUSTOMERS], case.customer_shares)
    of_areas = totals[:, 1:, [QUANTITIES.index(name) for name in OF_AREAS]]
    rows = {SYSTEM: np.hstack([totals[:, 0], ledger.uses]), **{at: of_areas[:, a] for a, at in enumerate(case.areas)}}
    return {place: values[values.any(axis=1)] for place, values in rows.items()}


def _walk(model: Chronicle, room: int, block: Block, with_flows: bool = False) -> tuple[Ledger, Floats]:
    from gridproof.methods.generation.sequential.year_kernel import simulate_years

    ledger, live = ledger_for(model, block.size, room, with_flows), live_for(model.components, model.clock, room)
    space, row, events = (step_for(model), scratch_for(model.mesh), period_for(model, room)), 0, []
    while row < block.size:
        row = simulate_years(model, live, *space, ledger, block.first, row)
        if row == NO_ROOM:
            return _walk(model, 2 * room, block, with_flows)
        events.append(ledger.events[: ledger.counts[EVENTS]].copy())
    return ledger, np.concatenate(events)


@dataclass(frozen=True)
class TieOutcome:
    moments: dict[str, Moments]
    histogram: Floats


def study_ties(case: Simulated, block: Block) -> TieOutcome:
    """The same years with their flows, and once more without ties."""
    model = case.model
    assert isinstance(model, Chronicle)
    numbers = model.devices.numbers.copy()
    numbers[: model.devices.first[STORE]] = 0.0
    isolated = model._replace(devices=model.devices._replace(numbers=numbers), most_periods=1)
    ledger, _ = _walk(model._replace(most_periods=1), case.room, block, with_flows=True)
    avoided_mwh = difference(_walk(isolated, case.room, block)[0].totals[:, :, _EENS], ledger.totals[:, :, _EENS])
    period_h = model.clock.starts_h[-1]
    moments = {
        at: Moments.of(("EENS_AVOIDED",), avoided_mwh[None, :, place]) for place, at in enumerate([SYSTEM, *case.areas])
    }
    for tie, at in enumerate(case.ties):
        moments[at] = Moments.of(tie_flows.QUANTITIES, ledger.flows[:, tie].T / period_h)
    return TieOutcome(moments, ledger.histogram / period_h)


@dataclass
class _OfCase:
    years: int = 0
    years_with_loss: dict[str, list[Floats]] = field(default_factory=dict)
    by_month_and_hour: Floats = field(default_factory=lambda: np.zeros((2, 12, 24)))
    squares: Floats = field(default_factory=lambda: np.zeros((2, 36)))

    def variances_of_timing(self) -> Floats:
        """Of the means, by month and then by hour."""
        means = self.by_month_and_hour / self.years
        margins = np.concatenate([means.sum(axis=2), means.sum(axis=1)], axis=1)
        variances = self.squares / self.years - margins**2
        return np.where(variances > 1e-12 * margins**2, variances, 0.0) / (self.years - 1)


class History:
    """What is kept of the blocks: a few numbers per year with loss, and nothing per event."""

    def __init__(self, weights: Floats) -> None:
        self._cases = [(weight, _OfCase()) for weight in weights.tolist()]
        self.durations_h, self.depths_mw = Tally(), Tally()
        self.by_segment: Floats | None = None
        """Only where there is one case."""
        self.years = self.strained_segments = 0

    def add(self, case: int, outcome: Outcome) -> None:
        own, years = self._cases[case][1], outcome.moments[SYSTEM].count
        own.years += years
        for place, values in outcome.years_with_loss.items():
            own.years_with_loss.setdefault(place, []).append(values)
        own.by_month_and_hour += outcome.timing
        own.squares += outcome.timing_squares
        self.years += years
        self.durations_h.add(outcome.durations_h)
        self.depths_mw.add(outcome.depths_mw)
        self.strained_segments += outcome.strained_segments
        if len(self._cases) == 1 and outcome.by_segment is not None:
            self.by_segment = outcome.by_segment + (0.0 if self.by_segment is None else self.by_segment)

    @property
    def event_count(self) -> int:
        return int(self.durations_h.counts.sum())

    def ordered(self, index: str, place: str = SYSTEM) -> Floats:
        """As many values as years, in rising order, evenly spaced in probability.

        A year counts for its case's weight over that case's years. Where those are all equal, these are the years.
        """
        row = quantities_of(place).index(index)
        by_case = [np.concatenate([block[row] for block in own.years_with_loss[place]]) for _, own in self._cases]
        values = np.concatenate(by_case)
        worth = np.repeat([self.years * weight / own.years for weight, own in self._cases], list(map(len, by_case)))
        falling = np.argsort(-values, kind="stable")
        ranks = np.searchsorted(np.cumsum(worth[falling]), np.arange(self.years)[::-1] + 0.5)
        return np.append(values[falling], 0.0)[ranks]

    def timing(self) -> Timing:
        means = np.sum([weight / own.years * own.by_month_and_hour for weight, own in self._cases], axis=0)
        return Timing(means, np.sqrt(sum(weight**2 * own.variances_of_timing() for weight, own in self._cases)))
