"""The joint density of two flows."""

from collections.abc import Sequence

import numpy as np

from gridproof.methods.network.probabilistic_flow.distributions import FlowDistributions
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.present.warnings import NEGLIGIBLE_NEGATIVE_MASS
from gridproof.numerics.arrays import Floats
from gridproof.numerics.bivariate import BivariateSeries, normal_density
from gridproof.results.exhibits import Axis, Exhibits, Grid

_JOINT_CELLS = 27
"""The cells along each axis. The number is odd, so that the mean lies in the middle one."""
_SPAN_SDS = 8
_LEAST_SD_MW = 1e-6
_MOST_CORRELATION = 0.9999
"""The bivariate series divides by 1 - rho², and is lost in rounding beyond this."""
_LEAST_SHOWN_PERCENT = 0.001


def joint_density(outputs: FlowOutputs, distributions: FlowDistributions) -> Exhibits:
    """The probability of each cell of a grid over the two flows that `joint` names."""
    options = outputs.options
    if not options.joint:
        return Exhibits()
    points, weights = _as_points(distributions)
    covariance = np.cov(points, aweights=weights, ddof=0)
    sd = np.sqrt(np.diag(covariance))
    if sd.min() < _LEAST_SD_MW:
        return Exhibits(warnings=["One of the two flows does not vary, so no joint density is drawn."])
    rho = covariance[0, 1] / sd.prod()
    if options.algorithm == "gram-charlier" and abs(rho) > _MOST_CORRELATION:
        return Exhibits(warnings=["The two flows move as one, so their bivariate series does not exist."])
    step = np.array([_round_up(each) for each in _SPAN_SDS * sd / _JOINT_CELLS])
    middle = np.rint(np.average(points, axis=1, weights=weights) / step)
    nodes = step[:, None] * (middle[:, None] + np.arange(_JOINT_CELLS) - _JOINT_CELLS // 2)
    density = _density(options.algorithm, distributions, points, weights, nodes, step)
    warnings = []
    if (negative := -density[density < 0].sum() * step.prod()) > NEGLIGIBLE_NEGATIVE_MASS:
        warnings.append(
            f"The bivariate series goes negative, by {negative:.2g} of the probability; it is drawn as 0 there."
        )
    return Exhibits(grids=[_grid(options.joint, nodes, 100 * density * step.prod(), rho)], warnings=warnings)


def _density(
    algorithm: str, distributions: FlowDistributions, points: Floats, weights: Floats, nodes: Floats, step: Floats
) -> Floats:
    """The density in each cell, row by row."""
    if algorithm == "sampling":
        edges = [np.append(row - each / 2, row[-1] + each / 2) for row, each in zip(nodes, step, strict=True)]
        return np.asarray(np.histogram2d(points[0], points[1], edges, weights=weights)[0].T.ravel() / step.prod())
    cells = np.reshape(np.meshgrid(*nodes), (2, -1))
    if algorithm == "gram-charlier":
        return BivariateSeries.of(points, weights).density(cells)
    density = np.zeros(cells.shape[1])
    for (centres, probability), covariance in distributions.joint:
        apart = cells[:, :, None] - centres[:, None, :]
        # The spread of a cell is added, as two flows often lie on one line.
        density += (normal_density(apart, covariance + np.diag(step**2 / 12)) * probability).sum(axis=1)
    return density


def _grid(branches: Sequence[str], nodes: Floats, percent: Floats, rho: float) -> Grid:
    x, y = (
        Axis(f"Flow on {id}", "MW", categories=[f"{node + 0.0:.10g}" for node in row])
        for id, row in zip(branches, (nodes[0], nodes[1, ::-1]), strict=True)
    )
    shares = np.where(percent > _LEAST_SHOWN_PERCENT, percent, 0.0).reshape(_JOINT_CELLS, -1)[::-1].tolist()
    caption = (
        f"The probability of each cell, blank below {_LEAST_SHOWN_PERCENT:g} %. "
        f"The correlation of the two flows is {rho:.3f}."
    )
    return Grid("joint", "Two flows together", caption, x, y, Axis("Probability", "%"), shares)


def _round_up(step: float) -> float:
    """The next round number, so that the cells have short labels."""
    power = 10.0 ** np.floor(np.log10(step))
    return float(
        power * next(each for each in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if each * power >= step * (1 - 1e-9))
    )


def _as_points(distributions: FlowDistributions) -> tuple[Floats, Floats]:
    """Weighted points with the moments of the joint distribution, up to order 7."""
    points, weights = [], []
    for term, covariance in distributions.joint:
        nodes, masses = np.polynomial.hermite_e.hermegauss(4 if covariance.any() else 1)
        values, vectors = np.linalg.eigh(covariance)
        offsets = vectors * np.sqrt(np.maximum(values, 0.0)) @ np.reshape(np.meshgrid(nodes, nodes), (2, -1))
        points.append((term.effects[:, :, None] + offsets[:, None, :]).reshape(2, -1))
        weights.append(np.outer(term.probability, np.outer(masses, masses) / masses.sum() ** 2).ravel())
    return np.hstack(points), np.concatenate(weights)
