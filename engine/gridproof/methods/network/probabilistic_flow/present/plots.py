"""The plots of a probabilistic power flow."""

from collections.abc import Sequence

import numpy as np

from gridproof.methods.network.probabilistic_flow.distributions import FlowDistributions
from gridproof.methods.network.probabilistic_flow.indices import RANKING_DECIMALS, mean_margins, ranking
from gridproof.methods.network.probabilistic_flow.outputs import FAR, FlowOutputs
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.exhibits import Axis, Curve, Exhibits, Graph, Marker, Series
from gridproof.systems.network.diagram import diagram
from gridproof.wording import listed

_BINS = 60
_MOST_BRANCHES_NAMED, _MOST_BUSES_NAMED, _MOST_BARS = 12, 30, 12
"""As many names as fit along an axis. Those of buses are short."""
_LEAST_SHOWN = 1e-7
"""A smaller probability is left out of a curve, as it may be rounding."""
_LEAST_SD_SHOWN = 5e-4
"""An output that varies by less, in MW or pu, is drawn only if it is asked for."""
_FIXED_SD = 1e-9
"""An output that varies by less cannot be drawn at all."""
_PAST_A_LIMIT = 1e-6
"""A plot reaches this far past a limit that is held, so that the probability at the limit falls in a bin."""
_SPAN_SDS = 5
_NEAR_SDS, _FAR_SDS = 4, 12
"""Every limit within the first many standard deviations is marked, and the nearer limit within the second."""
_LEAST_MARGIN_SHOWN = 1e-5
"""Where all the smallest margins are below this, their limits bind and the bars would show only rounding."""
_LEAST_RISK_SHOWN_PERCENT = 1e-4


def densities(outputs: FlowOutputs, distributions: FlowDistributions) -> Exhibits:
    """The density and the exceedance curve of each chosen output, with its limits."""
    marginals = distributions.marginals
    mean, sd = marginals.mean, np.sqrt(np.maximum(marginals.variance, 0.0))
    passed = np.abs(marginals.above(outputs.thresholds) - [1, 0]) > _LEAST_SHOWN
    edges = _edges(outputs, mean, sd, passed)
    above = marginals.above(edges)
    curves, fixed = [], []
    for place, row in _chosen_rows(outputs, distributions, sd).items():
        if sd[row] <= _FIXED_SD:
            fixed.append(place)
            continue
        distances = np.abs(outputs.limits[row] - mean[row]) / sd[row]
        near = passed[row] | (distances <= max(min(distances.min(), _FAR_SDS), _NEAR_SDS))
        entry = CATALOGUE["voltage" if place.startswith("bus/") else outputs.limited_flow]
        downwards = distances[0] < distances[1] and entry is not CATALOGUE["apparent_flow"]
        limits = [Marker("Limit", limit) for limit in outputs.limits[row, near].tolist()]
        curves += _distribution(place, Axis(entry.title, entry.unit), edges[row], above[row], limits, downwards)
    return Exhibits(curves=curves, warnings=[f"Nothing varies at {listed(fixed)}, so it has no plot."] if fixed else [])


def _chosen_rows(outputs: FlowOutputs, distributions: FlowDistributions, sd: Floats) -> dict[str, int]:
    """The row of each place to draw: those asked for, or else the two branches and the bus most at risk."""
    system, first_flow = outputs.system, outputs.rows[outputs.limited_flow].start
    rows, worst = dict[str, int](), list[str]()
    for kind, ids, start, count in (("branch", system.branches.ids, first_flow, 2), ("bus", system.buses.ids, 0, 1)):
        ranked = {f"{kind}/{ids[at]}": start + at for at in ranking(outputs, distributions, kind).tolist()}
        rows |= ranked
        worst += [place for place, row in ranked.items() if sd[row] > _LEAST_SD_SHOWN][:count]
    chosen = worst if outputs.options.plots is None else outputs.options.plots
    return {place: rows[place] for place in chosen}


def _edges(outputs: FlowOutputs, mean: Floats, sd: Floats, passed: Flags) -> Floats:
    """For each output, the edges and the middles of its bins, in turn."""
    ends = mean[:, None] + sd[:, None] * np.array([-_SPAN_SDS, _SPAN_SDS])
    # A rare outage can pass a limit that is many standard deviations away. The plot then goes a fifth beyond it.
    further = np.where(passed, outputs.limits + (outputs.limits - mean[:, None]) / 5, ends)
    ends = np.column_stack([np.minimum(ends, further)[:, 0], np.maximum(ends, further)[:, 1]])
    ends = np.clip(ends, outputs.reach[:, :1] - _PAST_A_LIMIT, outputs.reach[:, 1:] + _PAST_A_LIMIT)
    return np.linspace(ends[:, 0], ends[:, 1], 2 * _BINS + 1, axis=1)


