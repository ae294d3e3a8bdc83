"""Composite adequacy from a list of the likeliest contingencies (Coroiu 2011, 3.9.5), with proven bounds."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.contract import Context, Method, Objection, holds_interpreter
from gridproof.methods.event_counts import with_doubts
from gridproof.methods.network.components import Components, ListedStates, failing, list_states
from gridproof.methods.network.composite import indices, quantities
from gridproof.methods.network.composite import model as composite
from gridproof.methods.network.composite.model import Model, SheddingOptions
from gridproof.methods.network.composite.objections import shedding_objections
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, HELD
from gridproof.methods.network.composite.shedding import Loss, Shedder, prepare
from gridproof.methods.options import Whole
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Column, Fact, Table
from gridproof.results.result import SYSTEM, Estimate, Result, bounded, exact, undefined
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import grouped, listed

_NAMES = (*HELD, *BEGUN)
_MOST_STATES = 2_000_000
_STATES_PER_BLOCK = 500
_MOST_RANKED = 1000
_NOTHING_LEFT = 1e-14
_LOWER_BOUND = "The states listed give the value; the bounds allow for those left out."


class Enumeration(SheddingOptions):
    order: Annotated[Whole, Field(ge=0)] | None = None
    """List the states with at most this many components out. A common-mode group counts as one."""
    cutoff: Annotated[float, Field(gt=0, lt=1)] | None = None
    """List the states with at least this probability."""

    @model_validator(mode="after")
    def _has_an_end(self) -> Self:
        if self.order is None and self.cutoff is None:
            raise ValueError("say which states to list: give 'order' (such as 2), 'cutoff' (such as 1e-7), or both")
        return self

    def listed_neighbours(self, components: Components, down: Flags, probability: float) -> list[int]:
        """The components whose change leads from this state to another that is listed."""
        odds = components.outages.unavailability / (1 - components.outages.unavailability)
        likely = probability * np.where(down, 1 / odds, odds) >= (self.cutoff or 0.0)
        return np.flatnonzero(likely & (down | (down.sum() != self.order))).tolist()


class Contingency(NamedTuple):
    eens_mwh: float
    lole_h: float
    probability: float
    largest_shed_mw: float
    name: str
    where: str
    buses: str


@dataclass(frozen=True)
class Sums:
    totals: Floats
    """By quantity and place."""
    largest_shares: Floats
    probability: float
    changes_per_h: float
    """How often the system moves between two listed states."""
    with_loss: int
    worst: list[Contingency]

    def __add__(self, other: "Sums") -> "Sums":
        return Sums(
            self.totals + other.totals,
            np.maximum(self.largest_shares, other.largest_shares),
            self.probability + other.probability,
            self.changes_per_h + other.changes_per_h,
            self.with_loss + other.with_loss,
            sorted([*self.worst, *other.worst], key=lambda each: (-float(f"{each.eens_mwh:.9g}"), each.name))[
                :_MOST_RANKED
            ],
        )


def run(system: NetworkSystem, options: Enumeration, context: Context) -> Result:
    model, period_h = prepare(system, options), system.period_h
    states = list_states(model.components, options.order, options.cutoff or 0.0, _MOST_STATES) or []
    blocks, sums = list(_blocks(states)), _nothing(model)
    for done, more in enumerate(context.map(evaluate_block, Study.of(model, options), blocks), 1):
        sums += more
        context.progress(done / len(blocks))
    count = sum(len(each.probability) for each in states)
    left_out = 0.0 if count == 2 ** len(model.components) else max(1 - sums.probability, _NOTHING_LEFT)
    found = list(_indices(model, sums, left_out))
    risk = indices.risk_exhibits(system, found)
    result = Result(
        period_h=period_h,
        indices=found,
        facts=[
            *risk.facts,
            Fact("States listed", count),
            Fact("States with loss", sums.with_loss),
            Fact("Probability left out", float(f"{left_out:.3g}")),
        ],
        tables=_ranking(sums, period_h),
        curves=risk.curves,
        graphs=risk.graphs,
        assumptions=[*composite.assumptions(model), *_assumptions(options)],
        warnings=[*composite.warnings(model), *_warnings(sums, left_out, period_h)],
    )
    return with_doubts(result)


def _blocks(states: list[ListedStates]) -> Iterator[ListedStates]:
    for members, probability in states:
        for first in range(0, len(members), _STATES_PER_BLOCK):
            yield ListedStates(
                members[first : first + _STATES_PER_BLOCK], probability[first : first + _STATES_PER_BLOCK]
            )


def _nothing(model: Model) -> Sums:
    return Sums(np.zeros((len(_NAMES), model.places)), np.zeros(model.places - 1), 0.0, 0.0, 0, [])


@dataclass(frozen=True)
class Study:
    model: Model
    options: Enumeration
    levels: Floats
    """The distinct factors of the load, rising."""
    hours: Floats
    changes: Ints
    """The levels from which and to which the load moves in one period, in two rows."""

    @classmethod
    def of(cls, model: Model, options: Enumeration) -> "Study":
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
def evaluate_block(study: Study, block: ListedStates) -> Sums:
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


def _contingency(study: Study, shedder: Shedder, down: Flags, probability: float, by_level: Loss) -> Sums:
    """What one state adds, with the entries into it by changes of the load and from its listed neighbours."""
    model, components, buses = study.model, study.model.components, np.asarray(by_level.buses)
    loss, hours = by_level.take(by_level.is_short), study.hours[by_level.is_short, None]
    before, after = study.changes[:, by_level.is_short[study.changes[1]]]
    begun = quantities.begun(model, by_level.take(after), by_level.take(before)).sum(axis=1)
    rates_per_h = components.exit_rates_per_h(down)
    for component in (
        [] if components.without_rates() else study.options.listed_neighbours(components, down, probability)
    ):
        neighbour = shedder.curve(down ^ (np.arange(len(down)) == component), loss.factor).at(loss.factor, buses)
        begun += rates_per_h[component] * (quantities.begun(model, loss, neighbour) * hours).sum(axis=1)
    sums = _nothing(model)
    sums.totals[:, np.append(0, 1 + buses)] = probability * np.vstack(
        [(quantities.held(model, loss) * hours).sum(axis=1), begun]
    )
    sums.largest_shares[buses] = quantities.shares(model, loss).max(axis=0)
    (lole_h, *_), (eens_mwh, *at_buses) = sums.totals[:2].tolist()
    ids = model.system.load_bus_ids
    shedding = buses[loss.shed_mw.any(axis=0)].tolist()
    hit = [ids[at] for at in sorted(shedding, key=lambda at: -float(f"{at_buses[at]:.9g}"))]
    named = "all" if len(hit) == len(ids) > 3 else listed(hit, 3)
    words = components.describe(down), _whereabouts(model, down), named
    entry = Contingency(eens_mwh, lole_h, probability, float(loss.total_mw.max()), *words)
    return replace(sums, with_loss=1, worst=[entry])


def _whereabouts(model: Model, down: Flags) -> str:
    """The bus of each unit that is out, and the two buses of each branch."""
    ids, units, branches = model.system.buses.ids, model.system.units, model.system.branches
    return " + ".join(
        ", ".join(
            [
                *(ids[units.bus[unit]] for unit in model.components.units[component]),
                *(f"{ids[branches.start[at]]}–{ids[branches.end[at]]}" for at in model.components.branches[component]),
            ]
        )
        for component in np.flatnonzero(down).tolist()
    )


@dataclass(frozen=True)
class Bounds:
    """The quantities of one place, with the states left out as successes and as total losses."""

    low: Mapping[str, float]
    high: Mapping[str, float]
    least: Mapping[str, float] = field(default_factory=dict)
    """The lower bounds of those quantities that the states left out could also reduce."""

    def mean(self, index: str, largest: float, name: str | None = None, at: str = SYSTEM) -> Estimate:
        return self._between(index, self.low[index], self.least.get(index, self.low[index]), self.high[index], at)

    def ratio(
        self, index: str, numerator: str, denominator: str, reason: str, at: str = SYSTEM, *, largest: float
    ) -> Estimate:
        low, high = self.low, self.high
        if low[denominator] <= 0:
            return undefined(index, reason, at)
        value = low[numerator] / low[denominator]
        return self._between(index, value, low[numerator] / high[denominator], high[numerator] / low[denominator], at)

    @staticmethod
    def _between(index: str, value: float, low: float, high: float, at: str) -> Estimate:
        return exact(index, value, at) if low == high else bounded(index, value, low, high, _LOWER_BOUND, at)


def _indices(model: Model, sums: Sums, left_out: float) -> Iterator[Estimate]:
    period_h, changes = model.system.period_h, quantities.load_changes(model)
    all_changes_per_h = 2 * float(np.nansum(model.components.outages.cycles_per_h))
    unseen = left_out and left_out * changes + period_h * max(all_changes_per_h - sums.changes_per_h, 0.0)
    affected = quantities.by_customers(model, sums.largest_shares).tolist()
    generation_may_lack = any(model.components.units) or sums.totals[HELD.index("EENS_GENERATION"), 0] > 0
    every_rise = dict.fromkeys(quantities.FREQUENCIES, indices.EVERY_RISE)
    bases = indices.bases_of(model, **every_rise, affected="all who can be interrupted count as affected")
    for at, place in enumerate(indices.places(model)):
        low = {**dict(zip(_NAMES, sums.totals[:, at].tolist(), strict=True)), AFFECTED: affected[at]}
        high = {name: low[name] + (left_out * place.largest[name] if name in HELD else unseen) for name in _NAMES}
        least = {"SAIFI_NETWORK": low["SAIFI_NETWORK"] - unseen} if generation_may_lack else {}
        bounds = Bounds(low, {**high, AFFECTED: 1.0 if left_out else affected[at]}, least)
        yield from indices.estimates(place, bounds, indices.why_no_frequency(model.components), bases)


def _ranking(sums: Sums, period_h: float) -> list[Table]:
    worst = sums.worst
    columns = [
        Column("Out of service", [each.name for each in worst]),
        Column("At buses", [each.where for each in worst]),
        Column("Probability", [each.probability for each in worst], digits=3),
        Column("Most shed", [each.largest_shed_mw for each in worst], "MW", 4),
        Column("LOLE", [each.lole_h for each in worst], printed_unit("LOLE", period_h), 3),
        Column("EENS", [each.eens_mwh for each in worst], printed_unit("EENS", period_h), 3),
        Column("Buses that shed", [each.buses for each in worst]),
    ]
    note = (
        f"The worst {len(worst)} of {grouped(sums.with_loss)} states with loss." if len(worst) < sums.with_loss else ""
    )
    return [Table("contingencies", "Contingencies, highest EENS first", columns, note)] if worst else []


def _assumptions(options: Enumeration) -> Iterator[str]:
    limits = [f"at most {options.order} components out"] if options.order is not None else []
    limits += [f"a probability of at least {options.cutoff:g}"] if options.cutoff else []
    yield (
        f"The states with {' and '.join(limits)} are listed, each at every load. The values count all other states as "
        "successes; the bounds also allow for their being total losses."
    )
    yield indices.EVERY_RISE_ASSUMPTION
    yield "In CAIFI and ACCI, the customers affected are the largest share of each bus that any listed state sheds."


def _warnings(sums: Sums, left_out: float, period_h: float) -> Iterator[str]:
    lolp = sums.totals[0, 0] / period_h
    if left_out > max(0.1 * lolp, _NOTHING_LEFT):
        yield (
            f"The states left out have a probability of {left_out:.2g}, beside a LOLP of {lolp:.2g} "
            "in those listed, so the true risk may be far higher. List more states, or use 'state-sampling'."
        )


def _objections(system: NetworkSystem, options: Enumeration) -> Iterator[Objection]:
    yield from shedding_objections(system, options)
    states = list_states(failing(system), options.order, options.cutoff or 0.0, _MOST_STATES)
    if states is None:
        yield Objection(
            f"there are more than {grouped(_MOST_STATES)} such states; lower 'order', raise 'cutoff', "
            "or use 'state-sampling'",
            "cutoff" if options.cutoff else "order",
        )
    elif not any(len(each.probability) for each in states):
        yield Objection("no state is as likely as that; lower 'cutoff'", "cutoff")


METHOD = Method(
    type="enumeration",
    system=NetworkSystem,
    options=Enumeration,
    run=run,
    offers=lambda system, options: indices.offers(system),
    objections=_objections,
    tolerance=1e-6,
    title="Contingency enumeration",
    description="The likeliest combinations of outages are listed, and the least load that must be shed is found for "
    "each at every load. The states left out are not guessed at: they set the bounds on each index.",
)
