"""Flows and voltages of one state of a network."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.network import needs
from gridproof.methods.network.power_flow import cautions
from gridproof.methods.network.solvers import margins, operation
from gridproof.methods.network.solvers.ac import AcNetwork, reactive_range
from gridproof.methods.network.solvers.dc import DcNetwork
from gridproof.methods.network.solvers.operation import Phasors
from gridproof.methods.network.solvers.optimal import OptimalFlow, opf_objections
from gridproof.methods.options import OptionError, Options
from gridproof.numerics.arrays import Flags, Floats
from gridproof.results.catalogue import HEADLINE
from gridproof.results.exhibits import Axis, Fact
from gridproof.results.result import SYSTEM, Estimate, Result, exact, undefined
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed


class PowerFlow(Options):
    solver: Literal["ac", "dc", "opf", "dc-opf"] = "ac"
    """`ac` and `dc` take the units' dispatch as given; `opf` and `dc-opf` find the cheapest one."""
    reactive_limits: bool = False
    """With `ac`: whether units let go of their voltage at their reactive limits."""
    enforce_ratings: bool = True
    """With an optimal flow: whether the ratings limit the flows, or only measure them."""
    load_factor: Annotated[float, Field(ge=0, le=1000)] | None = None
    """The factor on every load; by default the peak of the load profile."""
    wind_share: Annotated[float, Field(ge=0, le=1)] | None = None
    """The output of every wind farm as a share of its capacity; by default its mean output."""

    @model_validator(mode="after")
    def _fits_the_solver(self) -> Self:
        if self.reactive_limits and self.solver != "ac":
            raise OptionError("reactive_limits", "'reactive_limits' applies only to the solver 'ac'")
        if not self.enforce_ratings and not self.is_optimal:
            raise OptionError("enforce_ratings", "'enforce_ratings' applies only to an optimal power flow")
        return self

    @property
    def is_optimal(self) -> bool:
        return self.solver.endswith("opf")

    @property
    def settings(self) -> str:
        """Only results with the same settings are compared."""
        changed = self.model_dump(exclude_defaults=True) | {"solver": self.solver}
        return ", ".join(f"{key}: {str(value).lower()}" for key, value in sorted(changed.items()))

    @property
    def is_linear(self) -> bool:
        return self.solver.startswith("dc")


@dataclass(frozen=True)
class _State:
    voltage_pu: Floats
    angle: Floats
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
        return np.asarray(np.maximum(np.abs(self.at_start_mva), np.abs(self.at_end_mva)))


def run(system: NetworkSystem, options: PowerFlow, context: Context) -> Result:
    factor = system.profile.peak_mw if options.load_factor is None else options.load_factor
    wind_mw = operation.wind_mw(system, options.wind_share) * operation.roles(system).energised
    state = (_dc_state if options.is_linear else _ac_state)(system, options, factor, wind_mw)
    loading = 100 - margins.stability_margins(system, state.apparent_mva[:, None])[:, 0]
    rated = dict(
        zip(system.branches.named(system.branches.rated), loading[system.branches.rated].tolist(), strict=True)
    )
    return Result(
        period_h=None,
        indices=[*margins.no_adequacy(), *_indices(system, options, state)],
        facts=[
            Fact("Solver", options.solver),
            Fact("Load", factor * float(system.buses.load_mw.sum()), "MW"),
            Fact("Output of the units", float(state.output_mw.sum()), "MW"),
            *([Fact("Wind", float(wind_mw.sum()), "MW")] if system.wind_farms else []),
        ],
        graphs=diagram(system, "Loading of the branches", "", Axis("Loading", "%"), at_branches=rated) if rated else [],
        assumptions=list(_assumptions(system, options, factor, state)),
        warnings=list(_warnings(system, options, factor, state)),
    )


def _ac_state(system: NetworkSystem, options: PowerFlow, factor: float, wind_mw: Floats) -> _State:
    network, base, load_mva = AcNetwork(system), system.base_mva, operation.load_mva(system, factor)
    given, limited = (operation.injections_mva(system, factor) + wind_mw) / base, np.zeros(len(wind_mw), bool)
    imbalance_mw, link_flow_mw = np.zeros(len(wind_mw)), system.dc_lines.flow_mw
    if options.is_optimal:
        voltage, _, output_mw, _, link_flow_mw = OptimalFlow(system, options.enforce_ratings).solve(load_mva - wind_mw)
    else:
        if options.reactive_limits:
            voltage, limited = network.solve_within(given, *reactive_range(system, factor))
        else:
            voltage = network.solve(given)
        imbalance_mw = base * (network.powers(voltage) - given).real
        output_mw = _outputs(system, factor, imbalance_mw)
    at_start, at_end = (base * flow[:, 0] for flow in network.flows(voltage[:, None]))
    reactive_mvar = (base * network.powers(voltage) + load_mva).imag
    reactive_mvar[~np.isin(np.arange(len(voltage)), np.append(system.units.bus, system.dc_lines.terminals))] = 0.0
    at_limit = system.buses.named(limited)
    return _State(
        np.abs(voltage),
        np.angle(voltage),
        at_start,
        at_end,
        output_mw,
        reactive_mvar,
        imbalance_mw,
        link_flow_mw,
        at_limit,
    )


