"""The algorithm that expands the AC equations to second order around the mean inputs (Coroiu 2011, 4.39-4.60)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.network.probabilistic_flow.inputs import StandardisedInputs, axes
from gridproof.methods.network.probabilistic_flow.linearisation import Linearisation
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.situations import Situation, SituationDistributions
from gridproof.methods.network.probabilistic_flow.surrogate import Parabolas, sketch
from gridproof.methods.network.solvers.operation import Phasors
from gridproof.numerics.arrays import Floats


def second_order(outputs: FlowOutputs, situation: Situation) -> SituationDistributions:
    """The distributions in one situation, with the moments of voltages, flows and losses from the full expansion.

    The tails, the apparent flows, VPN and TSAM come from sampling the expansion without its cross terms.
    """
    system, inputs = outputs.system, situation.inputs(outputs.system)
    basis = axes(inputs)
    centre = inputs.at_buses(basis.to_inputs(np.zeros((len(basis.skewness), 1))))
    linear = Linearisation(system, situation, centre[:, 0])
    moves = (inputs.at_buses(basis.to_inputs(np.eye(len(basis.skewness)))) - centre) / system.base_mva
    first = linear.voltage_change(moves.astype(np.complex128))
    base, slopes = _as_outputs(outputs, linear.base[:, None])[:, 0], _as_outputs(outputs, linear.along(first))
    curvatures = (
        _as_outputs(outputs, _curvature(linear, first[:, at : at + 1], first[:, at:], each))
        for at, each in enumerate(bends(linear, first))
    )
    shift, variance, squares = quadratic_moments(slopes, curvatures, basis)
    none = np.zeros(len(system.branches), bool)
    tails = sketch(outputs, Parabolas(base, slopes, squares), basis.sample, situation.branches_in, none)
    expanded = np.r_[: outputs.rows["reactive_flow"].stop, outputs.rows["losses"]]
    means, variances = tails.mean.copy(), tails.variance.copy()
    means[expanded], variances[expanded] = (base + shift)[expanded], variance[expanded]
    return SituationDistributions(replace(tails, mean=means, variance=variances), 1)


def _as_outputs(outputs: FlowOutputs, values: Floats) -> Floats:
    """The rows of a `Linearisation` as those of `Parabolas`, with the losses added."""
    own, ends = np.split(values, [outputs.rows["reactive_flow"].stop])
    placed = np.vstack([own, np.zeros((len(outputs) - len(own), values.shape[1])), ends])
    placed[outputs.rows["losses"]] = (own[outputs.rows["flow"]] + ends[: len(ends) // 2]).sum(axis=0)
    return placed


def bends(linear: Linearisation, first: Phasors) -> Iterator[Phasors]:
    """For each input, the second derivatives of the voltages by it and by each input from it on.

    The equations are quadratic in the rectangular voltages, so these follow from one more solution each.
    """
    network, voltage = linear.network, linear.voltage
    for at in range(first.shape[1]):
        one, others = first[:, at : at + 1], first[:, at:]
        stretch = -(one * others.conj()).real / np.maximum(np.abs(voltage) ** 2, 1e-9)
        held = voltage * stretch * network.roles.regulated[:, None]
        pairs = ((one, others), (others, one), (held, voltage), (voltage, held))
        yield held - linear.voltage_change(np.sum([network.powers(*pair) for pair in pairs], axis=0))


def _curvature(linear: Linearisation, one: Phasors, others: Phasors, bend: Phasors) -> Floats:
    """The second derivatives of the rows, from two first derivatives of the voltages and their second, `bend`."""
    magnitude = np.maximum(np.abs(linear.voltage), 1e-9)
    across = (linear.voltage.conj() * one).imag * (linear.voltage.conj() * others).imag / magnitude**3
    forth, back = linear.network.flows(one, others), linear.network.flows(others, one)
    return linear.along(bend) + linear.rows(across, forth[0] + back[0], forth[1] + back[1])


def quadratic_moments(
    slopes: Floats, curvatures: Iterator[Floats], basis: StandardisedInputs
) -> tuple[Floats, Floats, Floats]:
    """The shift of the mean, the variance, and the coefficients of the squares (Coroiu 2011, 4.39-4.50)."""
    squares, crossed = np.zeros_like(slopes), np.zeros(len(slopes))
    for at, curvature in enumerate(curvatures):
        squares[:, at] = curvature[:, 0] / 2
        crossed += (curvature[:, 1:] ** 2).sum(axis=1)
    own = slopes**2 + 2 * slopes * squares * basis.skewness + squares**2 * (basis.kurtosis - 1)
    return squares.sum(axis=1), own.sum(axis=1) + crossed, squares
