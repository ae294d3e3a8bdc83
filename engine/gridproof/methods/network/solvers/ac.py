"""The AC power flow: Newton's method in polar form, and a fixed-Jacobian iteration for many injections at once.

Powers are in per unit. In a batch, each column is one case.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.network.solvers.angles import MISFIT_DEG, STEADY_LIMIT_DEG, across_impedances_deg, dc_angles
from gridproof.methods.network.solvers.operation import Phasors, roles
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.network.model import NetworkSystem

TOLERANCE_PU = 1e-8
"""The largest mismatch of a solution, as in MATPOWER."""
_MOST_ITERATIONS = 20
"""Newton's method converges in a handful of iterations, or not at all."""
_MOST_SWITCHINGS = 40
"""The rounds in which buses may reach their reactive limits. Only in the first half may they leave them again."""
_PIVOT_THRESHOLD = 0.01
"""A low threshold keeps most pivots on the diagonal, and so keeps the factors of the Jacobian sparse."""
_ORDINARY_PU, _ORDINARY_DEG = 0.9, 45.0
"""A solution with no lower voltage, and no wider angle across a branch, is taken without a test of its stability."""
_LOW_PU = 0.75
"""A solution with a lower voltage is taken only if no other start gives a higher one."""


class NoConvergence(ComputationError):
    """A power flow has found no solution."""


class FalseSolution(NoConvergence):
    """The equations hold, but at a point at which no network can run."""


class Admittances(NamedTuple):
    """The pi model of each branch: the current at one end per volt at one end. All are 0 for a branch that is out."""

    start_start: Phasors
    start_end: Phasors
    end_start: Phasors
    end_end: Phasors


def admittances(system: NetworkSystem, branches_in: Flags | bool = True) -> Admittances:
    branches = system.branches
    series = np.asarray(branches_in / (branches.r_pu + 1j * branches.x_pu), np.complex128)
    own = series + 0.5j * branches.b_pu * branches_in
    ratio = branches.tap * np.exp(1j * np.radians(branches.shift_deg))
    return Admittances(own / branches.tap**2, -series / ratio.conj(), -series / ratio, own)


