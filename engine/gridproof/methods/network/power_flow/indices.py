"""The indices of one solved state, with the buses and branches that have the least margin first."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.network import notes
from gridproof.methods.network.power_flow.options import PowerFlow
from gridproof.methods.network.power_flow.state import OperatingPoint
from gridproof.methods.network.solvers import margins
from gridproof.methods.network.solvers.operation import roles
from gridproof.results.catalogue import HEADLINE
from gridproof.results.result import SYSTEM, Estimate, exact, undefined
from gridproof.systems.network.model import NetworkSystem

_VOLTAGE_DECIMALS, _FLOW_DECIMALS, _OUTPUT_DECIMALS = 9, 6, 4
"""Values are rounded before they are ranked, so that the solver's last digits do not decide between equals."""


def provides(system: NetworkSystem, options: PowerFlow) -> dict[str, ProvidedIndices]:
    def only_ac(*indices: str) -> tuple[str, ...]:
        return () if options.is_linear else indices

    return {
        SYSTEM: ProvidedIndices((*HEADLINE, "cost", "TSAM", *only_ac("losses", "VPN"))),
        "bus": ProvidedIndices(("angle", *only_ac("voltage", "voltage_margin", "reactive_output")), system.buses.ids),
        "branch": ProvidedIndices(
            ("flow", "stability_margin", *only_ac("reactive_flow", "apparent_flow")), system.branches.ids
        ),
        "unit": ProvidedIndices(("output",), system.units.ids),
    }


def estimates(system: NetworkSystem, options: PowerFlow, point: OperatingPoint) -> list[Estimate]:
    offered = provides(system, options)
    totals = _totals(system, options, point)
    return [
        *margins.no_adequacy(),
        *(
            replace(totals[index], basis=f"one state, {options.settings}")
            for index in offered[SYSTEM].indices
            if index in totals
        ),
        *_of_buses(system, point, offered["bus"].indices),
        *_of_branches(system, point, offered["branch"].indices),
        *_of_units(system, point),
    ]


def _totals(system: NetworkSystem, options: PowerFlow, point: OperatingPoint) -> dict[str, Estimate]:
    energised = roles(system).energised
    live = energised[system.branches.start]
    totals = {
        "losses": exact("losses", (point.at_start_mva + point.at_end_mva).real.sum()),
        "VPN": exact("VPN", margins.profile_variability(point.voltage_pu[:, None], energised)[0]),
    }
    cost_per_h = system.units.cost_per_h(point.output_mw[:, None]).sum()
    if options.is_optimal:
        cost_per_h += system.dc_lines.cost_per_h(point.link_flow_mw)
    totals["cost"] = _estimate("cost", cost_per_h if system.units.has_cost.all() else np.nan, notes.NO_COSTS)
    margin = np.nan
    if (system.branches.rated & live).any():
        margin = margins.available_margin(system, point.apparent_mva[:, None], live)[0]
    totals["TSAM"] = _estimate("TSAM", margin, notes.NO_RATINGS)
    return totals


def _of_buses(system: NetworkSystem, point: OperatingPoint, indices: Collection[str]) -> Iterator[Estimate]:
    energised = roles(system).energised
    voltage_pu = np.where(energised, point.voltage_pu, np.nan)
    margin_pu = margins.voltage_margins(system, voltage_pu)
    values = {
        "angle": np.where(energised, np.degrees(point.angle_rad), np.nan),
        "voltage": voltage_pu,
        "voltage_margin": margin_pu,
        "reactive_output": point.reactive_output_mvar,
    }
    for bus in np.lexsort(np.round([voltage_pu, margin_pu], _VOLTAGE_DECIMALS)).tolist():
        reason = notes.NO_VOLTAGE_LIMITS if energised[bus] else notes.NOT_ENERGISED
        for index in indices:
            yield _estimate(index, values[index][bus], reason, f"bus/{system.buses.ids[bus]}")


def _of_branches(system: NetworkSystem, point: OperatingPoint, indices: Collection[str]) -> Iterator[Estimate]:
    branches, apparent_mva = system.branches, point.apparent_mva
    margin = np.where(branches.rated, margins.stability_margins(system, apparent_mva[:, None])[:, 0], np.nan)
    values = {
        "flow": point.at_start_mva.real,
        "reactive_flow": point.at_start_mva.imag,
        "apparent_flow": apparent_mva,
        "stability_margin": margin,
    }
    for branch in np.lexsort(np.round([-apparent_mva, margin], _FLOW_DECIMALS)).tolist():
        for index in indices:
            yield _estimate(index, values[index][branch], notes.NO_RATING, f"branch/{branches.ids[branch]}")


def _of_units(system: NetworkSystem, point: OperatingPoint) -> Iterator[Estimate]:
    for unit in np.argsort(-np.round(point.output_mw, _OUTPUT_DECIMALS), kind="stable").tolist():
        yield _estimate("output", point.output_mw[unit], notes.NOT_ENERGISED, f"unit/{system.units.ids[unit]}")


def _estimate(index: str, value: float, reason: str, at: str = SYSTEM) -> Estimate:
    """The exact value, or undefined for the given reason where it is NaN."""
    if np.isnan(value):
        return undefined(index, reason, at)
    return exact(index, value + 0.0, at)  # Adding 0 turns -0 into 0.