def _distribution(
    place: str, axis: Axis, edges: Floats, above: Floats, limits: list[Marker], downwards: bool
) -> list[Curve]:
    """The density and the exceedance curve of one output, over the bins that hold any probability."""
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


def profiles(outputs: FlowOutputs, distributions: FlowDistributions) -> Exhibits:
    """The mean and the spread of every voltage and apparent flow, and the smallest margins."""
    system = outputs.system
    energised, branches = np.flatnonzero(roles(system).energised), np.arange(len(system.branches))
    return Exhibits(
        curves=[
            *_profile(outputs, distributions, "voltage", "Bus", system.buses.ids, energised),
            *_profile(outputs, distributions, "apparent_flow", "Branch", system.branches.ids, branches),
            *_smallest_margins(
                mean_margins(outputs, distributions, "branch"), "stability_margin", "Branch", system.branches.ids
            ),
            *_smallest_margins(mean_margins(outputs, distributions, "bus"), "voltage_margin", "Bus", system.buses.ids),
        ]
    )


def _profile(
    outputs: FlowOutputs, distributions: FlowDistributions, index: str, kind: str, ids: Sequence[str], shown: Ints
) -> list[Curve]:
    if len(shown) < 2:
        return []
    rows, entry = outputs.rows[index], CATALOGUE[index]
    mean, sd = (
        distributions.marginals.mean[rows][shown],
        np.sqrt(np.maximum(distributions.marginals.variance[rows][shown], 0.0)),
    )
    low, high = (mean - sd).tolist(), (mean + sd).tolist()
    if len(shown) <= (_MOST_BUSES_NAMED if kind == "Bus" else _MOST_BRANCHES_NAMED):
        # A band would join elements that are no neighbours.
        axis, x = Axis(kind, categories=[ids[at] for at in shown]), np.arange(len(shown), dtype=float).tolist()
        series = [Series("Mean", x, mean.tolist(), "points", low, high)]
        caption = f"The mean at each {kind.lower()}; whiskers reach one standard deviation to either side."
    else:
        axis, x = Axis(f"{kind}, numbered in the order of the ids"), np.arange(1.0, len(shown) + 1).tolist()
        series = [Series("± one std. dev.", x, mean.tolist(), "band", low, high), Series("Mean", x, mean.tolist())]
        caption = f"The mean and the standard deviation at each {kind.lower()}."
    limits = outputs.limits[rows][shown].T
    common = [Marker("Limit", float(own[0]), "y") for own in limits if np.ptp(own) == 0 and abs(own[0]) < FAR]
    y = Axis(entry.title, entry.unit)
    return [Curve(f"profile-{index}", f"{entry.title} profile", caption, axis, y, series, common)]


def _smallest_margins(margins: Floats, index: str, kind: str, ids: Sequence[str]) -> list[Curve]:
    count = min(np.count_nonzero(~np.isnan(margins)), _MOST_BARS)
    worst = np.argsort(np.round(margins, RANKING_DECIMALS), kind="stable")[:count]
    if not len(worst) or np.abs(margins[worst]).max() <= _LEAST_MARGIN_SHOWN:
        return []
    entry, names = CATALOGUE[index], Axis(kind, categories=[ids[at] for at in worst])
    bars = Series("Mean", np.arange(len(worst), dtype=float).tolist(), margins[worst].tolist(), "bars")
    return [Curve(index, entry.title, "The smallest mean margins.", Axis(entry.title, entry.unit), names, [bars])]


def risk_map(outputs: FlowOutputs, distributions: FlowDistributions) -> list[Graph]:
    """The diagram of the network, shaded by the probability of meeting each limit."""
    system, shades = outputs.system, []
    for kind, name, ids in (
        ("bus", "voltage", system.buses.ids),
        ("branch", outputs.limited_flow, system.branches.ids),
    ):
        limited = ~np.isnan(mean_margins(outputs, distributions, kind))
        shades.append(
            {ids[at]: 100 * float(distributions.beyond[outputs.rows[name]][at]) for at in np.flatnonzero(limited)}
        )
    if max((value for each in shades for value in each.values()), default=0.0) < _LEAST_RISK_SHOWN_PERCENT:
        return []
    if outputs.options.enforces_ratings:
        what = "At a limit"
    elif outputs.options.is_optimal:
        what = "At or beyond a limit"
    else:
        what = "Beyond a limit"
    caption = "Branches are shaded by their flow, and buses by their voltage."
    return diagram(system, "Where limits are met", caption, Axis(what, "% of time"), *shades)
