"""The fixed-Jacobian iteration on a few cases at a time, which lie side by side so that the loops vectorise."""

from typing import Any, NamedTuple

import numpy as np

from gridproof.methods.network.solvers.operation import Phasors
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.compilation import compiled

_LANES = 32
"""The cases that are solved side by side: enough to fill the vector registers, and few enough to stay in the cache."""
_MOST_SWEEPS = 30
"""A case that needs more sweeps is far from the base case, and is left to Newton's method."""


class SparseRows(NamedTuple):
    """A sparse matrix in compressed rows."""

    ends: Ints
    columns: Ints
    values: Floats

    @classmethod
    def of(cls, matrix: Any) -> "SparseRows":
        rows = matrix.tocsr().sorted_indices()
        return cls(rows.indptr.astype(np.int64), rows.indices.astype(np.int64), np.array(rows.data))


class JacobianFactors(NamedTuple):
    """The LU factors of the Jacobian, and the places of the buses in them."""

    lower: SparseRows
    upper: SparseRows
    equation: Ints
    unknown: Ints
    """Two rows, active and reactive or angle and magnitude: the place of each bus in the factors, or -1."""


@compiled
def sweep(
    conductance: SparseRows,
    susceptance: Floats,
    factors: JacobianFactors,
    powers: Phasors,
    base: Phasors,
    tolerance: float,
) -> tuple[Phasors, Flags]:
    """The voltages of each column of `powers`, and whether its mismatch fell below `tolerance`."""
    buses, cases = powers.shape
    voltages, done = np.zeros((buses, cases), np.complex128), np.zeros(cases, np.bool_)
    real, imaginary = np.zeros((buses, _LANES)), np.zeros((buses, _LANES))
    wanted, step = np.zeros((2, buses, _LANES)), np.zeros((len(factors.lower.ends), _LANES))
    for first in range(0, cases, _LANES):
        for bus in range(buses):
            for lane in range(_LANES):
                power = powers[bus, min(first + lane, cases - 1)]
                wanted[0, bus, lane], wanted[1, bus, lane] = power.real, power.imag
                real[bus, lane], imaginary[bus, lane] = base[bus].real, base[bus].imag
        for number in range(_MOST_SWEEPS + 1):
            open_ = _mismatches(conductance, susceptance, factors.equation, real, imaginary, wanted, step, tolerance)
            if number == _MOST_SWEEPS or open_.sum() == 0:
                break
            _substitute(factors.lower, factors.upper, step)
            _move(factors.unknown, step, real, imaginary)
        for lane in range(min(_LANES, cases - first)):
            done[first + lane] = open_[lane] == 0
            for bus in range(buses):
                voltages[bus, first + lane] = complex(real[bus, lane], imaginary[bus, lane])
    return voltages, done


@compiled
def _mismatches(
    conductance: SparseRows,
    susceptance: Floats,
    equation: Ints,
    real: Floats,
    imaginary: Floats,
    wanted: Floats,
    step: Floats,
    tolerance: float,
) -> Floats:
    """Puts the power mismatches into `step`, and counts for each lane those that are too large or not a number."""
    open_, along, across = np.zeros(_LANES), np.zeros(_LANES), np.zeros(_LANES)
    for bus in range(len(real)):
        for lane in range(_LANES):
            along[lane] = across[lane] = 0.0
        for at in range(conductance.ends[bus], conductance.ends[bus + 1]):
            g, b, e, f = (
                conductance.values[at],
                susceptance[at],
                real[conductance.columns[at]],
                imaginary[conductance.columns[at]],
            )
            for lane in range(_LANES):
                along[lane] += g * e[lane] - b * f[lane]
                across[lane] += g * f[lane] + b * e[lane]
        for part in range(2):
            if equation[part, bus] >= 0:
                row, given, sign = step[equation[part, bus]], wanted[part, bus], 1.0 - 2 * part
                one, other = (imaginary[bus], real[bus]) if part else (real[bus], imaginary[bus])
                for lane in range(_LANES):
                    row[lane] = given[lane] - one[lane] * along[lane] - sign * other[lane] * across[lane]
                    open_[lane] += 0.0 if abs(row[lane]) < tolerance else 1.0
    return open_


@compiled
def _substitute(lower: SparseRows, upper: SparseRows, step: Floats) -> None:
    """Solves the Jacobian's equations in place, by forward and back substitution.

    The diagonal is the last entry of a row of `lower`, where it is 1, and the first of a row of `upper`.
    """
    size = len(lower.ends) - 1
    for row in range(size):
        for at in range(lower.ends[row], lower.ends[row + 1] - 1):
            target, source, factor = step[row], step[lower.columns[at]], lower.values[at]
            for lane in range(_LANES):
                target[lane] -= factor * source[lane]
    for row in range(size - 1, -1, -1):
        target, inverse = step[row], 1 / upper.values[upper.ends[row]]
        for at in range(upper.ends[row] + 1, upper.ends[row + 1]):
            source, factor = step[upper.columns[at]], upper.values[at]
            for lane in range(_LANES):
                target[lane] -= factor * source[lane]
        for lane in range(_LANES):
            target[lane] *= inverse


@compiled
def _move(unknown: Ints, step: Floats, real: Floats, imaginary: Floats) -> None:
    """Applies `step` to the voltages. The last row of `step` is 0, and serves the buses that do not move.

    An angle t turns a voltage by (1 + jt/2) / (1 - jt/2), which keeps the magnitude and needs no sine.
    """
    for bus in range(len(real)):
        turn, stretch, e, f = step[unknown[0, bus]], step[unknown[1, bus]], real[bus], imaginary[bus]
        for lane in range(_LANES):
            square = turn[lane] * turn[lane] / 4
            scale = (1 + stretch[lane]) / (1 + square)
            cos, sin = scale * (1 - square), scale * turn[lane]
            e[lane], f[lane] = e[lane] * cos - f[lane] * sin, e[lane] * sin + f[lane] * cos
