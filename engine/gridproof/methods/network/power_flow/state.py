"""Solves the one state that `power-flow` reports."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gridproof.methods.network.power_flow.options import PowerFlow
from gridproof.methods.network.solvers import operation
from gridproof.methods.network.solvers.ac import AcNetwork, reactive_range
from gridproof.methods.network.solvers.dc import DcNetwork
from gridproof.methods.network.solvers.operation import Phasors
from gridproof.methods.network.solvers.optimal import OptimalFlow
from gridproof.numerics.arrays import Floats
from gridproof.systems.network.model import NetworkSystem

_LEAST_WEIGHT_MW = 1e-9
"""Lets slack units share an imbalance equally where none of them has any capacity."""


@dataclass(frozen=True, kw_only=True)
class OperatingPoint:
    """The voltages, flows and outputs of a solved network."""

    load_factor: float
    wind_mw: Floats
    voltage_pu: Floats
    angle_rad: Floats
    at_start_mva: Phasors
    at_end_mva: Phasors
    output_mw: Floats
    reactive_output_mvar: Floats
    imbalance_mw: Floats
    """What each slack bus feeds in beyond its given power; 0 in an optimal flow."""
    link_flow_mw: Floats
    at_reactive_limit: Sequence[str] = ()

    @property
    def apparent_mva(self) -> Floats:
        """The apparent flow of each branch, at its more loaded end."""
        return np.asarray(np.maximum(np.abs(self.at_start_mva), np.abs(self.at_end_mva)))


def operating_point(system: NetworkSystem, options: PowerFlow) -> OperatingPoint:
    """Solves the network with everything in service, at the load and the wind that the options ask for."""
    factor = system.profile.peak_mw if options.load_factor is None else options.load_factor
    wind_mw = operation.wind_mw(system, options.wind_share) * operation.roles(system).energised
    if options.is_linear:
        return _dc_point(system, options, factor, wind_mw)
    return _ac_point(system, options, factor, wind_mw)


def _ac_point(system: NetworkSystem, options: PowerFlow, factor: float, wind_mw: Floats) -> OperatingPoint:
    network, base, load_mva = AcNetwork(system), system.base_mva, operation.load_mva(system, factor)
    given, limited = (operation.injections_mva(system, factor) + wind_mw) / base, np.zeros(len(wind_mw), bool)
    imbalance_mw, link_flow_mw = np.zeros(len(wind_mw)), system.dc_lines.flow_mw
    if options.is_optimal:
        optimum = OptimalFlow(system, options.enforce_ratings).solve(load_mva - wind_mw)
        voltage, output_mw, link_flow_mw = optimum.voltage, optimum.output_mw, optimum.link_flow_mw
    else:
        if options.reactive_limits:
            voltage, limited = network.solve_within(given, *reactive_range(system, factor))
        else:
            voltage = network.solve(given)
        imbalance_mw = base * (network.powers(voltage) - given).real
        output_mw = _unit_outputs_mw(system, factor, imbalance_mw)
    at_start, at_end = (base * flow[:, 0] for flow in network.flows(voltage[:, None]))
    reactive_mvar = (base * network.powers(voltage) + load_mva).imag
    reactive_mvar[~np.isin(np.arange(len(voltage)), np.append(system.units.bus, system.dc_lines.terminals))] = 0.0
    return OperatingPoint(
        load_factor=factor,
        wind_mw=wind_mw,
        voltage_pu=np.abs(voltage),
        angle_rad=np.angle(voltage),
        at_start_mva=at_start,
        at_end_mva=at_end,
        output_mw=output_mw,
        reactive_output_mvar=reactive_mvar,
        imbalance_mw=imbalance_mw,
        link_flow_mw=link_flow_mw,
        at_reactive_limit=system.buses.named(limited),
    )


def _dc_point(system: NetworkSystem, options: PowerFlow, factor: float, wind_mw: Floats) -> OperatingPoint:
    role, buses = operation.roles(system), system.buses
    network = DcNetwork(system, role.slack | ~role.energised)
    imbalance_mw, link_flow_mw = np.zeros(len(buses)), system.dc_lines.flow_mw
    if options.is_optimal:
        optimal = OptimalFlow(system, options.enforce_ratings, linear=True)
        optimum = optimal.solve(operation.load_mva(system, factor) - wind_mw)
        angle, output_mw, link_flow_mw = optimum.angle, optimum.output_mw, optimum.link_flow_mw
    else:
        given_mw = operation.injections_mva(system, factor).real + wind_mw - buses.shunt_mw
        angle = network.angles(given_mw, np.where(role.slack, np.radians(np.nan_to_num(buses.angle_deg)), 0.0))
        imbalance_mw = network.incidence.T @ network.flows_mw(angle) - given_mw
        output_mw = _unit_outputs_mw(system, factor, imbalance_mw)
    flow = (network.flows_mw(angle) * role.energised[system.branches.start]).astype(np.complex128)
    return OperatingPoint(
        load_factor=factor,
        wind_mw=wind_mw,
        voltage_pu=np.ones(len(buses)),
        angle_rad=angle,
        at_start_mva=flow,
        at_end_mva=-flow,
        output_mw=output_mw,
        reactive_output_mvar=np.zeros(len(buses)),
        imbalance_mw=imbalance_mw,
        link_flow_mw=link_flow_mw,
    )


def _unit_outputs_mw(system: NetworkSystem, factor: float, imbalance_mw: Floats) -> Floats:
    """The output of each unit. Those at a slack bus share its imbalance in proportion to their capacities."""
    units, weight = system.units, np.maximum(system.units.capacity_mw, _LEAST_WEIGHT_MW)
    role = operation.roles(system)
    share = weight / system.at_buses(units.bus, weight)[units.bus] * (role.slack & ~role.slack_converter)[units.bus]
    return np.asarray(operation.dispatch_mw(system, factor) + share * imbalance_mw[units.bus])
