"""The tables and the plot of the help that flows over the ties."""

from collections.abc import Sequence

import numpy as np

from gridproof.methods.generation.sharing.tie_flows import Flows, histogram_flows
from gridproof.numerics.arrays import Floats
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Series, Table
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.generation.model import GenerationSystem

_MOST_PLOTTED = 4
_PLOTTED_RANGE = 1e-5
"""A curve ends where it has fallen to this share of its start."""
_ASSUMPTION = (
    "Ties carry emergency help only, not trade. Where several flows would do, those shown have the least sum of "
    "flow² / capacity."
)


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


def sampled_flows(system: GenerationSystem, histogram: Floats) -> Exhibits:
    """The exhibits of the flows that a simulation found. The histogram is per unit of time."""
    note = "These figures are sampled; the indices by tie give the errors."
    return flow_exhibits(histogram_flows(system, histogram), note)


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
        shown = int((reached > _PLOTTED_RANGE * reached[0]).sum())
        flows_mw, shares = [0.0, *way.flow_mw[:shown].tolist()], [*reached[:shown].tolist(), float(reached[shown - 1])]
        series.append(Series("{}: {} to {}".format(*way.names), flows_mw, shares, "steps"))
    caption = "The share of the time for which a tie carries more than a given flow."
    if len(ways) > _MOST_PLOTTED:
        caption += f" The {_MOST_PLOTTED} directions with the most energy are shown."
    return Curve(
        "tie-flow-exceedance",
        "Flows on the ties",
        caption,
        Axis("Flow", "MW"),
        Axis("Share of the time", log=True),
        series,
    )
