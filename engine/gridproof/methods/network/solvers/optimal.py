"""The optimal power flow at least cost, as one IPOPT model with the loads and the branches' states as parameters."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from gridproof.methods.network.solvers.ac import FalseSolution, NoConvergence, admittances
from gridproof.methods.network.solvers.angles import (
    MISFIT_DEG,
    STEADY_LIMIT_DEG,
    across_impedances_deg,
    dc_angles,
    reference_buses,
)
from gridproof.methods.network.solvers.operation import Phasors, roles
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.network.model import NetworkSystem, segments

_COLD: dict[str, Any] = {"print_level": 0, "sb": "yes", "tol": 1e-8, "max_iter": 300, "bound_relax_factor": 0.0}
"""IPOPT's settings for a start from nothing. Bounds are not relaxed, so that no limit is passed by a little."""
_PUSHES = ("bound_push", "bound_frac", "slack_bound_push", "slack_bound_frac", "mult_bound_push")
_WARM: dict[str, Any] = {
    **_COLD,
    **{f"warm_start_{push}": 1e-7 for push in _PUSHES},
    **{"warm_start_init_point": "yes", "mu_init": 1e-6, "max_iter": 60},
}
"""IPOPT's settings for a start from a nearby optimum, which small pushes and a small barrier do not move away from."""
_FUNCTIONS = {"grad_f": "nlp_grad_f", "jac_g": "nlp_jac_g", "hess_lag": "nlp_hess_l"}
"""The derivatives that the warm solver takes over from the cold one, as they take long to build."""
_WIDEST_START_PU = 1e3
"""Bounds are cut to this size for a cold start, so that a huge limit does not put the start far away."""


class OptimalDispatch(NamedTuple):
    voltage: Phasors
    angle: Floats
    output_mw: Floats
    cost_per_h: float
    link_flow_mw: Floats


def equal_angles(system: NetworkSystem) -> Floats | None:
    """The angle of the first slack at every bus; None if phase shifts or other slacks make that a poor start."""
    given = np.radians(np.nan_to_num(system.buses.angle_deg[reference_buses(system, roles(system))]))
    largest_deg = max(np.abs(system.branches.shift_deg).max(initial=0.0), np.degrees(np.ptp(given)))
    return np.full(len(system.buses), given[0]) if largest_deg <= MISFIT_DEG else None


def start_angles(system: NetworkSystem) -> Floats:
    """The angles to start from. The dispatch is not known yet, so any DC angles are those without load."""
    if (equal := equal_angles(system)) is not None:
        return equal
    return dc_angles(system, roles(system), np.ones(len(system.branches), bool), np.zeros(len(system.buses)))


