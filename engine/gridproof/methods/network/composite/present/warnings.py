"""The warnings that the composite methods share, most of them on data that were written for one power flow."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.options import RULE_FIELDS
from gridproof.numerics.arrays import Floats
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

_NOTICEABLE_SHARE = 0.005
"""Of the peak load. Less than this may be left out without a warning, as the losses of the branches are larger."""
_COUNT_AS_LOAD = "To count it as load, add it to the 'load_mw' of its bus and remove the unit."


def model_warnings(model: CompositeModel) -> Iterator[str]:
    system = model.system
    yield from _missing_data_warnings(model)
    yield from _unused_data_warnings(model)
    yield from _switched_off_warnings(system)
    if model.options.analysis == "flows":
        yield from _drawn_power_warnings(system)
    else:
        yield from _unwatched_draw_warnings(system)
    if model.intact_loss is not None:
        yield from _intact_loss_warnings(system, *model.intact_loss)


def _missing_data_warnings(model: CompositeModel) -> Iterator[str]:
    system = model.system
    if not len(model.components):
        yield "No unit or branch has outage data, so none ever fails."
    else:
        for noun, each in (("unit", system.units), ("branch", system.branches)):
            if len(each) and not each.outages.given.any():
                yield f"No {noun} has outage data, so none fails on its own. If that is meant, give them a rate of 0."
    if model.options.analysis == "flows" and len(system.branches) and not system.branches.rated.any():
        yield "No branch has a 'rating_mva', so none is ever overloaded."


def _unused_data_warnings(model: CompositeModel) -> Iterator[str]:
    system = model.system
    for rule, name in RULE_FIELDS.items():
        if "shedding" not in model.options.model_fields_set and not np.isnan(getattr(system.buses, name)).all():
            yield f"The buses' '{name}' is not used. Write 'shedding: {rule}', or else name another rule."
    if system.wind_farms:
        farms = listed([farm.id for farm in system.wind_farms])
        yield f"This method counts on no output from the wind farms ({farms}), so it overstates the risk."
    if len(system.uncertain_loads):
        yield "This method holds the loads at their means and does not use 'load_sd_mw', so it understates the risk."


def _switched_off_warnings(system: NetworkSystem) -> Iterator[str]:
    """Names the units that are off. A case often has units off only because its own load does not need them."""
    if system.switched_off:
        ids, capacities_mw = zip(*system.switched_off, strict=True)
        yield (
            f"{sum(capacities_mw):g} MW of units ({listed(ids)}) are switched off in the data, and are never "
            "available. If they could be started, the risk is overstated. Under 'change' or 'set' of the units, write "
            "'in_service: true' to count them, or 'in_service: false' to confirm that they are off."
        )


def _unwatched_draw_warnings(system: NetworkSystem) -> Iterator[str]:
    """Names the units that only draw power, as the analysis of connectivity looks only at the paths to loads."""
    drawn_mw = system.units.least_draw_mw + system.units.optional_draw_mw
    if drawn_mw.any():
        yield (
            f"Units that only draw power ({listed(system.units.named(drawn_mw > 0))}) take up to {drawn_mw.sum():g} "
            f"MW. That demand is in no index, even where it is cut off. {_COUNT_AS_LOAD}"
        )


def _drawn_power_warnings(system: NetworkSystem) -> Iterator[str]:
    """Names all that takes power from the network without being a load."""
    units, links = system.units, system.dc_lines
    if units.least_draw_mw.any():
        yield (
            f"Units with a negative capacity ({listed(units.named(units.least_draw_mw > 0))}) draw "
            f"{units.least_draw_mw.sum():g} MW at all times, whatever their outage data. That is supplied before any "
            f"load, and is not counted as lost load where it cannot be supplied. {_COUNT_AS_LOAD}"
        )
    if units.optional_draw_mw.any():
        yield (
            f"Dispatchable loads or pumps ({listed(units.named(units.optional_draw_mw > 0))}) can draw a further "
            f"{units.optional_draw_mw.sum():g} MW. That demand is turned off before any load is shed, and is in no "
            f"index. {_COUNT_AS_LOAD}"
        )
    noticeable_mw = _NOTICEABLE_SHARE * system.profile.peak_mw * system.buses.load_mw[system.load_buses].sum()
    if (shunts_mw := np.maximum(system.buses.shunt_mw, 0.0).sum()) > noticeable_mw:
        yield (
            f"The shunts draw {shunts_mw:g} MW, which this method leaves out, so it understates the risk. To count "
            "that as load, move it from 'shunt_mw' to 'load_mw'."
        )
    if (losses_mw := np.abs(links.losses_mw(links.flow_mw)).sum()) > noticeable_mw:
        yield (
            f"The DC lines lose {losses_mw:g} MW at their given flows, which this method leaves out, so it "
            "understates the risk. To count that as load, add it to the 'load_mw' at their ends."
        )


def _intact_loss_warnings(system: NetworkSystem, shed_mw: Floats, deficit_mw: float) -> Iterator[str]:
    """Says why load is shed at peak with nothing out, if any is.

    `shed_mw` is by bus with load, and `deficit_mw` is the demand less the capacity.
    """
    total_mw = float(shed_mw.sum())
    if not total_mw:
        return
    if deficit_mw >= total_mw - SHORTFALL_TOLERANCE_MW:
        cause = "The units are too small for the demand: check their capacities and the scale of the load."
    elif deficit_mw > 0:
        cause = f"The units lack {deficit_mw:.4g} MW, and the network causes the rest: check capacities and ratings."
    else:
        cause = "The units would suffice: check the ratings, and that these buses are connected to them."
    ids = system.load_bus_ids
    worst = [ids[at] for at in np.argsort(-np.round(shed_mw, 4), kind="stable")[: np.count_nonzero(shed_mw)]]
    yield (
        f"With nothing out, the intact network already sheds {total_mw:.6g} MW at peak load, at bus {listed(worst)}. "
        f"The indices include this loss, which no outage causes. {cause}"
    )
