"""Continuity at each load bus from the overload of the branch that feeds it (Coroiu 2011, 5.16-5.28)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from gridproof.methods.method import Context, Method, Objection, Offer, holds_interpreter
from gridproof.methods.network.flow import margins, operation
from gridproof.methods.network.uncertain.expansions import mixture
from gridproof.methods.network.uncertain.linearisation import Linearisation, linear_model
from gridproof.methods.network.uncertain.options import Impulses, OutageKinds
from gridproof.methods.network.uncertain.situations import Situation, input_assumptions, outage_causes
from gridproof.methods.options import NonNegative, Options, Whole
from gridproof.numerics.arrays import Floats, Ints
from gridproof.results.catalogue import HEADLINE, printed_unit
from gridproof.results.exhibits import Axis, Column, Table
from gridproof.results.result import SYSTEM, Estimate, Result, exact, rescaled, undefined
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.system import NetworkSystem
from gridproof.wording import grouped, listed, suggestion

_AT_A_BUS = ("C", "G", "EENS", "LOLP", "LOLE")
_LEVELS_PER_BLOCK = 50
_MOST_WORK = 5_000_000
_BASIS = "a screen for congestion"
_ASSUMPTIONS = (
    "Whatever the monitored branch would bring to a bus above its rating, in MW, counts as load shed at that bus. It "
    "is not capped at the bus's load, though it may be transit, and shedding it would relieve the branch only in part.",
    "Flows are linear in the loads, the wind and the outages, around an AC power flow at each level of the load. The "
    "effects of outages are added up, and a branch whose loss would split the network is taken never to fail.",
)


class Prediction(Options):
    history_mw: dict[str, Any]
    """By bus: its hourly load on three or more whole days, from midnight."""
    hour: Annotated[Whole, Field(ge=0, le=23)]
    """The hour of the day at which the loads were measured."""
    measured_mw: dict[str, NonNegative]
    """By bus: its load at that hour."""
    hours_ahead: Annotated[Whole, Field(ge=1, le=24)] = 4
    """How many of the following hours to predict."""


class Continuity(Options):
    outages: OutageKinds = "none"
    """Which outage data to use."""
    monitored: dict[str, str] = Field(default_factory=dict)
    """By bus: the branch to watch. By default the one with the largest inflow at peak load."""
    impulses: Impulses = 5
    """The number of impulses that stand for outages and wind."""
    prediction: Prediction | None = None
    """The risk in the next hours, given the loads just measured."""


@dataclass(frozen=True)
class Watch:
    """The buses with load that a rated branch feeds."""

    system: NetworkSystem
    options: Continuity
    buses: Ints
    branches: Ints
    rows: Ints
    """Of a `Linearisation`: the active power that leaves each bus by its branch."""
    inflow_mw: Floats


def run(system: NetworkSystem, options: Continuity, context: Context) -> Result:
    watch, profile = _watch(system, options), system.profile
    levels, of_step = np.unique(profile.load_mw, return_inverse=True)
    blocks, found = np.split(levels, range(_LEVELS_PER_BLOCK, len(levels), _LEVELS_PER_BLOCK)), []
    for risks in context.map(risks_at, watch, blocks):
        found += risks
        context.progress(len(found) / len(levels))
    lole_h, eens_mwh = (np.array(found) * np.bincount(of_step, profile.durations_h)[:, None, None]).sum(axis=0)
    ids, axis = [system.buses.ids[bus] for bus in watch.buses], Axis("EENS", printed_unit("EENS", system.period_h))
    at_buses = dict(zip(ids, eens_mwh.tolist(), strict=True))
    return Result(
        period_h=system.period_h,
        approximate=True,
        indices=[replace(each, basis=_BASIS) for each in _indices(watch, lole_h, eens_mwh)],
        tables=[*_monitored_table(watch, eens_mwh), *_predicted_table(watch)],
        graphs=diagram(system, "Where congestion threatens supply", "", axis, at_buses) if eens_mwh.any() else [],
        assumptions=[
            *_ASSUMPTIONS,
            *input_assumptions(system, options.outages),
            f"{operation.slack_assumption(system)} Its units never fail.",
            margins.rating_assumption(system),
        ],
        warnings=list(_warnings(watch, eens_mwh)),
    )


@holds_interpreter
def risks_at(watch: Watch, factors: Floats) -> list[Floats]:
    """At each factor, by bus: the probability of an overload, and its mean size in MW."""
    system, found = watch.system, []
    limits_mw = system.branches.rating_mva[watch.branches, None]
    for factor in factors.tolist():
        model = linear_model(system, _intact(system, watch.options, factor)).rows(watch.rows, -1.0)
        inflow = mixture(model, watch.options.impulses) if len(watch.buses) else None
        found.append(np.hstack([inflow.above(limits_mw), inflow.excess(limits_mw)]).T if inflow else np.zeros((2, 0)))
    return found


def conditional(history_mw: Floats, hour: int, ahead: int, measured_mw: float) -> tuple[float, float]:
    """The mean and the standard deviation of a load some hours after it was measured, by Gauss and Markov."""
    later = history_mw[hour + ahead :: 24]
    now = history_mw[hour::24][: len(later)]
    (own, shared), (_, spread) = np.cov(now, later)
    slope = shared / own if own > 1e-18 else 0.0
    return float(later.mean() + slope * (measured_mw - now.mean())), float(np.sqrt(max(spread - slope * shared, 0.0)))


def _intact(system: NetworkSystem, options: Continuity, factor: float) -> Situation:
    up, closed = np.ones(len(system.units), bool), np.ones(len(system.branches), bool)
    return Situation(1.0, factor, up, closed, outage_causes(system, options.outages))


def _watch(system: NetworkSystem, options: Continuity) -> Watch:
    branches = system.branches
    linear = Linearisation(system, _intact(system, options, system.profile.peak_mw), operation.wind_mw(system))
    found = []
    for bus in system.load_buses[linear.network.roles.energised[system.load_buses]].tolist():
        own = np.flatnonzero((branches.start == bus) | (branches.end == bus)).tolist()
        if named := options.monitored.get(system.buses.ids[bus]):
            own = [branches.ids.index(named)]
        ends = [(branch, linear.branch_rows(branch)[2 * int(branches.end[branch] == bus)]) for branch in own]
        branch, row = min(ends, key=lambda end: round(linear.base[end[1]], 6), default=(-1, -1))
        found += [(bus, branch, row)] if own and branches.rated[branch] else []
    buses, watched, rows = np.array(found, dtype=np.int64).reshape(-1, 3).T
    return Watch(system, options, buses, watched, rows, -linear.base[rows])


def _indices(watch: Watch, lole_h: Floats, eens_mwh: Floats) -> Iterator[Estimate]:
    system, energy_mwh = watch.system, watch.system.buses.load_mw * watch.system.profile.energy_mwh
    yield undefined("C", "The buses are screened one by one, which does not give the chance that any is short.")
    yield undefined("SAIFI", "The screen knows the probabilities of states, not how often they begin.")
    if len(watch.buses):
        total = exact("EENS", eens_mwh.sum())
        yield from (total, rescaled(total, "G", -1 / float(energy_mwh[system.load_buses].sum()), 1.0))
    else:
        yield from (undefined(index, "No rated branch feeds any bus.") for index in ("EENS", "G"))
    for place in np.argsort(-eens_mwh, kind="stable").tolist():
        bus = watch.buses[place]
        at = f"bus/{system.buses.ids[bus]}"
        hours, energy = exact("LOLE", lole_h[place], at), exact("EENS", eens_mwh[place], at)
        yield from (hours, energy, rescaled(hours, "LOLP", 1 / system.period_h))
        yield from (
            rescaled(hours, "C", -1 / system.period_h, 1.0),
            rescaled(energy, "G", -1 / float(energy_mwh[bus]), 1.0),
        )
    for bus in np.setdiff1d(system.load_buses, watch.buses):
        yield from (
            undefined(index, "No rated branch is monitored.", f"bus/{system.buses.ids[bus]}") for index in _AT_A_BUS
        )


def _monitored_table(watch: Watch, eens_mwh: Floats) -> list[Table]:
    order, system = np.argsort(-eens_mwh, kind="stable"), watch.system
    columns = [
        Column("Bus", [system.buses.ids[bus] for bus in watch.buses[order]]),
        Column("Monitored branch", [system.branches.ids[branch] for branch in watch.branches[order]]),
        Column("Inflow at peak load", watch.inflow_mw[order].tolist(), "MW", 4),
        Column("Rating", system.branches.rating_mva[watch.branches[order]].tolist(), "MW"),
    ]
    return [Table("monitored", "The branches that are monitored", columns)] if len(order) else []


def _predicted_table(watch: Watch) -> list[Table]:
    prediction, system, rows = watch.options.prediction, watch.system, []
    if prediction is None:
        return []
    for ahead in range(1, prediction.hours_ahead + 1):
        hour, profile = (prediction.hour + ahead) % 24, system.profile
        factor = max(float(profile.load_mw[np.searchsorted(profile.ends_h, (hour + 0.5) % profile.period_h)]), 1e-9)
        load_mw, load_mvar, sd_mw = (
            each.copy() for each in (system.buses.load_mw, system.buses.load_mvar, system.buses.load_sd_mw)
        )
        for id, history_mw in prediction.history_mw.items():
            bus, (mean, sd) = (
                system.buses.ids.index(id),
                conditional(history_mw, prediction.hour, ahead, prediction.measured_mw[id]),
            )
            load_mvar[bus] *= mean / factor / load_mw[bus]
            load_mw[bus], sd_mw[bus] = mean / factor, max(sd / factor, 1e-9)
        then = replace(system, buses=replace(system.buses, load_mw=load_mw, load_mvar=load_mvar, load_sd_mw=sd_mw))
        ((lolp, excess_mw),) = risks_at(replace(watch, system=then), np.array([factor]))
        rows += [
            (
                f"{hour:02}:00",
                system.buses.ids[bus],
                *map(float, (factor * load_mw[bus], factor * sd_mw[bus], lolp[at], excess_mw[at])),
            )
            for at, bus in enumerate(watch.buses)
        ]
    rows.sort(key=lambda row: -float(f"{row[4]:.9g}"))
    headers = (("Hour", ""), ("Bus", ""), ("Mean load", "MW"), ("Std. dev.", "MW"), ("LOLP", ""), ("EENS", "MWh"))
    note = (
        f"The loads at bus {listed(list(prediction.history_mw))} are conditioned on those measured at "
        f"{prediction.hour:02}:00; the others follow the first day of the profile. Outages keep their long-run "
        "probabilities."
    )
    columns = [Column(name, [row[at] for row in rows], unit, 4) for at, (name, unit) in enumerate(headers)]
    return [Table("prediction", "The next hours, highest risk first", columns, note)]


def _warnings(watch: Watch, eens_mwh: Floats) -> Iterator[str]:
    system = watch.system
    yield (
        "This screens for congestion and is not an adequacy result: it sees no shortage of generation, no islanding "
        "and no redispatch."
    )
    yield from operation.dead_island_warnings(system, system.profile.peak_mw)
    if unwatched := [system.buses.ids[bus] for bus in np.setdiff1d(system.load_buses, watch.buses)]:
        yield f"No rated branch is monitored at bus {listed(unwatched)}, which adds nothing to the system's EENS."
    if np.any(eens_mwh > system.buses.load_mw[watch.buses] * system.profile.energy_mwh):
        yield "At some buses the overload is more than their own load, so it is transit; G is shown as 0 there."
    if watch.options.outages != "none" and len(system.common_modes):
        yield "The common-mode groups are not used."


def _objections(system: NetworkSystem, options: Continuity) -> Iterator[Objection]:
    yield from operation.impedance_objections(system, needs_reactance=False)
    yield from operation.set_point_objections(system, with_voltages=True)
    loads, branches, prediction = system.load_bus_ids, system.branches, options.prediction
    if not loads:
        yield Objection("no bus has any load; give 'load_mw'")
    if len(np.unique(system.profile.load_mw)) * len(system.buses) > _MOST_WORK:
        yield Objection(f"the load levels times the buses may be at most {grouped(_MOST_WORK)}; give fewer 'levels'")
    for key, ids in (("monitored", options.monitored), ("prediction", prediction.history_mw if prediction else ())):
        yield from (
            Objection(f"'{id}' is no bus with load{suggestion(id, loads)}", key) for id in ids if id not in loads
        )
    for id, branch in ((id, branch) for id, branch in options.monitored.items() if id in loads):
        bus = system.buses.ids.index(id)
        if branch not in (own := branches.named(((branches.start == bus) | (branches.end == bus)) & branches.rated)):
            yield Objection(f"'{branch}' is no rated branch at bus '{id}'{suggestion(branch, own)}", "monitored")
    if prediction is None:
        return
    if set(prediction.history_mw) != set(prediction.measured_mw):
        yield Objection("'history_mw' and 'measured_mw' must name the same buses", "prediction")
    if any(len(series) % 24 or len(series) < 72 for series in prediction.history_mw.values()):
        yield Objection("each history must cover three or more whole days, hour by hour", "prediction")
    if system.correlation is not None and not set(prediction.history_mw) <= set(
        system.buses.named(system.buses.load_sd_mw > 0)
    ):
        yield Objection("beside 'correlations', each bus with a history needs a 'load_sd_mw'", "prediction")


METHOD = Method(
    type="continuity",
    system=NetworkSystem,
    options=Continuity,
    run=run,
    offers=lambda system, options: {SYSTEM: Offer(HEADLINE), "bus": Offer(_AT_A_BUS, system.load_bus_ids)},
    objections=_objections,
    tolerance=1e-6,
    title="Continuity by congestion",
    description="At each level of the load, the distribution of the power that a bus receives over its main branch is "
    "held against that branch's rating. It ranks the buses by congestion, and is not an adequacy result.",
)