class OptimalFlow:
    """The optimal power flow of one network, built once and solved for many states. With `linear` it is a DC one."""

    def __init__(self, system: NetworkSystem, enforce_ratings: bool = True, linear: bool = False) -> None:
        import casadi

        self._system, self._linear, self._anchor = system, linear, dict[str, Any]()
        # A second fixed angle in an island would be a constraint on the dispatch.
        self._slack = reference_buses(system, roles(system))
        self._start_angle = start_angles(system)
        self._holds_power_factor = ~np.isnan(system.units.held_mvar_per_mw)
        curves = (*system.units.cost_points, *system.dc_lines.cost_points)
        self._curved = {place: points for place, points in enumerate(curves) if points}
        bounds = self._bounds(np.ones(len(system.units), bool))
        unknowns = {name: casadi.SX.sym(name, len(low)) for name, (low, _) in bounds.items()}
        given = {"load_p": len(system.buses), "load_q": len(system.buses)}
        given |= {"branches_in": len(system.branches), "units_up": len(system.units)}
        parameters = {name: casadi.SX.sym(name, size) for name, size in given.items()}
        constraints = list(self._constraints(unknowns, parameters, enforce_ratings))
        problem = {
            "x": casadi.vertcat(*unknowns.values()),
            "p": casadi.vertcat(*parameters.values()),
            "f": self._cost(unknowns, parameters["units_up"]),
            "g": casadi.densify(casadi.vertcat(*(expression for expression, _, _ in constraints))),
        }
        self._limits = {
            key: np.concatenate([np.broadcast_to(each[side], each[0].numel()) for each in constraints])
            for key, side in (("lbg", 1), ("ubg", 2))
        }
        quiet = {"print_time": False, "calc_lam_p": False, "show_eval_warnings": False}
        self._cold = casadi.nlpsol("cold", "ipopt", problem, {**quiet, "ipopt": _COLD})
        derivatives = {key: self._cold.get_function(name) for key, name in _FUNCTIONS.items()}
        self._warm = casadi.nlpsol("warm", "ipopt", problem, {**quiet, **derivatives, "ipopt": _WARM})

    def solve(
        self, load_mva: Phasors, branches_in: Flags | bool = True, units_up: Flags | bool = True, anchor: bool = False
    ) -> OptimalDispatch:
        """The cheapest dispatch for this load, or `NoConvergence`.

        Later cases start from the one solved with `anchor`, so that none depends on the order of the others.
        """
        system, load = self._system, load_mva / self._system.base_mva
        states = np.broadcast_to(branches_in, len(system.branches)), np.broadcast_to(units_up, len(system.units))
        bounds = self._bounds(states[1])
        low, high = (np.concatenate(side) for side in zip(*bounds.values(), strict=True))
        case = {"p": np.concatenate([load.real, load.imag, *states]), "lbx": low, "ubx": high, **self._limits}
        found = self._warm(**case, **self._anchor) if self._anchor else None
        if found is None or self._warm.stats()["return_status"] != "Solve_Succeeded":
            found = self._cold(**case, x0=self._middle(low, high))
            if not self._cold.stats()["success"]:
                status = self._cold.stats()["return_status"].replace("_", " ").lower()
                raise NoConvergence(
                    f"the optimal power flow finds no solution (IPOPT: {status}). The limits may not allow this load, "
                    "or the wind may leave too little of it for the units' least outputs"
                )
        if anchor:
            self._anchor = {"x0": found["x"], "lam_x0": found["lam_x"], "lam_g0": found["lam_g"]}
        ends = np.cumsum([len(each) for each, _ in bounds.values()])
        angle, magnitude, output, _, link, *_ = np.split(found["x"].full().ravel(), ends)
        across_deg = across_impedances_deg(system, angle) * states[0]
        if not self._linear and across_deg.max(initial=0.0) > STEADY_LIMIT_DEG:
            raise FalseSolution(
                f"the optimal power flow finds only an unstable solution, with {across_deg.max():.0f}° across branch "
                f"'{system.branches.ids[across_deg.argmax()]}'. Check its phase shift and its limits on the angle"
            )
        voltage = magnitude * np.exp(1j * angle)
        return OptimalDispatch(voltage, angle, output * system.base_mva, float(found["f"]), link * system.base_mva)

    def _bounds(self, up: Flags) -> dict[str, tuple[Floats, Floats]]:
        """The lower and upper bounds of each group of unknowns, in per unit, with these units up."""
        system, base, free = self._system, self._system.base_mva, np.full(len(self._curved), np.inf)
        buses, units, links, slack = system.buses, system.units, system.dc_lines, self._slack
        angle, flat = np.radians(np.nan_to_num(buses.angle_deg)), np.ones(len(buses))
        q_up = np.concatenate([up & ~self._holds_power_factor, np.ones(2 * len(links), bool)]) & (not self._linear)
        q_min, q_max = np.append(units.q_min_mvar, links.q_min_mvar), np.append(units.q_max_mvar, links.q_max_mvar)
        least_flow_mw, most_flow_mw = links.flow_range_mw
        return {
            "angle": (np.where(slack, angle, -np.inf), np.where(slack, angle, np.inf)),
            "magnitude": (flat, flat) if self._linear else (buses.voltage_min_pu, buses.voltage_max_pu),
            "active": (up * units.minimum_mw / base, up * units.capacity_mw / base),
            "reactive": (np.where(q_up, q_min, 0.0) / base, np.where(q_up, q_max, 0.0) / base),
            "link": (least_flow_mw / base, most_flow_mw / base),
            "curve": (-free, free),
        }

    def _middle(self, low: Floats, high: Floats) -> Floats:
        """A cold start: each unknown midway between its bounds, and the angles at `start_angles`."""
        start = (
            np.clip(low, -_WIDEST_START_PU, _WIDEST_START_PU) + np.clip(high, -_WIDEST_START_PU, _WIDEST_START_PU)
        ) / 2
        start = np.where(np.isfinite(low) & np.isfinite(high), start, np.clip(0.0, low, high))
        start[: len(self._start_angle)] = self._start_angle
        return start

    def _priced(self, unknowns: dict[str, Any], units_up: Any) -> tuple[Any, Any]:
        """The powers that have a cost, those of the units and then of the DC lines; and whether each is available."""
        import casadi

        links_up = np.ones(len(self._system.dc_lines))
        return casadi.vertcat(unknowns["active"], unknowns["link"]), casadi.vertcat(units_up, links_up)

    def _cost(self, unknowns: dict[str, Any], units_up: Any) -> Any:
        import casadi

        system, (power, up) = self._system, self._priced(unknowns, units_up)
        constant, linear, square = np.vstack([system.units.cost_polynomial, system.dc_lines.cost_polynomial]).T
        output_mw = power * system.base_mva
        curves = casadi.sum1(unknowns["curve"]) * system.base_mva
        return casadi.sum1(up * constant + (output_mw * square + linear) * output_mw) + curves

    def _constraints(
        self, unknowns: dict[str, Any], parameters: dict[str, Any], enforce_ratings: bool
    ) -> Iterator[tuple[Any, Floats | float, Floats | float]]:
        """Each group of constraints with its bounds: power balances, ratings, angle limits and cost curves."""
        system, base = self._system, self._system.base_mva
        buses, branches, units, links = system.buses, system.branches, system.units, system.dc_lines
        angle, magnitude, link = unknowns["angle"], unknowns["magnitude"], unknowns["link"]
        across, live = _at(angle, branches.start) - _at(angle, branches.end), parameters["branches_in"]
        p_start, q_start, p_end, q_end = (live * flow for flow in self._flows(across, magnitude))
        active = self._summed(
            (units.bus, unknowns["active"]),
            (links.start, -link),
            (links.end, link * (1 - links.loss_share) - links.loss_mw / base),
            (branches.start, -p_start),
            (branches.end, -p_end),
        )
        yield active - parameters["load_p"] - magnitude**2 * (buses.shunt_mw / base), 0.0, 0.0
        rated = np.flatnonzero(branches.rated & enforce_ratings)
        rating = branches.rating_mva[rated] / base
        if self._linear:
            yield _at(p_start, rated), -rating, rating
        else:
            sources = np.append(units.bus, links.terminals), unknowns["reactive"]
            held = np.flatnonzero(self._holds_power_factor)
            following = units.bus[held], _at(unknowns["active"], held) * units.held_mvar_per_mw[held]
            reactive = self._summed(sources, following, (branches.start, -q_start), (branches.end, -q_end))
            yield reactive - parameters["load_q"] + magnitude**2 * (buses.shunt_mvar / base), 0.0, 0.0
            for p, q in ((p_start, q_start), (p_end, q_end)):
                yield _at(p**2 + q**2, rated), -np.inf, rating**2
        limited = np.flatnonzero(np.isfinite(branches.angle_min_deg) | np.isfinite(branches.angle_max_deg))
        yield (
            _at(live * across, limited),
            *np.radians([branches.angle_min_deg[limited], branches.angle_max_deg[limited]]),
        )
        power, up = self._priced(unknowns, parameters["units_up"])
        for place, (priced, points) in enumerate(self._curved.items()):
            for slope, offset in segments(points):
                line = slope * power[priced] + offset / base * up[priced]
                yield unknowns["curve"][place] - line, 0.0, np.inf

    def _flows(self, across: Any, magnitude: Any) -> tuple[Any, Any, Any, Any]:
        """The active and reactive power that enter each branch at its start, and then at its end."""
        import casadi

        branches = self._system.branches
        if self._linear:
            flow = (across - np.radians(branches.shift_deg)) / (branches.x_pu * branches.tap)
            return flow, 0 * flow, -flow, 0 * flow
        y, at_start, at_end = admittances(self._system), _at(magnitude, branches.start), _at(magnitude, branches.end)
        cos, sin = at_start * at_end * casadi.cos(across), at_start * at_end * casadi.sin(across)
        return (
            at_start**2 * y.start_start.real + cos * y.start_end.real + sin * y.start_end.imag,
            -(at_start**2) * y.start_start.imag + sin * y.start_end.real - cos * y.start_end.imag,
            at_end**2 * y.end_end.real + cos * y.end_start.real - sin * y.end_start.imag,
            -(at_end**2) * y.end_end.imag - sin * y.end_start.real - cos * y.end_start.imag,
        )

    def _summed(self, *parts: tuple[Ints, Any]) -> Any:
        """The total at each bus of several parts, each of which is a list of buses with a value for each."""
        import casadi

        bus = np.concatenate([buses for buses, _ in parts]).tolist()
        pattern = casadi.Sparsity.triplet(len(self._system.buses), len(bus), bus, list(range(len(bus))))
        return casadi.mtimes(
            casadi.DM(pattern, 1.0), casadi.vertcat(*(values for buses, values in parts if len(buses)))
        )


def _at(vector: Any, places: Ints) -> Any:
    return vector[places.tolist(), 0]
