"""A network, with its rule of shedding, as the arrays that the screen and the linear programme work on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from gridproof.methods.network.components import Components
from gridproof.methods.network.composite import cautions
from gridproof.methods.network.present import rating_assumption
from gridproof.methods.options import Options
from gridproof.numerics.arrays import Floats, Ints
from gridproof.results.catalogue import is_year
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

RULE_FIELDS = {"priority": "priority", "cost": "shedding_cost_per_mwh"}
_RULES = {
    "proportional": "The least possible load is shed.",
    "priority": "The least possible load is shed, and of that as little as possible at the buses of higher priority.",
    "cost": "Load is shed at the least cost, which may be more load than is needed; among equal costs, the least load.",
}


class SheddingOptions(Options):
    shedding: Literal["proportional", "priority", "cost"] = "proportional"
    """How the load to be shed is split between the buses."""
    analysis: Literal["flows", "connectivity"] = "flows"
    """With `connectivity`, a load is served whenever it has a path to a unit that is available."""


class Grid(NamedTuple):
    """What the screen needs. Loads are those at a factor of 1, and flows are DC flows in MW."""

    load_mw: Floats
    infeed_mw: Floats
    """Negative loads, which may be turned down."""
    drawn_mw: Floats
    """What units of negative capacity take at each bus. It does not follow the factor, and comes before the loads."""
    tier: Ints
    """Buses of a lower tier shed first."""
    unit_bus: Ints
    capacity_mw: Floats
    start: Ints
    end: Ints
    rating_mw: Floats
    member_ends: Ints
    members: Ints
    """What each component takes out: the place of a unit, or that of a branch plus the number of units."""
    sensitivity: Floats
    """The flow on each branch (columns) per MW fed in at each bus; empty if no branch is rated."""
    load_flow_mw: Floats
    shift_flow_mw: Floats
    dispatch_mw: Floats
    """At each bus, where the search for a feasible dispatch starts."""


class IntactLoss(NamedTuple):
    """The loss at peak load with nothing out."""

    shed_mw: Floats
    """At each bus with load."""
    deficit_mw: float


@dataclass(frozen=True)
class Model:
    system: NetworkSystem
    options: SheddingOptions
    components: Components
    grid: Grid
    screened: bool
    """Whether the screen can be used."""
    customer_shares: Floats
    """Of each bus with load."""
    intact_loss: IntactLoss | None = None

    @property
    def places(self) -> int:
        """The system, and each bus with load."""
        return 1 + len(self.customer_shares)


def plain_grid(system: NetworkSystem, options: SheddingOptions, components: Components) -> Grid:
    """Without the sensitivities and the dispatch."""
    buses, units, branches = system.buses, system.units, system.branches
    load_mw, capacity_mw, rating_mw = (
        np.maximum(buses.load_mw, 0.0),
        np.maximum(units.capacity_mw, 0.0),
        branches.rating_mva,
    )
    infeed_mw, drawn_mw = np.maximum(-buses.load_mw, 0.0), system.at_buses(units.bus, units.least_draw_mw)
    if options.analysis == "connectivity":
        infeed_mw, drawn_mw = np.zeros(len(buses)), np.zeros(len(buses))
        capacity_mw, rating_mw = (
            (capacity_mw > 0) * load_mw.sum() * system.profile.peak_mw,
            np.full(len(branches), np.inf),
        )
    tier = np.zeros(len(buses), np.int64)
    if name := RULE_FIELDS.get(options.shedding):
        tier[system.load_buses] = np.unique(getattr(buses, name)[system.load_buses], return_inverse=True)[1]
    members: list[Sequence[int]] = [
        [*own_units, *(len(units) + branch for branch in own_branches)]
        for own_units, own_branches in zip(components.units, components.branches, strict=True)
    ]
    return Grid(
        load_mw,
        infeed_mw,
        drawn_mw,
        tier,
        units.bus.copy(),  # The kernel would be compiled again for arrays that are read-only.
        capacity_mw,
        branches.start.copy(),
        branches.end.copy(),
        rating_mw.copy(),
        np.cumsum([0, *map(len, members)]),
        np.array([member for own in members for member in own], dtype=np.int64),
        np.zeros((0, 0)),
        np.zeros(len(branches)),
        np.zeros(len(branches)),
        np.zeros(len(buses)),
    )


def customers(system: NetworkSystem) -> Floats | None:
    """At each bus with load; None if the scenario gives none."""
    counts = system.buses.customers[system.load_buses]
    return counts if np.nansum(counts) > 0 else None


def assumptions(model: Model) -> Iterator[str]:
    system, profile, rule = model.system, model.system.profile, model.options.shedding
    if model.options.analysis == "connectivity":
        yield "A load is served whenever it has a path to an available unit. Capacities and ratings are not considered."
    else:
        yield (
            "Flows are DC flows, without losses, shunts, voltages or reactive power. In every state the units are "
            "redispatched at once, anywhere from 0 to their capacity, and each island balances itself."
        )
        yield rating_assumption(system) + (" A rating in MVA is taken as MW." if system.branches.rated.any() else "")
        yield (
            f"Rule of shedding: {rule}. {_RULES[rule]} What is still open is shared in proportion to load, as far as "
            "the network allows: the largest share shed is made as small as possible, then the next."
        )
    groups = ", but for the common-mode groups" if len(system.common_modes) else ""
    yield f"A unit or branch is either available or out, independently of the others{groups}. None is maintained."
    if len(system.dc_lines) and model.options.analysis == "connectivity":
        yield "A DC line is a path in both directions, and never fails."
    elif len(system.dc_lines):
        yield "DC lines are controlled freely within their limits, have no losses and never fail."
    if model.options.analysis == "connectivity" and (system.buses.load_mw < 0).any():
        yield "A negative load is not a unit, so a path to it serves no load."
    if model.grid.infeed_mw.any():
        yield "A negative load is an infeed that follows the load profile, never fails and may be turned down."
    if profile.kind == "constant":
        yield "The load is constant. If it is a peak, the indices are annualised ones, far above a load curve's."
    else:
        yield "Every bus follows the same load profile, which runs in the listed order and then repeats."
    yield "Where a tenth of the load of a bus is shed, a tenth of its customers are without supply."
    if customers(system) is None:
        yield "No bus has a number of customers, so the system's customer indices weight the buses by their load."
    not_a_year = "" if is_year(profile.period_h) else ", which is not a year"
    yield f"Totals are over the period of {profile.period_h:g} h{not_a_year}."


def warnings(model: Model) -> Iterator[str]:
    system = model.system
    if not len(model.components):
        yield "No unit or branch has outage data, so none ever fails."
    else:
        for noun, each in (("unit", system.units), ("branch", system.branches)):
            if len(each) and not each.outages.given.any():
                yield f"No {noun} has outage data, so none fails on its own. If that is meant, give them a rate of 0."
    if model.options.analysis == "flows" and len(system.branches) and not system.branches.rated.any():
        yield "No branch has a 'rating_mva', so none is ever overloaded."
    for rule, name in RULE_FIELDS.items():
        if "shedding" not in model.options.model_fields_set and not np.isnan(getattr(system.buses, name)).all():
            yield f"The buses' '{name}' is not used. Write 'shedding: {rule}', or else name another rule."
    if system.wind_farms:
        farms = listed([farm.id for farm in system.wind_farms])
        yield f"This method counts on no output from the wind farms ({farms}), so it overstates the risk."
    if len(system.uncertain_loads):
        yield "This method holds the loads at their means and does not use 'load_sd_mw', so it understates the risk."
    yield from cautions.switched_off_warnings(system)
    if model.options.analysis == "flows":
        yield from cautions.drawn_power_warnings(system)
    else:
        yield from cautions.unwatched_draw_warnings(system)
    if model.intact_loss is not None:
        yield from cautions.intact_loss_warnings(system, *model.intact_loss)
