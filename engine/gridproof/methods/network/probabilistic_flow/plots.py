"""The plots of a probabilistic power flow."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.network.probabilistic_flow.answer import Answer
from gridproof.methods.network.probabilistic_flow.indices import mean_margins, ranking
from gridproof.methods.network.probabilistic_flow.outputs import FAR, Outputs
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Floats
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.exhibits import Axis, Curve, Exhibits, Graph, Marker, Series
from gridproof.systems.network.diagram import diagram
from gridproof.wording import listed

_BINS = 60
_MOST_NAMED = 12
_MOST_CATEGORIES = 30
_LEAST_SHOWN = 1e-7
_LEAST_SD_SHOWN = 5e-4
_PAST_A_LIMIT = 1e-6


def distributions(outputs: Outputs, answer: Answer) -> Exhibits:
    """The density and the exceedance curve of each chosen output, with its limits."""
    system, marginals = outputs.system, answer.marginals
    mean, sd, first = (
        marginals.mean,
        np.sqrt(np.maximum(marginals.variance, 0.0)),
        outputs.rows[outputs.limited_flow].start,
    )
    rows, worst = dict[str, int](), list[str]()
    for kind, ids, start, count in (("branch", system.branches.ids, first, 2), ("bus", system.buses.ids, 0, 1)):
        ranked = {f"{kind}/{ids[at]}": start + at for at in ranking(outputs, answer, kind).tolist()}
        rows |= ranked
        worst += [place for place, row in ranked.items() if sd[row] > _LEAST_SD_SHOWN][:count]
    chosen = worst if outputs.options.plots is None else list(dict.fromkeys(outputs.options.plots))
    # A rare outage can pass a limit that is many standard deviations away.
    passed = np.abs(marginals.above(outputs.thresholds) - [1, 0]) > _LEAST_SHOWN
    ends = mean[:, None] + sd[:, None] * [-5, 5]
    further = np.where(passed, outputs.limits + (outputs.limits - mean[:, None]) / 5, ends)
    ends = np.column_stack([np.minimum(ends, further)[:, 0], np.maximum(ends, further)[:, 1]])
    ends = np.clip(ends, outputs.reach[:, :1] - _PAST_A_LIMIT, outputs.reach[:, 1:] + _PAST_A_LIMIT)
    edges = np.linspace(ends[:, 0], ends[:, 1], 2 * _BINS + 1, axis=1)
    above, curves = marginals.above(edges), list[Curve]()
    for place, row in ((place, rows[place]) for place in chosen if sd[rows[place]] > 1e-9):
        distances = np.abs(outputs.limits[row] - mean[row]) / sd[row]
        near = passed[row] | (distances <= max(min(distances.min(), 12), 4))
        entry = CATALOGUE["voltage" if place.startswith("bus/") else outputs.limited_flow]
        downwards = distances[0] < distances[1] and entry is not CATALOGUE["apparent_flow"]
        limits = [Marker("Limit", limit) for limit in outputs.limits[row, near].tolist()]
        curves += _distribution(place, Axis(entry.title, entry.unit), edges[row], above[row], limits, downwards)
    fixed = [place for place in chosen if sd[rows[place]] <= 1e-9]
    return Exhibits(curves=curves, warnings=[f"Nothing varies at {listed(fixed)}, so it has no plot."] if fixed else [])


def _distribution(
    place: str, axis: Axis, edges: Floats, above: Floats, limits: list[Marker], downwards: bool
) -> list[Curve]:
    live = np.flatnonzero(np.abs(np.diff(above[::2], prepend=1.0, append=0.0)) > _LEAST_SHOWN)
    span = slice(2 * max(live[0] - 2, 0), 2 * live[-1] + 3)
    x, tail, name = edges[span], above[span], place.replace("/", " ", 1)
    density = Series("Density", x[1::2].tolist(), (-np.diff(tail[::2]) / np.diff(x[::2])).tolist())
    shares = [share if share > _LEAST_SHOWN else None for share in (1 - tail if downwards else tail).tolist()]
    side, quantity = "below" if downwards else "above", axis.label.lower()
    return [
        Curve(
            f"density-{place}",
            f"{axis.label} at {name}",
            "Each point is the mean over a narrow bin, so a single likely value shows as a peak.",
            axis,
            Axis("Density", f"1/{axis.unit}"),
            [density],
            limits,
        ),
        Curve(
            f"exceedance-{place}",
            f"Exceedance at {name}",
            f"The chance that the {quantity} is {side} each value.",
            axis,
            Axis(f"Probability {side}", log=True),
            [Series("Exceedance", x.tolist(), shares)],
            limits,
        ),
    ]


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
        ends = (centre - spread).tolist(), (centre + spread).tolist()
        series = [Series("± one std. dev.", x, centre.tolist(), "band", *ends), Series("Mean", x, centre.tolist())]
        caption = f"The mean and the standard deviation at each {kind.lower()}."
        if named:  # A band would join elements that are no neighbours.
            series = [Series("Mean", x, centre.tolist(), "points", *ends)]
            caption = f"The mean at each {kind.lower()}; whiskers reach one standard deviation to either side."
        limits = outputs.limits[outputs.rows[index]][shown].T
        common = [Marker("Limit", float(own[0]), "y") for own in limits if np.ptp(own) == 0 and abs(own[0]) < FAR]
        y = Axis(entry.title, entry.unit)
        yield Curve(f"profile-{index}", f"{entry.title} profile", caption, axis, y, series, common)
    for kind, index, ids in (
        ("branch", "stability_margin", system.branches.ids),
        ("bus", "voltage_margin", system.buses.ids),
    ):
        margin, entry = mean_margins(outputs, answer, kind), CATALOGUE[index]
        worst = np.argsort(np.round(margin, 8), kind="stable")[: min(np.count_nonzero(~np.isnan(margin)), _MOST_NAMED)]
        if len(worst) and np.abs(margin[worst]).max() > 1e-5:
            bars = [Series("Mean", np.arange(len(worst), dtype=float).tolist(), margin[worst].tolist(), "bars")]
            axis, caption = Axis(kind.capitalize(), categories=[ids[at] for at in worst]), "The smallest mean margins."
            yield Curve(index, entry.title, caption, Axis(entry.title, entry.unit), axis, bars)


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
    options = outputs.options
    what = (
        "At a limit" if options.enforces_ratings else "At or beyond a limit" if options.is_optimal else "Beyond a limit"
    )
    caption = "Branches are shaded by their flow, and buses by their voltage."
    return diagram(system, "Where limits are met", caption, Axis(what, "% of time"), *shades)
