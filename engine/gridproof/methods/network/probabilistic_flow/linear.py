"""The algorithms that linearise the AC equations around one solution (Coroiu 2011, chapter 4)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gridproof.methods.network.probabilistic_flow.linearisation import LinearModel, linear_model
from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import TOTALS, FlowOutputs
from gridproof.methods.network.probabilistic_flow.situations import Situation, SituationDistributions
from gridproof.methods.network.solvers import margins
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.impulses import Term, joint_cases, on_grid, von_mises
from gridproof.numerics.marginals import GramCharlier, Gridded, Marginals, NormalMixture
from gridproof.systems.network.model import NetworkSystem

_CELLS = np.linspace(-7, 7, 141)
"""The edges, in standard deviations, of the cells over which the moments of an apparent flow are summed."""
LARGEST_STEP = 0.02
"""The most by which a probability from impulses may differ from the full convolution without a warning."""
_PROBES = np.linspace(-3.01, 3.14, 60)
"""Where two distributions are compared, in standard deviations. They are uneven so as to miss symmetric impulses."""
_LEAST_SD = 1e-3
"""An output that varies by less, in MW or pu, is as good as fixed, and steps in its distribution do not matter."""


def linearised(outputs: FlowOutputs, situation: Situation) -> SituationDistributions:
    """The distributions in one situation, from a single power flow and its sensitivities."""
    system, options = outputs.system, outputs.options
    whole, joint = linear_model(system, situation), None
    along, across_squared = _main_direction(system, whole)
    own = _distribution(whole.rows(np.arange(outputs.rows["reactive_flow"].stop)), options)
    if options.joint:
        pair = whole.rows(outputs.joint_rows)
        effects, probability = joint_cases(pair.terms)
        joint = Term(pair.centre[:, None] + effects, probability), np.einsum("ik,jk->ij", pair.loading, pair.loading)
    completed = LinearisedMarginals(outputs, situation.branches_in, own, _distribution(along, options), across_squared)
    return SituationDistributions(completed, 1, joint=joint)


def _distribution(model: LinearModel, options: ProbabilisticFlow) -> Marginals:
    if options.algorithm == "mixture":
        return mixture(model, options.impulses)
    if options.algorithm == "fft":
        return convolved(model, options.grid_points)
    return GramCharlier.of(model.centre, model.sd**2, model.terms, options.order)


def mixture(model: LinearModel, count: int) -> NormalMixture:
    """A normal mixture, with `count` impulses that have the first moments of the discrete terms (von Mises)."""
    impulses, weights = von_mises(model.terms, len(model.centre), count)
    return NormalMixture(model.centre[:, None] + impulses, weights, model.sd)


def convolved(model: LinearModel, points: int = 2048) -> Gridded:
    """The convolution of all terms on a grid. The moments are the model's own, which the grid would blur."""
    first, step, masses = on_grid(model.terms, model.sd, max(points, 4 * len(model.terms)))
    return replace(Gridded.of(model.centre + first, step, masses), mean=model.mean, variance=model.covariance(model))


def too_few_impulses(model: LinearModel, count: int) -> Flags:
    """The outputs whose distribution this many impulses visibly miss."""
    coarse = mixture(model, count)
    sd = np.sqrt(coarse.variance)
    values = coarse.mean[:, None] + sd[:, None] * _PROBES
    gaps = np.sort(np.abs(coarse.above(values) - convolved(model).above(values)), axis=1)
    # The largest gap is passed over, as one value may fall on an impulse that is right.
    return np.asarray((gaps[:, -2] > LARGEST_STEP) & (sd > _LEAST_SD))


