"""Why `continuity` cannot run on a network."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from gridproof.methods.contract import Objection
from gridproof.methods.network import needs
from gridproof.methods.network.continuity.options import Continuity, Prediction
from gridproof.methods.network.objections import flaw_objections, impedance_objections, set_point_objections
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import grouped, suggestion

_MOST_WORK = 5_000_000
"""Load levels times buses. Each level needs a power flow and a convolution for every bus."""
_LEAST_DAYS = 4
"""A line through the pairs of fewer days leaves no spread, for an hour after midnight."""


def objections(system: NetworkSystem, options: Continuity) -> Iterator[Objection]:
    needed = needs.of_given_dispatch(system, is_linear=False, reactive_limits=False)
    if faulty := flaw_objections(system, {**needed, **needs.RATINGS}):
        yield from faulty
        return
    yield from impedance_objections(system, needs_reactance=False)
    yield from set_point_objections(system, with_voltages=True)
    if not system.load_bus_ids:
        yield Objection("no bus has any load; give 'load_mw'")
    if len(np.unique(system.profile.load_mw)) * len(system.buses) > _MOST_WORK:
        yield Objection(f"the load levels times the buses may be at most {grouped(_MOST_WORK)}; give fewer 'levels'")
    yield from _unknown_buses(system, options.monitored, "monitored")
    if options.prediction is not None:
        yield from _unknown_buses(system, options.prediction.history_mw, "prediction")
    yield from _unknown_branches(system, options.monitored)
    if options.prediction is not None:
        yield from _prediction_objections(system, options.prediction)


def _unknown_buses(system: NetworkSystem, ids: Iterable[str], key: str) -> Iterator[Objection]:
    loads = system.load_bus_ids
    for id in ids:
        if id not in loads:
            yield Objection(f"'{id}' is no bus with load{suggestion(id, loads)}", key)


def _unknown_branches(system: NetworkSystem, monitored: Mapping[str, str]) -> Iterator[Objection]:
    loads, branches = system.load_bus_ids, system.branches
    for id, branch in monitored.items():
        if id not in loads:
            continue
        bus = system.buses.ids.index(id)
        own = branches.named(((branches.start == bus) | (branches.end == bus)) & branches.rated)
        if branch not in own:
            yield Objection(f"'{branch}' is no rated branch at bus '{id}'{suggestion(branch, own)}", "monitored")


def _prediction_objections(system: NetworkSystem, prediction: Prediction) -> Iterator[Objection]:
    histories = prediction.history_mw
    if not histories or set(histories) != set(prediction.measured_mw):
        yield Objection("'history_mw' and 'measured_mw' must name the same buses, one or more", "prediction")
    for id, series in histories.items():
        hours = len(series)
        if hours % 24 or hours < 24 * _LEAST_DAYS:
            wanted = f"{_LEAST_DAYS} or more whole days, hour by hour"
            yield Objection(f"the history of bus '{id}' has {hours} values; it must cover {wanted}", "prediction")
    if system.correlation is not None and not set(histories) <= set(system.buses.named(system.buses.load_sd_mw > 0)):
        yield Objection("beside 'correlations', each bus with a history needs a 'load_sd_mw'", "prediction")