class AcNetwork:
    """A network with some of its branches in service, which must leave its islands whole."""

    def __init__(self, system: NetworkSystem, branches_in: Flags | bool = True) -> None:
        from scipy.sparse import coo_array

        buses, start, end, own = system.buses, system.branches.start, system.branches.end, np.arange(len(system.buses))
        self.system, self.roles, self.branches = system, roles(system), admittances(system, branches_in)
        self.branches_in = np.broadcast_to(branches_in, len(start)) & self.roles.energised[start]
        values = np.concatenate([*self.branches, (buses.shunt_mw + 1j * buses.shunt_mvar) / system.base_mva])
        places = np.concatenate([start, start, end, end, own]), np.concatenate([start, end, start, end, own])
        self.matrix = coo_array((values, places), (len(buses), len(buses))).tocsr()
        self.equations = PowerBalances(self, self.roles.regulated)

    def powers(self, voltage: Phasors, other: Phasors | None = None) -> Phasors:
        """What each bus feeds in: `voltage` times the conjugate of the currents that `other`, or itself, drives."""
        return np.asarray(voltage * (self.matrix @ (voltage if other is None else other)).conj())

    def flows(self, voltage: Phasors, other: Phasors | None = None) -> tuple[Phasors, Phasors]:
        """The power that enters each branch at its start and at its end, for a batch of voltages.

        As in `powers`, the currents are those that `other` drives, if it is given.
        """
        start, end, other = self.system.branches.start, self.system.branches.end, voltage if other is None else other
        at_start, at_end = other[start], other[end]
        start_start, start_end, end_start, end_end = (each[:, None] for each in self.branches)
        return (
            voltage[start] * (start_start * at_start + start_end * at_end).conj(),
            voltage[end] * (end_start * at_start + end_end * at_end).conj(),
        )

    def given_voltage(self) -> Phasors:
        """The given voltages and angles; otherwise 1 pu, and the angle of the island's slack."""
        buses, island = self.system.buses, self.system.islands()
        of_island = np.zeros(len(buses))
        of_island[island[self.roles.slack]] = np.nan_to_num(buses.angle_deg[self.roles.slack])
        angle = np.radians(np.where(np.isnan(buses.angle_deg), of_island[island], buses.angle_deg))
        return np.asarray(np.nan_to_num(buses.voltage_pu, nan=1.0) * np.exp(1j * angle) * self.roles.energised)

    def dc_voltage(self, power_pu: Floats) -> Phasors:
        """The set-points and otherwise 1 pu, at the angles of a DC power flow."""
        given, role = self.given_voltage(), self.roles
        angle = np.where(role.slack, np.angle(given), dc_angles(self.system, role, self.branches_in, power_pu))
        return np.asarray(np.where(role.regulated, np.abs(given), 1.0) * np.exp(1j * angle) * role.energised)

    def start_voltage(self) -> Phasors:
        """A state near the solutions that is known without the powers: the given one, unless that is far from any."""
        given = self.given_voltage()
        if self.fits_the_shifts(given) and self.is_ordinary(given):
            return given
        return self.dc_voltage(np.zeros(len(given)))

    def across_deg(self, voltage: Phasors) -> Floats:
        """The size of the angle across the impedance of each branch; 0 for one that is out."""
        return np.asarray(across_impedances_deg(self.system, np.angle(voltage)) * self.branches_in)

    def lowest_pu(self, voltage: Phasors) -> float:
        return float(np.abs(voltage[self.roles.energised]).min())

    def fits_the_shifts(self, voltage: Phasors) -> bool:
        """Whether the angles allow for the phase shift of every transformer that has one."""
        shifts = self.system.branches.shift_deg != 0
        return not shifts.any() or bool(self.across_deg(voltage)[shifts].max() <= MISFIT_DEG)

    def is_ordinary(self, voltage: Phasors) -> bool:
        """Whether voltages and angles are so moderate that the state needs no test of its stability."""
        return self.lowest_pu(voltage) >= _ORDINARY_PU and self.across_deg(voltage).max(initial=0.0) <= _ORDINARY_DEG

    def solve(self, power: Phasors, start: Phasors | None = None) -> Phasors:
        """The operating point. The equations have other solutions too, so one start after another is tried."""
        low_solutions, failures = [], []
        for each in self._starts(power, start):
            try:
                voltage = self.equations.stable(self.equations.newton(power, each))
            except NoConvergence as failure:
                failures.append(failure)
                continue
            if self.lowest_pu(voltage) >= _LOW_PU:
                return voltage
            low_solutions.append(voltage)
        if low_solutions:
            return max(low_solutions, key=lambda voltage: round(self.lowest_pu(voltage), 5))
        raise failures[0]

    def _starts(self, power: Phasors, start: Phasors | None) -> Iterator[Phasors]:
        """The voltages to start from, in turn. The given ones come first, unless they ignore a phase shift."""
        given = self.given_voltage() if start is None else start
        is_fit = self.fits_the_shifts(given)
        if is_fit:
            yield given
        yield self.dc_voltage(power.real)
        yield self.dc_voltage(np.zeros(len(power)))
        if not is_fit:
            yield given

    def solve_within(
        self, power: Phasors, low: Floats, high: Floats, start: Phasors | None = None
    ) -> tuple[Phasors, Flags]:
        """The operating point with reactive limits enforced, and the buses that are at a limit there.

        The reactive injection of each regulated bus but the slack stays between `low` and `high`. A bus at a limit
        lets its voltage go, and takes it up again once the voltage passes the set-point.
        """
        set_point, movable = np.abs(self.given_voltage()), self.roles.regulated & ~self.roles.slack
        at_limit, voltage = np.zeros(len(power), np.int64), self.solve(power, start)
        equations = self.equations
        for switching in range(_MOST_SWITCHINGS):
            reactive = self.powers(voltage).imag
            beyond = (reactive > high + TOLERANCE_PU).astype(np.int64) - (reactive < low - TOLERANCE_PU)
            # Releasing only once nothing else moves, and not for ever, keeps buses from switching back and forth.
            wanted = np.where(movable & (at_limit == 0), beyond, at_limit)
            if np.array_equal(wanted, at_limit) and switching < _MOST_SWITCHINGS // 2:
                wanted = np.where((at_limit * (np.abs(voltage) - set_point) > TOLERANCE_PU) & (low < high), 0, at_limit)
            if np.array_equal(wanted, at_limit):
                return equations.stable(voltage), at_limit != 0
            at_limit, held = wanted, self.roles.regulated & (wanted == 0)
            fixed = power.copy()
            fixed.imag = np.select([at_limit > 0, at_limit < 0], [high, low], power.imag)
            equations = PowerBalances(self, held)
            voltage = equations.newton(fixed, np.where(held, set_point * np.exp(1j * np.angle(voltage)), voltage))
        raise NoConvergence("the power flow does not settle on which units are at their reactive limits")


