"""Flows and voltages of one state of a network."""

from collections.abc import Iterator

from gridproof.methods.contract import Context, Method, Objection
from gridproof.methods.network import needs
from gridproof.methods.network.objections import (
    flaw_objections,
    impedance_objections,
    opf_objections,
    set_point_objections,
)
from gridproof.methods.network.power_flow import indices, present
from gridproof.methods.network.power_flow.options import PowerFlow
from gridproof.methods.network.power_flow.state import operating_point
from gridproof.results.result import Result
from gridproof.systems.network.model import NetworkSystem


def run(system: NetworkSystem, options: PowerFlow, context: Context) -> Result:
    """Flows, voltages and margins of one state, by an AC, DC or optimal power flow in MATPOWER's conventions.

    The DC flow is that of Stott, Jardim and Alsaç (2009). The margins are those of Sharifzadeh, Amjady and
    Gholamifard, eq. 13-15.
    """
    point = operating_point(system, options)
    estimates = indices.estimates(system, options, point)
    return Result(period_h=None, indices=estimates).extended(present.exhibits(system, options, point))


def _objections(system: NetworkSystem, options: PowerFlow) -> Iterator[Objection]:
    if options.is_optimal:
        needed = needs.of_optimal_flow(system, options.is_linear, options.enforce_ratings)
    else:
        needed = needs.of_given_dispatch(system, options.is_linear, options.reactive_limits)
    if faulty := flaw_objections(system, needed):
        yield from faulty
        return
    yield from impedance_objections(system, options.is_linear)
    if options.is_optimal:
        yield from opf_objections(system, not options.is_linear)
    else:
        yield from set_point_objections(system, not options.is_linear)
    if options.wind_share is not None and not system.wind_farms:
        yield Objection("'wind_share' has no effect, as the system has no wind farms", "wind_share")


METHOD = Method(
    type="power-flow",
    system=NetworkSystem,
    options=PowerFlow,
    run=run,
    provides=indices.provides,
    objections=_objections,
    tolerance=1e-6,
    title="Power flow",
    description="The flows and voltages of one state of the network are worked out from its loads and its generation. "
    "It shows how near that state is to the limits, but not how likely any state is.",
)
