"""The joint density of two flows."""

import numpy as np

from gridproof.methods.network.probabilistic_flow.answer import Answer
from gridproof.methods.network.probabilistic_flow.outputs import Outputs
from gridproof.numerics.arrays import Floats
from gridproof.numerics.bivariate import BivariateSeries, normal_density
from gridproof.results.exhibits import Axis, Exhibits, Grid

_JOINT_CELLS = 27


def joint_density(outputs: Outputs, answer: Answer) -> Exhibits:
    if not outputs.options.joint:
        return Exhibits()
    points, weights = _as_points(answer)
    covariance = np.cov(points, aweights=weights, ddof=0)
    sd = np.sqrt(np.diag(covariance))
    if sd.min() < 1e-6:
        return Exhibits(warnings=["One of the two flows does not vary, so no joint density is drawn."])
    rho, step = covariance[0, 1] / sd.prod(), np.array([_round_up(each) for each in 8 * sd / _JOINT_CELLS])
    middle = np.rint(np.average(points, axis=1, weights=weights) / step)
    nodes = step[:, None] * (middle[:, None] + np.arange(_JOINT_CELLS) - _JOINT_CELLS // 2)
    cells, warnings = np.reshape(np.meshgrid(*nodes), (2, -1)), []
    if outputs.options.algorithm == "gram-charlier":
        if abs(rho) > 0.9999:
            return Exhibits(warnings=["The two flows move as one, so their bivariate series does not exist."])
        density = BivariateSeries.of(points, weights).density(cells)
        if (negative := -density[density < 0].sum() * step.prod()) > 1e-4:
            warnings.append(
                f"The bivariate series goes negative, by {negative:.2g} of the probability; it is drawn as 0 there."
            )
    elif outputs.options.algorithm == "sampling":
        edges = [np.append(row - each / 2, row[-1] + each / 2) for row, each in zip(nodes, step, strict=True)]
        density = np.histogram2d(points[0], points[1], edges, weights=weights)[0].T.ravel() / step.prod()
    else:  # The spread of a cell is added, as two flows often lie on one line.
        density = np.zeros(cells.shape[1])
        for (centres, probability), own in answer.joint:
            apart = cells[:, :, None] - centres[:, None, :]
            density += (normal_density(apart, own + np.diag(step**2 / 12)) * probability).sum(axis=1)
    x, y = (
        Axis(f"Flow on {id}", "MW", categories=[f"{node + 0.0:.10g}" for node in row])
        for id, row in zip(outputs.options.joint, (nodes[0], nodes[1, ::-1]), strict=True)
    )
    percent = 100 * density * step.prod()
    shares = np.where(percent > 0.001, percent, 0.0).reshape(_JOINT_CELLS, -1)[::-1].tolist()
    caption = f"The probability of each cell, blank below 0.001 %. The correlation of the two flows is {rho:.3f}."
    return Exhibits(
        grids=[Grid("joint", "Two flows together", caption, x, y, Axis("Probability", "%"), shares)], warnings=warnings
    )


def _round_up(step: float) -> float:
    power = 10.0 ** np.floor(np.log10(step))
    return float(
        power * next(each for each in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if each * power >= step * (1 - 1e-9))
    )


def _as_points(answer: Answer) -> tuple[Floats, Floats]:
    """Weighted points with the moments of the joint distribution, up to order 7."""
    points, weights = [], []
    for term, covariance in answer.joint:
        nodes, masses = np.polynomial.hermite_e.hermegauss(4 if covariance.any() else 1)
        values, vectors = np.linalg.eigh(covariance)
        offsets = vectors * np.sqrt(np.maximum(values, 0.0)) @ np.reshape(np.meshgrid(nodes, nodes), (2, -1))
        points.append((term.effects[:, :, None] + offsets[:, None, :]).reshape(2, -1))
        weights.append(np.outer(term.probability, np.outer(masses, masses) / masses.sum() ** 2).ravel())
    return np.hstack(points), np.concatenate(weights)
