"""What the report says of a power flow."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.network import needs
from gridproof.methods.network.power_flow.options import PowerFlow
from gridproof.methods.network.power_flow.state import OperatingPoint
from gridproof.methods.network.present import (
    converter_slack_warnings,
    dead_island_warnings,
    dispatchable_load_assumptions,
    dispatchable_load_warnings,
    faulty_limit_warnings,
    negative_loss_warnings,
    rating_assumption,
    slack_assumption,
)
from gridproof.methods.network.solvers import margins
from gridproof.methods.network.solvers.ac import reactive_range
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Flags, Floats
from gridproof.results.exhibits import Axis, Exhibits, Fact, Graph
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

_COLLAPSE_PU = 0.7
"""No network is run at a voltage as low as this, so the data are likely to be wrong."""


def exhibits(system: NetworkSystem, options: PowerFlow, point: OperatingPoint) -> Exhibits:
    facts = [
        Fact("Solver", options.solver),
        Fact("Load", point.load_factor * float(system.buses.load_mw.sum()), "MW"),
        Fact("Output of the units", float(point.output_mw.sum()), "MW"),
    ]
    if system.wind_farms:
        facts.append(Fact("Wind", float(point.wind_mw.sum()), "MW"))
    return Exhibits(
        facts=facts,
        graphs=_loading_map(system, point),
        assumptions=[
            *_state_assumptions(system, options, point),
            *_solver_assumptions(system, options, point),
            rating_assumption(system),
        ],
        warnings=list(_warnings(system, options, point)),
    )


def _loading_map(system: NetworkSystem, point: OperatingPoint) -> list[Graph]:
    rated = system.branches.rated
    if not rated.any():
        return []
    loading = 100 - margins.stability_margins(system, point.apparent_mva[:, None])[:, 0]
    shades = dict(zip(system.branches.named(rated), loading[rated].tolist(), strict=True))
    return diagram(system, "Loading of the branches", "", Axis("Loading", "%"), at_branches=shades)


def _state_assumptions(system: NetworkSystem, options: PowerFlow, point: OperatingPoint) -> Iterator[str]:
    level = "its mean" if point.load_factor == 1 else f"{point.load_factor:g} times its mean"
    yield f"One state is solved: everything is in service, and every load is at {level}."
    if system.wind_farms:
        if options.wind_share is None:
            yield "The wind farms give their mean output, at unity power factor."
        else:
            yield f"The wind farms give {100 * options.wind_share:g} % of their capacity, at unity power factor."


def _solver_assumptions(system: NetworkSystem, options: PowerFlow, point: OperatingPoint) -> Iterator[str]:
    if options.is_linear:
        yield "The flows are DC flows: no losses, no reactive power, and every voltage at 1 pu."
    if options.is_optimal:
        limits = "and the branches" if options.enforce_ratings else "but not the ratings"
        yield f"All units run, at the least total cost that respects the limits of the units, the buses {limits}."
        if not options.is_linear:
            yield "The optimum is a local one."
            yield from dispatchable_load_assumptions(system)
    else:
        yield slack_assumption(system)
    if options.reactive_limits:
        yield f"Reactive limits hold but at the slack. At a limit: bus {listed(point.at_reactive_limit) or 'none'}."
    elif options.solver == "ac":
        yield "The units hold their voltage set-points, whatever reactive power that takes."


def _warnings(system: NetworkSystem, options: PowerFlow, point: OperatingPoint) -> Iterator[str]:
    yield from dead_island_warnings(system, point.load_factor)
    yield from _active_power_violations(system, point)
    if not options.is_linear:
        yield from _voltage_and_reactive_violations(system, point)
    yield from _collapse_warnings(system, point.voltage_pu)
    yield from negative_loss_warnings(system, options.is_optimal)
    yield from converter_slack_warnings(system, point.imbalance_mw)
    if options.solver == "opf":
        yield from dispatchable_load_warnings(system)
    yield from faulty_limit_warnings(system, {**needs.RATINGS, **needs.OUTPUT_LIMITS})
    if not options.is_linear:
        yield from faulty_limit_warnings(system, {**needs.VOLTAGE_LIMITS, **needs.REACTIVE_LIMITS})


def _active_power_violations(system: NetworkSystem, point: OperatingPoint) -> Iterator[str]:
    branches, units, tolerance_mw = system.branches, system.units, margins.BEYOND_PU * system.base_mva
    if overloaded := branches.named(point.apparent_mva > branches.rating_mva + tolerance_mw):
        yield f"Above its rating: branch {listed(overloaded)}."
    without_range = [flaw.id for flaw in system.flaws if f"{flaw.table}.{flaw.field}" in needs.OUTPUT_LIMITS]
    outside = _outside(point.output_mw, np.minimum(units.minimum_mw, 0.0), units.capacity_mw, tolerance_mw)
    if ids := units.named(outside & ~np.isin(units.ids, without_range)):
        yield f"Outside its range of output: unit {listed(ids)}."


def _voltage_and_reactive_violations(system: NetworkSystem, point: OperatingPoint) -> Iterator[str]:
    buses = system.buses
    outside = _outside(point.voltage_pu, buses.voltage_min_pu, buses.voltage_max_pu, margins.BEYOND_PU)
    if ids := buses.named(outside & roles(system).energised):
        yield f"Outside its voltage limits: bus {listed(ids)}."
    low, high = (system.base_mva * limit for limit in reactive_range(system, 0.0))
    if ids := buses.named(_outside(point.reactive_output_mvar, low, high, margins.BEYOND_PU * system.base_mva)):
        yield f"Beyond the reactive limits of its units: bus {listed(ids)}."


def _outside(values: Floats, low: Floats, high: Floats, tolerance: float) -> Flags:
    return (values < low - tolerance) | (values > high + tolerance)


def _collapse_warnings(system: NetworkSystem, voltage_pu: Floats) -> Iterator[str]:
    low = roles(system).energised & (voltage_pu < _COLLAPSE_PU)
    if low.any():
        yield (
            f"The voltage falls to {voltage_pu[low].min():.3g} pu (bus {listed(system.buses.named(low))}). No start "
            "gave a higher solution, but no network runs like this; check the load, the taps and the phase shifts."
        )
