"""Why the composite methods cannot run on a network."""

from collections.abc import Iterator

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.contract import Objection
from gridproof.methods.network import needs
from gridproof.methods.network.components import failing
from gridproof.methods.network.composite.curtailment_lp import CurtailmentLp, Infeasible
from gridproof.methods.network.composite.model import plain_grid
from gridproof.methods.network.composite.options import RULE_FIELDS, SheddingOptions
from gridproof.methods.network.objections import flaw_objections, impedance_objections
from gridproof.methods.network.solvers.dc import DcNetwork
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import quoted


def shedding_objections(system: NetworkSystem, options: SheddingOptions) -> Iterator[Objection]:
    if faulty := flaw_objections(system, needs.of_shedding(with_flows=options.analysis == "flows")):
        yield from faulty
        return
    found = list(_load_objections(system))
    if options.analysis == "flows":
        found += impedance_objections(system, needs_reactance=True)
        found = found or list(_shifter_objections(system))
    yield from found
    if name := RULE_FIELDS.get(options.shedding):
        lacking = system.buses.named(np.isnan(getattr(system.buses, name)) & (system.buses.load_mw > 0))
        if lacking:
            yield Objection(f"every bus with load needs '{name}'; it is missing for {quoted(lacking)}", "shedding")


def _load_objections(system: NetworkSystem) -> Iterator[Objection]:
    if len(system.load_buses):
        return
    units = system.units
    if drawing := units.named(units.least_draw_mw + units.optional_draw_mw > 0):
        yield Objection(
            f"no bus has any load, and what the units {quoted(drawing)} draw is not counted as load; give it as "
            "'load_mw' of their buses, and remove those units"
        )
    else:
        yield Objection("no bus has any load; give 'load_mw'")


def _shifter_objections(system: NetworkSystem) -> Iterator[Objection]:
    """Refuses phase shifters that overload a branch whatever is shed, with nothing out.

    Shedding all load is a solution unless the shifters alone overload a branch. The least load then helps least.
    """
    branches, nothing = system.branches, np.zeros(len(system.buses))
    if not (branches.shift_deg.any() and branches.rated.any()):
        return
    network = DcNetwork(system, system.islands() == np.arange(len(nothing)))
    overloaded = branches.named(np.abs(network.flows_mw(network.angles(nothing, nothing))) > branches.rating_mva)
    if not overloaded:
        return
    options = SheddingOptions()
    grid = plain_grid(system, options, failing(system))
    capacity_mw = system.at_buses(grid.unit_bus, grid.capacity_mw)
    try:
        CurtailmentLp(system, grid, options).dispatch_mw(capacity_mw, float(system.profile.load_mw.min()))
    except Infeasible:
        yield Objection(
            f"with nothing out, the 'shift_deg' of {quoted(branches.named(branches.shift_deg != 0))} overloads "
            f"{quoted(overloaded)} whatever load is shed; lower the shift, or raise the ratings"
        )
    except ComputationError:  # The solver gave up, which proves nothing against the shifters.
        return
