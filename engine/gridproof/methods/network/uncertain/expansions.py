"""The algorithms that expand the AC equations around one solution (Coroiu 2011, chapter 4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gridproof.methods.network.flow import margins
from gridproof.methods.network.flow.operation import Phasors, roles
from gridproof.methods.network.uncertain.inputs import Axes, axes
from gridproof.methods.network.uncertain.linearisation import Linearisation, LinearModel, linear_model
from gridproof.methods.network.uncertain.outputs import TOTALS, Outputs
from gridproof.methods.network.uncertain.situations import Finding, Situation
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.impulses import Term, joint_cases, on_grid, von_mises
from gridproof.numerics.marginals import Empirical, GramCharlier, Gridded, Marginals, NormalMixture

_CELLS = np.linspace(-7, 7, 141)


def linearised(outputs: Outputs, situation: Situation) -> Finding:
    system, options = outputs.system, outputs.options
    whole, joint = linear_model(system, situation), None
    model = whole.rows(np.arange(outputs.rows["reactive_flow"].stop))
    marginals: Marginals
    if options.algorithm == "mixture":
        marginals = mixture(model, options.impulses)
    elif options.algorithm == "fft":
        first, step, masses = on_grid(model.terms, model.sd, max(options.grid_points, 4 * len(model.terms)))
        marginals = Gridded.of(model.centre + first, step, masses)
    else:
        marginals = GramCharlier.of(model.centre, model.sd**2, model.terms, options.order)
    if options.joint:
        pair = model.rows(
            outputs.rows["flow"].start + np.array([system.branches.ids.index(id) for id in options.joint])
        )
        effects, probability = joint_cases(pair.terms)
        joint = Term(pair.centre[:, None] + effects, probability), np.einsum("ik,jk->ij", pair.loading, pair.loading)
    return Finding(Completed(marginals, outputs, whole.mean, situation.branches_in), 1, joint=joint)


def mixture(model: LinearModel, count: int) -> NormalMixture:
    impulses, weights = von_mises(model.terms, len(model.centre), count)
    return NormalMixture(model.centre[:, None] + impulses, weights, model.sd)


def second_order(outputs: Outputs, situation: Situation) -> Finding:
    """The tails come from sampling the expansion without its cross terms."""
    inputs = situation.inputs(outputs.system)
    basis = axes(inputs)
    centre = inputs.at_buses(basis.to_inputs(np.zeros((len(basis.skewness), 1))))
    linear = Linearisation(outputs.system, situation, centre[:, 0])
    moves = (inputs.at_buses(basis.to_inputs(np.eye(len(basis.skewness)))) - centre) / outputs.system.base_mva
    first = linear.voltage_change(moves.astype(np.complex128))
    slopes = linear.along(first)
    curvatures = (
        _curvature(linear, first[:, at : at + 1], first[:, at:], each) for at, each in enumerate(bends(linear, first))
    )
    shift, variance, squares = quadratic_moments(slopes, curvatures, basis)
    mean, kept = linear.base + shift, slice(outputs.rows["reactive_flow"].stop)
    base, slopes, squares = linear.base[kept, None], slopes[kept], squares[kept]
    marginals = Empirical.sketched(
        mean[kept],
        variance[kept],
        lambda rows: base[rows] + slopes[rows] @ basis.sample + squares[rows] @ basis.sample**2,
    )
    return Finding(Completed(marginals, outputs, mean, situation.branches_in), 1)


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
    magnitude = np.maximum(np.abs(linear.voltage), 1e-9)
    across = (linear.voltage.conj() * one).imag * (linear.voltage.conj() * others).imag / magnitude**3
    forth, back = linear.network.flows(one, others), linear.network.flows(others, one)
    return linear.along(bend) + linear.rows(across, forth[0] + back[0], forth[1] + back[1])


def quadratic_moments(slopes: Floats, curvatures: Iterator[Floats], basis: Axes) -> tuple[Floats, Floats, Floats]:
    """The shift of the mean, the variance, and the coefficients of the squares (Coroiu 2011, 4.39-4.50)."""
    squares, crossed = np.zeros_like(slopes), np.zeros(len(slopes))
    for at, curvature in enumerate(curvatures):
        squares[:, at] = curvature[:, 0] / 2
        crossed += (curvature[:, 1:] ** 2).sum(axis=1)
    own = slopes**2 + 2 * slopes * squares * basis.skewness + squares**2 * (basis.kurtosis - 1)
    return squares.sum(axis=1), own.sum(axis=1) + crossed, squares


@dataclass(frozen=True)
class Completed:
    """Adds what is not linear: the apparent flows, with the reactive part held at its mean, and the means of totals."""

    expanded: Marginals
    outputs: Outputs
    means: Floats
    """Of the rows of a `Linearisation`."""
    branches_in: Flags

    @property
    def mean(self) -> Floats:
        system, voltage = self.outputs.system, self.outputs.rows["voltage"]
        energised, apparent_mva = roles(system).energised, self._apparent_moments[0]
        totals = {
            "VPN": margins.profile_variability(self.expanded.mean[voltage, None], energised)[0]
            + 100 * self.expanded.variance[voltage][energised].mean(),
            "TSAM": margins.available_margin(system, apparent_mva[:, None], self.branches_in)[0],
        }
        return np.concatenate([self.expanded.mean, apparent_mva, [totals.get(name, 0.0) for name in TOTALS]])

    @property
    def variance(self) -> Floats:
        return np.concatenate([self.expanded.variance, self._apparent_moments[1], np.zeros(len(TOTALS))])

    def above(self, values: Floats) -> Floats:
        apparent, (lift, reactive) = values[self.outputs.rows["apparent_flow"]], self._loaded_end
        active = np.sqrt(np.maximum(apparent**2 - reactive**2, 0.0))
        upper, lower = np.split(self._flow_above(np.hstack([active - lift, -active - lift])), 2, axis=1)
        beyond = np.where(apparent < np.abs(reactive), 1.0, upper + 1 - lower)
        own = self.expanded.above(values[: len(self.expanded.mean)])
        return np.vstack([own, beyond, np.zeros((len(TOTALS), values.shape[1]))])

    def _flow_above(self, values: Floats) -> Floats:
        wanted = np.zeros((len(self.expanded.mean), values.shape[1]))
        wanted[self.outputs.rows["flow"]] = values
        return self.expanded.above(wanted)[self.outputs.rows["flow"]]

    @cached_property
    def _loaded_end(self) -> tuple[Floats, Floats]:
        """At the end that is more loaded on average: its active flow less that of the start, and its reactive flow."""
        p_start, q_start, p_end, q_end = self.means[len(self.outputs.system.buses) :].reshape(4, -1, 1)
        at_end = np.hypot(p_end, q_end) > np.hypot(p_start, q_start)
        return np.where(at_end, -p_end - p_start, 0.0), np.where(at_end, q_end, q_start)

    @cached_property
    def _apparent_moments(self) -> tuple[Floats, Floats]:
        rows, (lift, reactive) = self.outputs.rows["flow"], self._loaded_end
        mean, variance = self.expanded.mean[rows, None], self.expanded.variance[rows, None]
        masses = -np.diff(self._flow_above(mean + np.sqrt(variance) * _CELLS), prepend=1.0, append=0.0)
        scores = np.concatenate([_CELLS[:1], (_CELLS[1:] + _CELLS[:-1]) / 2, _CELLS[-1:]])
        # The cells only shape the distribution; its mean and variance are known exactly.
        scores = scores - (masses * scores).sum(axis=1, keepdims=True)
        scores /= np.sqrt(np.maximum((masses * scores**2).sum(axis=1, keepdims=True), 1e-9))
        apparent = np.hypot(mean + lift + np.sqrt(variance) * scores, reactive)
        average = (masses * apparent).sum(axis=1)
        return average, np.maximum((masses * (apparent - average[:, None]) ** 2).sum(axis=1), 0.0)
