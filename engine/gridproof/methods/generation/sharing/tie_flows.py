"""What the simulations say of the ties: their indices, and the distribution of their flows."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.monte_carlo.simulation import Run
from gridproof.numerics import intervals
from gridproof.numerics.arrays import Floats, Ints, weighted_sum
from gridproof.numerics.moments import Z95
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Series, Table
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.generation.links import links_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Tie

QUANTITIES = ("TIE_FLOW", "TIE_AT_LIMIT", "TIE_UTILISATION")
BINS = 50
"""Each way. A histogram holds the time, then the time x flow, by tie, way and bin."""
_MOST_PLOTTED = 4

_ASSUMPTION = (
    "Ties carry emergency help only, not trade. Where several flows would do, those shown have the least sum of "
    "flow² / capacity."
)


class TieArcs(NamedTuple):
    arcs: Ints
    """Along which each tie, and then each interface, runs forward."""
    bin_mw: Floats
    """The width of a bin of each tie's histogram."""
    largest_mw: float
    """No flow is larger."""


def tie_arcs(system: GenerationSystem) -> TieArcs:
    links, largest_mw = links_of(system), max(system.demand().peak_mw, 1e-3)
    limits_mw = [max(np.max(tie.forward_mw), np.max(tie.backward_mw), 1e-3) for tie in system.ties]
    arcs = np.array([*links.tie_arcs, *links.interface_arcs], dtype=np.int64)
    return TieArcs(arcs, np.minimum(limits_mw, largest_mw) / BINS, largest_mw)


def tie_indices(system: GenerationSystem, run_at: Callable[[str], Run]) -> Iterator[Estimate]:
    """Those of each tie, and the benefit of them all to the system and to each area."""
    for place, at in enumerate([SYSTEM, *(f"area/{id}" for id in system.area_ids)]):
        demand = system.demand(place - 1 if place else None)
        yield _signed_mean(run_at(at), "EENS_AVOIDED", demand.peak_mw * demand.period_h, at)
    for tie, bin_mw in zip(system.ties, tie_arcs(system).bin_mw.tolist(), strict=True):
        at = f"tie/{tie.id}"
        run = run_at(at)
        yield _signed_mean(run, "TIE_FLOW", BINS * bin_mw, at)
        yield from (run.mean("TIE_AT_LIMIT", 1.0, at=at), run.mean("TIE_UTILISATION", 1.0, at=at))


def benefit_table(estimates: Sequence[Estimate], period_h: float) -> Table:
    rows = sorted(
        (each for each in estimates if each.index == "EENS_AVOIDED"),
        key=lambda each: (each.at != SYSTEM, -(each.value or 0.0)),
    )
    names = Column("Area", [each.at.partition("/")[2] or "All together" for each in rows])
    unit, errors = printed_unit("EENS_AVOIDED", period_h), [each.std_error for each in rows]
    return Table(
        "benefit",
        "Benefit of interconnection",
        [names, Column("EENS_AVOIDED", [each.value for each in rows], unit, 4, errors)],
    )


def _signed_mean(run: Run, index: str, largest: float, at: str) -> Estimate:
    """Of a quantity between -`largest` and `largest`."""
    moments, estimate = run.moments, run.mean(index, largest, at=at)
    value, std_error, flows = moments.mean(index), moments.std_error(index), moments.hits(index)
    reach = Z95 * std_error
    if std_error == 0 or flows < intervals.VERY_FEW_LOSSES:
        reach += intervals.unseen_share(moments.count) * largest
    elif flows < intervals.ENOUGH_LOSSES:
        reach += std_error / flows**0.5  # One more flow of the typical size.
    return replace(estimate, interval=(value - reach, value + reach))


class Flows(NamedTuple):
    """One way of one tie: flows in rising order, and the share of the time at each."""

    tie: Tie
    backward: bool
    flow_mw: Floats
    share: Floats

    @property
    def names(self) -> list[str]:
        """The tie, and where the flow comes from and goes to."""
        return [self.tie.id, *[self.tie.start, self.tie.end][:: -1 if self.backward else 1]]

    @property
    def mean_mw(self) -> float:
        return weighted_sum(self.share, self.flow_mw)


def sampled_flows(system: GenerationSystem, histogram: Floats) -> Exhibits:
    """From the histogram per unit of time. A bin is shown at the mean of the flows in it."""
    ways = [
        Flows(tie, bool(way), flow_time[way, time[way] > 0] / time[way, time[way] > 0], time[way, time[way] > 0])
        for tie, time, flow_time in zip(system.ties, *histogram, strict=True)
        for way in range(2)
    ]
    return flow_exhibits(ways, "These figures are sampled; the indices by tie give the errors.")


def flow_exhibits(all_ways: Sequence[Flows], note: str = "") -> Exhibits:
    ways = sorted((way for way in all_ways if len(way.share)), key=lambda way: -way.mean_mw)
    if not ways:
        return Exhibits()
    points = [way for way in ways for _ in way.share]
    summary = [
        *_name_columns(ways),
        Column("Share of the time", [float(way.share.sum()) for way in ways], digits=3),
        Column("Mean flow", [way.mean_mw for way in ways], "MW", digits=3),
        Column("Mean while it flows", [way.mean_mw / float(way.share.sum()) for way in ways], "MW", digits=3),
    ]
    listing = [
        *_name_columns(points),
        Column("Flow", np.concatenate([way.flow_mw for way in ways]).tolist(), "MW", digits=4),
        Column("Share of the time", np.concatenate([way.share for way in ways]).tolist(), digits=4),
    ]
    return Exhibits(
        tables=[
            Table("tie-flows", "Help over the ties, most first", summary, note),
            Table("tie-flow-distribution", "Distribution of the flow on each tie", listing, note, excerpt=[]),
        ],
        curves=[_exceedance_plot(ways)],
        assumptions=[_ASSUMPTION],
    )


def _name_columns(ways: Sequence[Flows]) -> list[Column]:
    return [Column(name, [way.names[at] for way in ways]) for at, name in enumerate(("Tie", "From", "To"))]


def _exceedance_plot(ways: Sequence[Flows]) -> Curve:
    series = []
    for way in ways[:_MOST_PLOTTED]:
        reached = np.cumsum(way.share[::-1])[::-1]
        shown = int((reached > 1e-5 * reached[0]).sum())
        flows_mw, shares = [0.0, *way.flow_mw[:shown].tolist()], [*reached[:shown].tolist(), float(reached[shown - 1])]
        series.append(Series("{}: {} to {}".format(*way.names), flows_mw, shares, "steps"))
    which = f" The {_MOST_PLOTTED} ways with the most energy are shown." if len(ways) > _MOST_PLOTTED else ""
    return Curve(
        "tie-flow-exceedance",
        "Flows on the ties",
        f"The share of the time for which a tie carries more than a given flow.{which}",
        Axis("Flow", "MW"),
        Axis("Share of the time", log=True),
        series,
    )