def _dc_state(system: NetworkSystem, options: PowerFlow, factor: float, wind_mw: Floats) -> _State:
    role, buses = operation.roles(system), system.buses
    network = DcNetwork(system, role.slack | ~role.energised)
    imbalance_mw, link_flow_mw = np.zeros(len(buses)), system.dc_lines.flow_mw
    if options.is_optimal:
        optimal = OptimalFlow(system, options.enforce_ratings, linear=True)
        _, angle, output_mw, _, link_flow_mw = optimal.solve(operation.load_mva(system, factor) - wind_mw)
    else:
        given_mw = operation.injections_mva(system, factor).real + wind_mw - buses.shunt_mw
        angle = network.angles(given_mw, np.where(role.slack, np.radians(np.nan_to_num(buses.angle_deg)), 0.0))
        imbalance_mw = network.incidence.T @ network.flows_mw(angle) - given_mw
        output_mw = _outputs(system, factor, imbalance_mw)
    flow = (network.flows_mw(angle) * role.energised[system.branches.start]).astype(np.complex128)
    return _State(np.ones(len(buses)), angle, flow, -flow, output_mw, np.zeros(len(buses)), imbalance_mw, link_flow_mw)


def _outputs(system: NetworkSystem, factor: float, imbalance_mw: Floats) -> Floats:
    """The units at a slack bus share its imbalance in proportion to their capacities."""
    units, weight = system.units, np.maximum(system.units.capacity_mw, 1e-9)
    role = operation.roles(system)
    share = weight / system.at_buses(units.bus, weight)[units.bus] * (role.slack & ~role.slack_converter)[units.bus]
    return np.asarray(operation.dispatch_mw(system, factor) + share * imbalance_mw[units.bus])


def _indices(system: NetworkSystem, options: PowerFlow, state: _State) -> Iterator[Estimate]:
    """The buses and branches with the least margin come first."""
    units, branches, energised = system.units, system.branches, operation.roles(system).energised
    apparent_mva, live = state.apparent_mva[:, None], energised[branches.start]
    stability = np.where(branches.rated, margins.stability_margins(system, apparent_mva)[:, 0], np.nan)
    voltage = np.where(energised, state.voltage_pu, np.nan)
    voltage_margin = margins.voltage_margins(system, voltage)
    cost_per_h = units.cost_per_h(state.output_mw[:, None]).sum()
    if options.is_optimal:
        cost_per_h += system.dc_lines.cost_per_h(state.link_flow_mw)
    totals = {
        "losses": (state.at_start_mva + state.at_end_mva).real.sum(),
        "cost": cost_per_h if units.has_cost.all() else np.nan,
        "VPN": margins.profile_variability(voltage[:, None], energised)[0],
        "TSAM": margins.available_margin(system, apparent_mva, live)[0] if (branches.rated & live).any() else np.nan,
    }
    values = {
        **{"voltage": voltage, "voltage_margin": voltage_margin, "reactive_output": state.reactive_output_mvar},
        **{"angle": np.where(energised, np.degrees(state.angle), np.nan), "output": state.output_mw},
        **{"flow": state.at_start_mva.real, "reactive_flow": state.at_start_mva.imag},
        **{"apparent_flow": apparent_mva[:, 0], "stability_margin": stability},
    }
    orders = {
        "bus": np.lexsort(np.round([voltage, voltage_margin], 9)),
        "branch": np.lexsort(np.round([-apparent_mva[:, 0], stability], 6)),
        "unit": np.argsort(-np.round(state.output_mw, 4), kind="stable"),
    }
    reasons = {"cost": "Not every unit has a cost.", "TSAM": margins.NO_RATINGS, "stability_margin": margins.NO_RATING}
    offers = _offers(system, options)
    for index in (index for index in offers[SYSTEM].indices if index in totals):
        estimate = undefined(index, reasons[index]) if np.isnan(totals[index]) else exact(index, totals[index])
        yield replace(estimate, basis=f"one state, {options.settings}")
    for kind, order in orders.items():
        ids = list(offers[kind].ids)
        for place, index in ((place, index) for place in order.tolist() for index in offers[kind].indices):
            value, at = values[index][place] + 0.0, f"{kind}/{ids[place]}"
            if np.isnan(value):
                yield undefined(
                    index, reasons.get(index) or (margins.NO_LIMITS if energised[place] else margins.DEAD), at
                )
            else:
                yield exact(index, value, at)


