"""What the report says of the screen for congestion."""

from collections.abc import Iterator, Sequence

import numpy as np

from gridproof.methods.network.continuity.monitored_branches import MonitoredBranches
from gridproof.methods.network.continuity.options import Continuity, Prediction
from gridproof.methods.network.continuity.prediction import HourlyRisk
from gridproof.methods.network.present import (
    converter_slack_warnings,
    dead_island_warnings,
    input_assumptions,
    input_warnings,
    negative_loss_warnings,
    rating_assumption,
    slack_assumption,
)
from gridproof.methods.network.probabilistic_flow.linear import too_few_impulses
from gridproof.methods.network.probabilistic_flow.situations import split_probability
from gridproof.numerics.arrays import Floats
from gridproof.numerics.ranking import largest_first
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Exhibits, Graph, Table
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

_SPLIT_CUTOFF = 1e-7
"""Outage states down to this probability are searched for splits, which is enough for a warning."""
_ENOUGH_DAYS = 20
"""With a shorter history, the error of the fitted line matters beside the spread around it."""
_FAR_OUT_SDS = 4
"""A measured load so many standard deviations from its history's mean is outside what was fitted."""
_ROUNDING_MW = 1e-9
_ASSUMPTIONS = (
    "Whatever the monitored branch would bring to a bus above its rating, in MW, counts as load shed at that bus. It "
    "is not capped at the bus's load, though it may be transit, and shedding it would relieve the branch only in part.",
    "Flows are linear in the loads, the wind and the outages, around an AC power flow at each level of the load. The "
    "effects of outages are added up, and a branch whose loss would split the network is taken never to fail.",
)


def exhibits(monitored: MonitoredBranches, options: Continuity, eens_mwh: Floats) -> Exhibits:
    system = monitored.system
    return Exhibits(
        tables=_monitored_table(monitored, eens_mwh),
        graphs=_congestion_map(monitored, eens_mwh),
        assumptions=[
            *_ASSUMPTIONS,
            *input_assumptions(system, options.outages),
            f"{slack_assumption(system)} Its units never fail.",
            rating_assumption(system),
        ],
        warnings=list(_warnings(monitored, options, eens_mwh)),
    )


def _congestion_map(monitored: MonitoredBranches, eens_mwh: Floats) -> list[Graph]:
    if not eens_mwh.any():
        return []
    system = monitored.system
    shades = {system.buses.ids[bus]: value for bus, value in zip(monitored.buses, eens_mwh.tolist(), strict=True)}
    axis = Axis("EENS", printed_unit("EENS", system.period_h))
    return diagram(system, "Where congestion threatens supply", "", axis, shades)


def _monitored_table(monitored: MonitoredBranches, eens_mwh: Floats) -> list[Table]:
    order, system = largest_first(eens_mwh), monitored.system
    columns = [
        Column("Bus", [system.buses.ids[bus] for bus in monitored.buses[order]]),
        Column("Monitored branch", [system.branches.ids[branch] for branch in monitored.branches[order]]),
        Column("Inflow at peak load", monitored.inflow_mw[order].tolist(), "MW", 4),
        Column("Rating", system.branches.rating_mva[monitored.branches[order]].tolist(), "MW"),
    ]
    note = "The inflow is that with everything in service and mean wind; it is negative where the bus exports."
    return [Table("monitored", "The branches that are monitored", columns, note)] if len(order) else []


def _warnings(monitored: MonitoredBranches, options: Continuity, eens_mwh: Floats) -> Iterator[str]:
    system = monitored.system
    yield (
        "This screens for congestion and is not an adequacy result: it sees no shortage of generation, no islanding "
        "and no redispatch."
    )
    yield from dead_island_warnings(system, system.profile.peak_mw)
    if unwatched := [system.buses.ids[bus] for bus in np.setdiff1d(system.load_buses, monitored.buses)]:
        yield f"No rated branch is monitored at bus {listed(unwatched)}; the system's EENS and G take it as supplied."
    if np.any(eens_mwh > system.buses.load_mw[monitored.buses] * system.profile.energy_mwh):
        yield "At some buses the overload is more than their own load, so it is transit; G is shown as 0 there."
    yield from input_warnings(system, options.outages)
    if "common mode" in monitored.causes.kinds:
        yield "The common-mode groups are not used."
    if split := split_probability(system, monitored.causes, _SPLIT_CUTOFF).value:
        yield f"Outages split the network with a probability of {split:.3g} or more. The load lost then is not counted."
    if (
        options.impulses
        and (coarse := too_few_impulses(monitored.inflows(system.profile.peak_mw), options.impulses)).any()
    ):
        buses = listed([system.buses.ids[bus] for bus in monitored.buses[coarse]])
        yield f"The impulses are too few for bus {buses}, so the risk there moves in steps; leave 'impulses' out."
    yield from negative_loss_warnings(system, is_optimal=False)
    yield from converter_slack_warnings(system)


def outlook(system: NetworkSystem, prediction: Prediction, risks: Sequence[HourlyRisk]) -> Exhibits:
    """The table of the next hours, with the warnings about its histories."""
    columns = [
        Column("Hour", [f"{risk.hour:02}:00" for risk in risks], "", 4),
        Column("Bus", [risk.bus for risk in risks], "", 4),
        Column("Mean load", [risk.mean_load_mw for risk in risks], "MW", 4),
        Column("Std. dev.", [risk.load_sd_mw for risk in risks], "MW", 4),
        Column("LOLP", [risk.lolp for risk in risks], "", 4),
        Column("EENS", [risk.eens_mwh for risk in risks], "MWh", 4),
    ]
    note = (
        f"The loads at bus {listed(list(prediction.history_mw))} are conditioned on those measured at "
        f"{prediction.hour:02}:00; the others follow the first day of the profile. Outages and wind keep their "
        "long-run probabilities."
    )
    tables = [Table("prediction", "The next hours, highest risk first", columns, note)] if risks else []
    return Exhibits(tables=tables, warnings=list(_history_warnings(system, prediction)))


def _history_warnings(system: NetworkSystem, prediction: Prediction) -> Iterator[str]:
    at_that_hour = {id: history[prediction.hour :: 24] for id, history in prediction.history_mw.items()}
    if short := [id for id, loads in at_that_hour.items() if len(loads) < _ENOUGH_DAYS]:
        yield (
            f"The history of bus {listed(short)} has fewer than {_ENOUGH_DAYS} days, so the prediction is rough and "
            "its spread too small."
        )
    far = [
        id
        for id, loads in at_that_hour.items()
        if abs(prediction.measured_mw[id] - loads.mean()) > _FAR_OUT_SDS * loads.std() + _ROUNDING_MW
    ]
    if far:
        yield f"The load measured at bus {listed(far)} is far outside its history, so the prediction extrapolates."
    if system.load_scale != 1:
        yield "'load_scale' does not apply to the histories and the measured loads."