def _main_direction(system: NetworkSystem, whole: LinearModel) -> tuple[LinearModel, Floats]:
    """At the more loaded end of each branch: its complex flow along one direction, and the mean square across that.

    The direction is that in which the flow varies most, or that of its mean: whichever keeps more of the spread of S².
    """
    buses, count, mean = len(system.buses), len(system.branches), whole.mean
    squares = (mean**2 + whole.covariance(whole))[buses:].reshape(2, 2, count).sum(axis=1)
    rows = buses + np.arange(count) + np.where(squares[1] > squares[0], 2 * count, 0)
    p, q = whole.rows(rows), whole.rows(rows + count)
    pp, pq, qq = p.covariance(p), p.covariance(q), q.covariance(q)
    angles = np.array([np.arctan2(2 * pq, pp - qq) / 2, np.arctan2(q.mean, p.mean)])
    cos, sin = np.cos(angles), np.sin(angles)
    offset, spread = cos * q.mean - sin * p.mean, np.maximum(sin**2 * pp - 2 * sin * cos * pq + cos**2 * qq, 0.0)
    best = np.argmin(spread * (2 * offset**2 + spread), axis=0), np.arange(count)
    return whole.rows(rows, cos[best]).plus(whole.rows(rows + count, sin[best])), (offset**2 + spread)[best]


@dataclass(frozen=True)
class LinearisedMarginals:
    """The distributions of all outputs: the linear ones, the apparent flows, and the means of the totals."""

    outputs: FlowOutputs
    branches_in: Flags
    linear: Marginals
    """The distributions of the voltages, the active flows and the reactive flows."""
    along: Marginals
    across_squared: Floats

    @cached_property
    def mean(self) -> Floats:
        system, voltage = self.outputs.system, self.outputs.rows["voltage"]
        energised, apparent_mva = roles(system).energised, self._apparent_moments[0]
        live = self.branches_in & energised[system.branches.start]
        totals = {
            "losses": self._losses_mw(live),
            "VPN": margins.profile_variability(self.linear.mean[voltage, None], energised)[0]
            + 100 * self.linear.variance[voltage][energised].mean(),
            "TSAM": margins.available_margin(system, apparent_mva[:, None], live)[0],
        }
        return np.concatenate([self.linear.mean, apparent_mva, [totals.get(name, 0.0) for name in TOTALS]])

    @cached_property
    def variance(self) -> Floats:
        return np.concatenate([self.linear.variance, self._apparent_moments[1], np.zeros(len(TOTALS))])

    def above(self, values: Floats) -> Floats:
        apparent, across_squared = values[self.outputs.rows["apparent_flow"]], self.across_squared[:, None]
        reach = np.sqrt(np.maximum(apparent**2 - across_squared, 0.0))
        beyond = self.along.above(reach) + np.round(1 - self.along.above(-reach), 14)
        beyond = np.where(apparent < np.sqrt(across_squared), 1.0, beyond)
        own = self.linear.above(values[: self.outputs.rows["reactive_flow"].stop])
        return np.vstack([own, beyond, np.zeros((len(TOTALS), values.shape[1]))])

    def _losses_mw(self, live: Flags) -> float:
        """r E[P² + Q²] / V² of the series element of each branch, with V at its mean."""
        system, rows, mean, variance = self.outputs.system, self.outputs.rows, self.linear.mean, self.linear.variance
        branches = system.branches
        squared_pu = np.where(live, mean[branches.start] / branches.tap, 1.0) ** 2
        series_mvar = mean[rows["reactive_flow"]] + system.base_mva * squared_pu * branches.b_pu / 2
        squares = mean[rows["flow"]] ** 2 + series_mvar**2 + variance[rows["flow"]] + variance[rows["reactive_flow"]]
        return float((branches.r_pu * squares / squared_pu)[live].sum() / system.base_mva)

    @cached_property
    def _apparent_moments(self) -> tuple[Floats, Floats]:
        mean, sd = self.along.mean[:, None], np.sqrt(self.along.variance[:, None])
        masses = -np.diff(self.along.above(mean + sd * _CELLS), prepend=1.0, append=0.0)
        scores = np.concatenate([_CELLS[:1], (_CELLS[1:] + _CELLS[:-1]) / 2, _CELLS[-1:]])
        # The cells only shape the distribution; its mean and variance are known exactly.
        scores = scores - (masses * scores).sum(axis=1, keepdims=True)
        scores /= np.sqrt(np.maximum((masses * scores**2).sum(axis=1, keepdims=True), 1e-9))
        apparent = np.sqrt((mean + sd * scores) ** 2 + self.across_squared[:, None])
        average = (masses * apparent).sum(axis=1)
        return average, np.maximum((masses * (apparent - average[:, None]) ** 2).sum(axis=1), 0.0)
