"""The assumptions that the composite methods share."""

from collections.abc import Iterator

from gridproof.methods.network.composite.model import CompositeModel, customers
from gridproof.methods.network.present import rating_assumption
from gridproof.results.catalogue import is_year
from gridproof.systems.network.model import NetworkSystem

_RULES = {
    "proportional": "The least possible load is shed.",
    "priority": "The least possible load is shed, and of that as little as possible at the buses of higher priority.",
    "cost": "Load is shed at the least cost, which may be more load than is needed; among equal costs, the least load.",
}

EVERY_RISE_ASSUMPTION = (
    "Frequencies count in continuous time. In SAIFI, every rise in the share of a bus's load that is shed interrupts "
    "that share of its customers. That is an upper bound on the count that takes each event once, at its deepest, "
    "which only sequential Monte Carlo can follow."
)


def model_assumptions(model: CompositeModel) -> list[str]:
    if model.options.analysis == "connectivity":
        analysis = [
            "A load is served whenever it has a path to an available unit. Capacities and ratings are not considered."
        ]
    else:
        analysis = list(_of_flows(model))
    return [*analysis, *_of_components(model), *_of_load(model.system)]


def _of_flows(model: CompositeModel) -> Iterator[str]:
    system, rule = model.system, model.options.shedding
    yield (
        "Flows are DC flows, without losses, shunts, voltages or reactive power. In every state the units are "
        "redispatched at once, anywhere from 0 to their capacity, and each island balances itself."
    )
    if system.branches.rated.any():
        yield f"{rating_assumption(system)} A rating in MVA is taken as MW."
    else:
        yield rating_assumption(system)
    yield (
        f"Rule of shedding: {rule}. {_RULES[rule]} What is still open is shared in proportion to load, as far as "
        "the network allows: the largest share shed is made as small as possible, then the next."
    )


def _of_components(model: CompositeModel) -> Iterator[str]:
    system, by_connectivity = model.system, model.options.analysis == "connectivity"
    others = "the others, but for the common-mode groups" if len(system.common_modes) else "the others"
    yield f"A unit or branch is either available or out, independently of {others}. None is maintained."
    if len(system.dc_lines) and by_connectivity:
        yield "A DC line is a path in both directions, and never fails."
    elif len(system.dc_lines):
        yield "DC lines are controlled freely within their limits, have no losses and never fail."
    if by_connectivity and (system.buses.load_mw < 0).any():
        yield "A negative load is not a unit, so a path to it serves no load."
    if model.grid.infeed_mw.any():
        yield "A negative load is an infeed that follows the load profile, never fails and may be turned down."


def _of_load(system: NetworkSystem) -> Iterator[str]:
    profile = system.profile
    if profile.kind == "constant":
        yield "The load is constant. If it is a peak, the indices are annualised ones, far above a load curve's."
    else:
        yield "Every bus follows the same load profile, which runs in the listed order and then repeats."
    yield "Where a tenth of the load of a bus is shed, a tenth of its customers are without supply."
    if customers(system) is None:
        yield "No bus has a number of customers, so the system's customer indices weight the buses by their load."
    if is_year(profile.period_h):
        yield f"Totals are over the period of {profile.period_h:g} h."
    else:
        yield f"Totals are over the period of {profile.period_h:g} h, which is not a year."
