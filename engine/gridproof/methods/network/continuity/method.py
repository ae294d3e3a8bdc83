"""Continuity at each load bus from the overload of the branch that feeds it (Coroiu 2011, 5.16-5.26)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from pydantic import Field

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.network import needs
from gridproof.methods.network.continuity.monitored_branches import Watch, risks_at, watch_of
from gridproof.methods.network.continuity.prediction import Prediction, predicted, prediction_objections
from gridproof.methods.network.power_flow import cautions
from gridproof.methods.network.probabilistic_flow import situations
from gridproof.methods.network.probabilistic_flow.linear import too_few_impulses
from gridproof.methods.network.probabilistic_flow.options import Impulses, OutageKinds
from gridproof.methods.network.solvers import margins, operation
from gridproof.methods.options import Options
from gridproof.numerics.arrays import Floats
from gridproof.numerics.ranking import largest_first
from gridproof.results.catalogue import HEADLINE, printed_unit
from gridproof.results.exhibits import Axis, Column, Exhibits, Table
from gridproof.results.result import SYSTEM, Estimate, Result, exact, rescaled, undefined
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import grouped, listed, suggestion

_AT_A_BUS = ("C", "G", "EENS", "LOLP", "LOLE")
_LEVELS_PER_BLOCK = 50
_MOST_WORK = 5_000_000
_SPLIT_CUTOFF = 1e-7
_BASIS = "a screen for congestion"
_ASSUMPTIONS = (
    "Whatever the monitored branch would bring to a bus above its rating, in MW, counts as load shed at that bus. It "
    "is not capped at the bus's load, though it may be transit, and shedding it would relieve the branch only in part.",
    "Flows are linear in the loads, the wind and the outages, around an AC power flow at each level of the load. The "
    "effects of outages are added up, and a branch whose loss would split the network is taken never to fail.",
)


class Continuity(Options):
    outages: OutageKinds = "none"
    """Which outage data to use."""
    monitored: dict[str, str] = Field(default_factory=dict)
    """By bus: the branch to watch. By default the one with the largest inflow at peak load."""
    impulses: Impulses | None = None
    """The number of impulses that stand for outages and wind; by default those are convolved in full, on a grid."""
    prediction: Prediction | None = None
    """The risk in the next hours, given the loads just measured."""


def run(system: NetworkSystem, options: Continuity, context: Context) -> Result:
    causes, profile = situations.outage_causes(system, options.outages), system.profile
    watch = watch_of(system, causes, options.impulses, options.monitored)
    levels, of_step = np.unique(profile.load_mw, return_inverse=True)
    blocks, found = np.split(levels, range(_LEVELS_PER_BLOCK, len(levels), _LEVELS_PER_BLOCK)), []
    for risks in context.map(risks_at, watch, blocks):
        found += risks
        context.progress(len(found) / len(levels))
    lole_h, eens_mwh = (np.array(found) * np.bincount(of_step, profile.durations_h)[:, None, None]).sum(axis=0)
    ids, axis = [system.buses.ids[bus] for bus in watch.buses], Axis("EENS", printed_unit("EENS", system.period_h))
    at_buses = dict(zip(ids, eens_mwh.tolist(), strict=True))
    outlook = predicted(watch, options.prediction) if options.prediction else Exhibits()
    return Result(
        period_h=system.period_h,
        approximate=True,
        indices=[replace(each, basis=_BASIS) for each in _indices(watch, lole_h, eens_mwh)],
        tables=[*_monitored_table(watch, eens_mwh), *outlook.tables],
        graphs=diagram(system, "Where congestion threatens supply", "", axis, at_buses) if eens_mwh.any() else [],
        assumptions=[
            *_ASSUMPTIONS,
            *situations.input_assumptions(system, options.outages),
            f"{operation.slack_assumption(system)} Its units never fail.",
            margins.rating_assumption(system),
        ],
        warnings=[*_warnings(watch, options, eens_mwh), *outlook.warnings],
    )


def _indices(watch: Watch, lole_h: Floats, eens_mwh: Floats) -> Iterator[Estimate]:
    system, energy_mwh = watch.system, watch.system.buses.load_mw * watch.system.profile.energy_mwh
    yield undefined("C", "The buses are screened one by one, which does not give the chance that any is short.")
    yield undefined("SAIFI", "The screen knows the probabilities of states, not how often they begin.")
    if len(watch.buses):
        total = exact("EENS", eens_mwh.sum())
        yield from (total, rescaled(total, "G", -1 / float(energy_mwh[system.load_buses].sum()), 1.0))
    else:
        yield from (undefined(index, "No rated branch feeds any bus.") for index in ("EENS", "G"))
    for place in largest_first(eens_mwh).tolist():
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
    order, system = largest_first(eens_mwh), watch.system
    columns = [
        Column("Bus", [system.buses.ids[bus] for bus in watch.buses[order]]),
        Column("Monitored branch", [system.branches.ids[branch] for branch in watch.branches[order]]),
        Column("Inflow at peak load", watch.inflow_mw[order].tolist(), "MW", 4),
        Column("Rating", system.branches.rating_mva[watch.branches[order]].tolist(), "MW"),
    ]
    note = "The inflow is that with everything in service and mean wind; it is negative where the bus exports."
    return [Table("monitored", "The branches that are monitored", columns, note)] if len(order) else []


def _warnings(watch: Watch, options: Continuity, eens_mwh: Floats) -> Iterator[str]:
    system = watch.system
    yield (
        "This screens for congestion and is not an adequacy result: it sees no shortage of generation, no islanding "
        "and no redispatch."
    )
    yield from operation.dead_island_warnings(system, system.profile.peak_mw)
    if unwatched := [system.buses.ids[bus] for bus in np.setdiff1d(system.load_buses, watch.buses)]:
        yield f"No rated branch is monitored at bus {listed(unwatched)}; the system's EENS and G take it as supplied."
    if np.any(eens_mwh > system.buses.load_mw[watch.buses] * system.profile.energy_mwh):
        yield "At some buses the overload is more than their own load, so it is transit; G is shown as 0 there."
    yield from situations.input_warnings(system, options.outages)
    if "common mode" in watch.causes.kinds:
        yield "The common-mode groups are not used."
    if split := situations.split_probability(system, watch.causes, _SPLIT_CUTOFF).value:
        yield f"Outages split the network with a probability of {split:.3g} or more. The load lost then is not counted."
    if options.impulses and (coarse := too_few_impulses(watch.inflows(system.profile.peak_mw), options.impulses)).any():
        buses = listed([system.buses.ids[bus] for bus in watch.buses[coarse]])
        yield f"The impulses are too few for bus {buses}, so the risk there moves in steps; leave 'impulses' out."
    yield from cautions.negative_loss_warnings(system, is_optimal=False)
    yield from cautions.converter_slack_warnings(system)


def _objections(system: NetworkSystem, options: Continuity) -> Iterator[Objection]:
    needed = needs.of_given_dispatch(system, is_linear=False, reactive_limits=False)
    if faulty := needs.objections(system, {**needed, **needs.RATINGS}):
        yield from faulty
        return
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
    if prediction is not None:
        yield from prediction_objections(system, prediction)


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