def _assumptions(system: NetworkSystem, options: PowerFlow, factor: float, state: _State) -> Iterator[str]:
    level = "its mean" if factor == 1 else f"{factor:g} times its mean"
    yield f"One state is solved: everything is in service, and every load is at {level}."
    if system.wind_farms:
        output = (
            "their mean output" if options.wind_share is None else f"{100 * options.wind_share:g} % of their capacity"
        )
        yield f"The wind farms give {output}, at unity power factor."
    if options.is_linear:
        yield "The flows are DC flows: no losses, no reactive power, and every voltage at 1 pu."
    if options.is_optimal:
        limits = "and the branches" if options.enforce_ratings else "but not the ratings"
        yield f"All units run, at the least total cost that respects the limits of the units, the buses {limits}."
        if not options.is_linear:
            yield "The optimum is a local one."
            yield from cautions.dispatchable_load_assumptions(system)
    else:
        yield operation.slack_assumption(system)
    if options.reactive_limits:
        yield f"Reactive limits hold but at the slack. At a limit: bus {listed(state.at_reactive_limit) or 'none'}."
    elif options.solver == "ac":
        yield "The units hold their voltage set-points, whatever reactive power that takes."
    yield margins.rating_assumption(system)


def _warnings(system: NetworkSystem, options: PowerFlow, factor: float, state: _State) -> Iterator[str]:
    yield from operation.dead_island_warnings(system, factor)
    yield from _violations(system, options, state)
    yield from cautions.collapse_warnings(system, state.voltage_pu)
    yield from cautions.negative_loss_warnings(system, options.is_optimal)
    yield from cautions.converter_slack_warnings(system, state.imbalance_mw)
    if options.solver == "opf":
        yield from cautions.dispatchable_load_warnings(system)
    yield from needs.warnings(system, {**needs.RATINGS, **needs.OUTPUT_LIMITS})
    if not options.is_linear:
        yield from needs.warnings(system, {**needs.VOLTAGE_LIMITS, **needs.REACTIVE_LIMITS})


def _violations(system: NetworkSystem, options: PowerFlow, state: _State) -> Iterator[str]:
    buses, branches, units, slack_mw = system.buses, system.branches, system.units, margins.BEYOND_PU * system.base_mva
    energised = operation.roles(system).energised
    without_range = [flaw.id for flaw in system.flaws if f"{flaw.table}.{flaw.field}" in needs.OUTPUT_LIMITS]
    found: dict[str, list[str]] = {
        "Above its rating: branch": branches.named(state.apparent_mva > branches.rating_mva + slack_mw),
        "Outside its range of output: unit": units.named(
            _outside(state.output_mw, np.minimum(units.minimum_mw, 0.0), units.capacity_mw, slack_mw)
            & ~np.isin(units.ids, without_range)
        ),
    }
    if not options.is_linear:
        low, high = (system.base_mva * limit for limit in reactive_range(system, 0.0))
        found["Outside its voltage limits: bus"] = buses.named(
            energised & _outside(state.voltage_pu, buses.voltage_min_pu, buses.voltage_max_pu, margins.BEYOND_PU)
        )
        found["Beyond the reactive limits of its units: bus"] = buses.named(
            _outside(state.reactive_output_mvar, low, high, slack_mw)
        )
    yield from (f"{what} {listed(ids)}." for what, ids in found.items() if ids)


def _outside(values: Floats, low: Floats, high: Floats, tolerance: float) -> Flags:
    return (values < low - tolerance) | (values > high + tolerance)


def _offers(system: NetworkSystem, options: PowerFlow) -> dict[str, Offer]:
    def only_ac(*indices: str) -> tuple[str, ...]:
        return () if options.is_linear else indices

    return {
        SYSTEM: Offer((*HEADLINE, "cost", "TSAM", *only_ac("losses", "VPN"))),
        "bus": Offer(("angle", *only_ac("voltage", "voltage_margin", "reactive_output")), system.buses.ids),
        "branch": Offer(("flow", "stability_margin", *only_ac("reactive_flow", "apparent_flow")), system.branches.ids),
        "unit": Offer(("output",), system.units.ids),
    }


def _objections(system: NetworkSystem, options: PowerFlow) -> Iterator[Objection]:
    if options.is_optimal:
        needed = needs.of_optimal_flow(system, options.is_linear, options.enforce_ratings)
    else:
        needed = needs.of_given_dispatch(system, options.is_linear, options.reactive_limits)
    if faulty := needs.objections(system, needed):
        yield from faulty
        return
    yield from operation.impedance_objections(system, options.is_linear)
    if options.is_optimal:
        yield from opf_objections(system, not options.is_linear)
    else:
        yield from operation.set_point_objections(system, not options.is_linear)
    if options.wind_share is not None and not system.wind_farms:
        yield Objection("'wind_share' has no effect, as the system has no wind farms", "wind_share")


METHOD = Method(
    type="power-flow",
    system=NetworkSystem,
    options=PowerFlow,
    run=run,
    offers=_offers,
    objections=_objections,
    tolerance=1e-6,
    title="Power flow",
    description="The flows and voltages of one state of the network are worked out from its loads and its generation. "
    "It shows how near that state is to the limits, but not how likely any state is.",
)
