"""The plots of a probabilistic power flow."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.network.flow.operation import roles
from gridproof.methods.network.uncertain.answer import Answer
from gridproof.methods.network.uncertain.indices import mean_margins, ranking
from gridproof.methods.network.uncertain.outputs import Outputs
from gridproof.numerics.arrays import Floats
from gridproof.numerics.bivariate import BivariateSeries, normal_density
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.exhibits import Axis, Curve, Exhibits, Graph, Grid, Marker, Series
from gridproof.systems.network.diagram import diagram

_BINS = 60
_JOINT_CELLS = 25
_MOST_NAMED = 12
_MOST_CATEGORIES = 30
_LEAST_SHOWN = 1e-7


def distributions(outputs: Outputs, answer: Answer) -> Iterator[Curve]:
    """The density of each chosen output with its limits, and for a branch the exceedance curve too."""
    system, mean, sd = outputs.system, answer.marginals.mean, np.sqrt(np.maximum(answer.marginals.variance, 0.0))
    first = {"branch": outputs.rows[outputs.limited_flow].start, "bus": 0}
    rows = {
        f"{kind}/{id}": first[kind] + at
        for kind, each in (("branch", system.branches), ("bus", system.buses))
        for at, id in enumerate(each.ids)
    }
    chosen = outputs.options.plots
    if chosen is None:
        chosen = [
            place
            for kind, ids, count in (("branch", system.branches.ids, 2), ("bus", system.buses.ids, 1))
            for place in [f"{kind}/{ids[at]}" for at in ranking(outputs, answer, kind) if sd[first[kind] + at] > 1e-5][
                :count
            ]
        ]
    ends = np.clip(mean[:, None] + sd[:, None] * [-5, 5], outputs.reach[:, :1] - 1e-7, outputs.reach[:, 1:] + 1e-7)
    edges = np.linspace(ends[:, 0], ends[:, 1], 2 * _BINS + 1, axis=1)
    above = answer.marginals.above(edges)
    for place in (place for place in chosen if sd[rows[place]] > 1e-9):
        row, name = rows[place], place.replace("/", " ", 1)
        entry = CATALOGUE["voltage" if place.startswith("bus/") else outputs.limited_flow]
        live = np.flatnonzero(np.abs(np.diff(above[row])) > 1e-7)
        span = slice(max(live[0] - 2, 0), live[-1] + 4) if len(live) else slice(None)
        x, tail, axis = edges[row, span], above[row, span], Axis(entry.title, entry.unit)
        distances = np.abs(outputs.limits[row] - mean[row]) / sd[row]
        near = distances <= max(min(distances.min(), 12), 4)
        limits = [Marker("Limit", limit) for limit in outputs.limits[row, near].tolist()]
        middles, density = (x[:-2:2] + x[2::2]) / 2, -np.diff(tail[::2]) / np.diff(x[::2])
        caption = "Each point is the mean over a narrow bin, so a single likely value shows as a peak."
        series = [Series("Density", middles.tolist(), density.tolist())]
        yield Curve(
            f"density-{place}",
            f"{entry.title} at {name}",
            caption,
            axis,
            Axis("Density", f"1/{entry.unit}"),
            series,
            limits,
        )
        if place.startswith("branch/"):
            backwards = mean[row] < 0
            shares = [share if share > _LEAST_SHOWN else None for share in (1 - tail if backwards else tail).tolist()]
            y = Axis(f"Probability {'below' if backwards else 'above'}", log=True)
            caption, series = "The chance of a flow beyond each value.", [Series("Exceedance", x.tolist(), shares)]
            yield Curve(f"exceedance-{place}", f"Exceedance at {name}", caption, axis, y, series, limits)


def profiles(outputs: Outputs, answer: Answer) -> Iterator[Curve]:
    system, mean, sd = outputs.system, answer.marginals.mean, np.sqrt(np.maximum(answer.marginals.variance, 0.0))
    for index, kind, ids, shown in (
        ("voltage", "Bus", system.buses.ids, np.flatnonzero(roles(system).energised)),
        ("apparent_flow", "Branch", system.branches.ids, np.arange(len(system.branches))),
    ):
        centre, spread = mean[outputs.rows[index]][shown], sd[outputs.rows[index]][shown]
        if len(shown) < 2:
            continue
        named = len(shown) <= (_MOST_CATEGORIES if kind == "Bus" else _MOST_NAMED)
        axis = (
            Axis(kind, categories=[ids[at] for at in shown])
            if named
            else Axis(f"{kind}, numbered in the order of the ids")
        )
        x, entry = (np.arange(len(shown)) + (not named)).astype(float).tolist(), CATALOGUE[index]
        band = Series(
            "± one std. dev.", x, centre.tolist(), "band", (centre - spread).tolist(), (centre + spread).tolist()
        )
        series = [band, Series("Mean", x, centre.tolist(), "points" if named else "line")]
        caption = f"The mean and the standard deviation at each {kind.lower()}."
        yield Curve(f"profile-{index}", f"{entry.title} profile", caption, axis, Axis(entry.title, entry.unit), series)
    for kind, index, ids in (
        ("branch", "stability_margin", system.branches.ids),
        ("bus", "voltage_margin", system.buses.ids),
    ):
        margin, entry = mean_margins(outputs, answer, kind), CATALOGUE[index]
        worst = np.argsort(np.round(margin, 8), kind="stable")[: min(np.count_nonzero(~np.isnan(margin)), _MOST_NAMED)]
        if len(worst) and np.abs(margin[worst]).max() > 1e-5:
            bars = [Series("Mean", np.arange(len(worst), dtype=float).tolist(), margin[worst].tolist(), "bars")]
            axis, caption = Axis(kind.capitalize(), categories=[ids[at] for at in worst]), "The smallest mean margins."
            yield Curve(index, entry.title, caption, axis, Axis(entry.title, entry.unit), bars)


def risk_map(outputs: Outputs, answer: Answer) -> list[Graph]:
    system, shades = outputs.system, []
    for kind, name, ids in (
        ("bus", "voltage", system.buses.ids),
        ("branch", outputs.limited_flow, system.branches.ids),
    ):
        limited = ~np.isnan(mean_margins(outputs, answer, kind))
        shades.append({ids[at]: 100 * float(answer.beyond[outputs.rows[name]][at]) for at in np.flatnonzero(limited)})
    if max((value for each in shades for value in each.values()), default=0.0) < 1e-4:
        return []
    what = "At a limit" if outputs.options.is_optimal else "Beyond a limit"
    caption = "Branches are shaded by their flow, and buses by their voltage."
    return diagram(system, "Where limits are met", caption, Axis(what, "% of time"), *shades)


def joint_density(outputs: Outputs, answer: Answer) -> Exhibits:
    if not outputs.options.joint:
        return Exhibits()
    points, weights = _as_points(answer)
    covariance = np.cov(points, aweights=weights, ddof=0)
    sd = np.sqrt(np.diag(covariance))
    if sd.min() < 1e-6:
        return Exhibits(warnings=["One of the two flows does not vary, so no joint density is drawn."])
    rho, step = covariance[0, 1] / sd.prod(), 8 * sd / _JOINT_CELLS
    nodes = np.average(points, axis=1, weights=weights)[:, None] + step[:, None] * (
        np.arange(_JOINT_CELLS) - _JOINT_CELLS // 2
    )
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
        Axis(f"Flow on {id}", "MW", categories=[f"{node:.{max(1 - int(np.log10(each) + 1), 0)}f}" for node in row])
        for id, row, each in zip(outputs.options.joint, (nodes[0], nodes[1, ::-1]), step, strict=True)
    )
    shares = (100 * np.maximum(density, 0.0) * step.prod()).reshape(_JOINT_CELLS, -1)[::-1].tolist()
    caption = f"The probability of each cell. The correlation of the two flows is {rho:.3f}."
    return Exhibits(
        grids=[Grid("joint", "Two flows together", caption, x, y, Axis("Probability", "%"), shares)], warnings=warnings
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