class PowerBalances:
    """The power flow equations: active power at all buses but the slack, and reactive power at the PQ buses."""

    def __init__(self, network: AcNetwork, held: Flags) -> None:
        self._network, self._held, role, matrix = network, held, network.roles, network.matrix
        self.angles, self.magnitudes = (
            np.flatnonzero(role.energised & ~role.slack),
            np.flatnonzero(role.energised & ~held),
        )
        self._size = len(self.angles) + len(self.magnitudes)
        self._rows = np.repeat(np.arange(len(held)), np.diff(matrix.indptr))
        self._diagonal = np.flatnonzero(self._rows == matrix.indices)
        self._places = of_angle, of_magnitude = np.full((2, len(held)), -1)
        of_angle[self.angles], of_magnitude[self.magnitudes] = np.split(np.arange(self._size), [len(self.angles)])
        # Where each derivative goes is worked out once, so that an iteration only refills the values.
        rows = np.concatenate([place[self._rows] for place in (of_angle, of_angle, of_magnitude, of_magnitude)])
        columns = np.concatenate([place[matrix.indices] for place in (of_angle, of_magnitude, of_angle, of_magnitude)])
        used = np.flatnonzero((rows >= 0) & (columns >= 0))
        self._slots = used[np.lexsort([rows[used], columns[used]])]
        self._pattern = rows[self._slots], np.searchsorted(columns[self._slots], np.arange(self._size + 1))

    def factorised(self, voltage: Phasors) -> Any:
        """The LU factors of the Jacobian, whose unknowns are the angles and the relative changes of the magnitudes."""
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        matrix, power = self._network.matrix, self._network.powers(voltage)
        by_magnitude = voltage[self._rows] * (matrix.data * voltage[matrix.indices]).conj()
        by_angle = -1j * by_magnitude
        by_angle[self._diagonal] += 1j * power
        by_magnitude[self._diagonal] += power
        values = np.concatenate([by_angle.real, by_magnitude.real, by_angle.imag, by_magnitude.imag])[self._slots]
        jacobian = csc_array((values, *self._pattern), (self._size, self._size))
        return splu(jacobian, "MMD_AT_PLUS_A", diag_pivot_thresh=_PIVOT_THRESHOLD, options={"SymmetricMode": True})

    def balanced(self, power: Phasors) -> Floats:
        """The parts of an injection that the equations fix."""
        return np.concatenate([power.real[self.angles], power.imag[self.magnitudes]])

    def relative_change(self, step: Floats) -> Phasors:
        """dV / V at each bus, from a solution of the Jacobian's equations."""
        change = np.zeros((len(self._diagonal), *step.shape[1:]), np.complex128)
        change.imag[self.angles], change.real[self.magnitudes] = step[: len(self.angles)], step[len(self.angles) :]
        return change

    def newton(self, power: Phasors, voltage: Phasors) -> Phasors:
        """Solves the equations by Newton's method from `voltage`, or raises `NoConvergence`."""
        best = mismatch = self.balanced(power - self._network.powers(voltage))
        with np.errstate(all="ignore"):
            for iteration in range(_MOST_ITERATIONS):
                if np.abs(mismatch).max(initial=0.0) < TOLERANCE_PU:
                    return voltage
                try:
                    voltage = _moved(voltage, self.relative_change(self.factorised(voltage).solve(mismatch)))
                except RuntimeError:  # The Jacobian is singular.
                    break
                mismatch = self.balanced(power - self._network.powers(voltage))
                if iteration == 0 or np.abs(mismatch).max() < np.abs(best).max():
                    best = mismatch
        raise NoConvergence(self._failure(best))

    def stable(self, voltage: Phasors) -> Phasors:
        """The solution itself, if a network can run there. Otherwise raises `FalseSolution`.

        From no load up to the greatest load, the determinant of the Jacobian keeps its sign. On the lower half of
        the curve of voltage against load it has the other.
        """
        network, system = self._network, self._network.system
        if network.is_ordinary(voltage):
            return voltage
        across_deg = network.across_deg(voltage)
        if across_deg.max(initial=0.0) > STEADY_LIMIT_DEG:
            where = f"{across_deg.max():.0f}° across branch '{system.branches.ids[across_deg.argmax()]}'"
        elif self._determinant_sign(voltage) * self._sign_without_load < 0:
            bus = np.where(network.roles.energised, np.abs(voltage), np.inf).argmin()
            where = f"{abs(voltage[bus]):.3g} pu at bus '{system.buses.ids[bus]}'"
        else:
            return voltage
        raise FalseSolution(
            f"the power flow finds only an unstable solution, with {where}. The load may be more than the network "
            "can carry, or a phase shift, a tap or the angle of a slack bus near there is wrong"
        )

    def _determinant_sign(self, voltage: Phasors) -> int:
        """The sign of the Jacobian's determinant, or 0 if the Jacobian is singular."""
        try:
            factors = self.factorised(voltage)
        except RuntimeError:
            return 0
        return int(np.sign(factors.U.diagonal()).prod()) * _parity(factors.perm_r) * _parity(factors.perm_c)

    @cached_property
    def _sign_without_load(self) -> int:
        """The determinant's sign for the bare series impedances at 1 pu. Only a negative reactance can turn it."""
        system = self._network.system
        if np.all(system.branches.x_pu > 0):
            return 1
        at_buses, on_branches = np.zeros(len(system.buses)), np.zeros(len(system.branches))
        bare = replace(
            system,
            buses=replace(system.buses, shunt_mw=at_buses, shunt_mvar=at_buses),
            branches=replace(system.branches, b_pu=on_branches, shift_deg=on_branches, tap=on_branches + 1),
        )
        equations = PowerBalances(AcNetwork(bare, self._network.branches_in), self._held)
        return equations._determinant_sign(np.ones(len(at_buses), np.complex128))

    def solve_many(self, powers: Phasors, base: Phasors) -> tuple[Phasors, Flags]:
        """The full solutions, and which were found, by sweeps with the Jacobian at `base`; Newton takes the rest.

        The sweeps converge only where the Jacobian is like that at `base`, so they need no test of stability.
        """
        from gridproof.methods.network.solvers.sweep_kernel import JacobianFactors, SparseRows, sweep

        jacobian, matrix = self.factorised(base), SparseRows.of(self._network.matrix)
        places = (np.append(order, -1).astype(np.int64)[self._places] for order in (jacobian.perm_r, jacobian.perm_c))
        factors = JacobianFactors(SparseRows.of(jacobian.L), SparseRows.of(jacobian.U), *places)
        conductance, susceptance = matrix._replace(values=matrix.values.real.copy()), matrix.values.imag.copy()
        voltages, done = sweep(conductance, susceptance, factors, np.ascontiguousarray(powers), base, TOLERANCE_PU)
        solved = np.ones(powers.shape[1], bool)
        for column in np.flatnonzero(~done):
            try:
                voltages[:, column] = self._from_base(powers[:, column], base)
            except NoConvergence:
                voltages[:, column], solved[column] = base, False
        return voltages, solved

    def _from_base(self, power: Phasors, base: Phasors) -> Phasors:
        """Solves one case from `base`. A false solution suggests that a true one exists, so other starts follow."""
        try:
            return self.stable(self.newton(power, base))
        except FalseSolution:
            return self._network.solve(power)

    def _failure(self, mismatch: Floats) -> str:
        system, worst = self._network.system, int(np.argmax(np.nan_to_num(np.abs(mismatch))))
        bus = system.buses.ids[np.concatenate([self.angles, self.magnitudes])[worst]]
        size = f"{abs(mismatch[worst]) * system.base_mva:.4g} {'MW' if worst < len(self.angles) else 'Mvar'}"
        return (
            f"the power flow does not converge; at best the worst mismatch is {size}, at bus '{bus}'. "
            "The load may be more than the network can carry, or an impedance or a set-point near that bus is wrong"
        )


def _parity(permutation: Ints) -> int:
    """1 for an even permutation, and -1 for an odd one."""
    following, sign = permutation.tolist(), 1
    for place in range(len(following)):
        while (other := following[place]) != place:
            following[place], following[other], sign = following[other], other, -sign
    return sign


def _moved(voltage: Phasors, change: Phasors) -> Phasors:
    """The voltages, turned by the imaginary part of `change` and stretched by its real part."""
    turn = np.empty_like(change)
    turn.real, turn.imag = np.cos(change.imag), np.sin(change.imag)
    return np.asarray(voltage * turn * (1 + change.real))


def reactive_range(system: NetworkSystem, factor: float, units_up: Flags | bool = True) -> tuple[Floats, Floats]:
    """The least and the greatest reactive injection of each bus, in per unit."""
    units, links = system.units, system.dc_lines
    low, high = (
        system.at_buses(units.bus, np.where(units_up, of_units, 0.0)) + system.at_buses(links.terminals, of_links)
        for of_units, of_links in ((units.q_min_mvar, links.q_min_mvar), (units.q_max_mvar, links.q_max_mvar))
    )
    load_mvar = factor * system.buses.load_mvar
    return (low - load_mvar) / system.base_mva, (high - load_mvar) / system.base_mva
