"""A state diagram in brief: its states, its transitions and their picture."""

import math

import numpy as np

from gridproof.numerics import markov
from gridproof.results.exhibits import Cell, Column, Edge, Fact, Graph, Symbol, Table, Vertex
from gridproof.results.result import SystemSummary
from gridproof.systems.markov.model import MarkovSystem

MOST_STATES_DRAWN = 16


def summarise(system: MarkovSystem) -> SystemSummary:
    facts = [
        Fact("States", len(system.ids)),
        Fact("Failed states", system.names(system.failed) or "none"),
        Fact("Transitions", int(np.count_nonzero(system.rates_per_h))),
        Fact("Period", system.period_h, "h"),
        *([] if system.demand_mw is None else [Fact("Demand", system.demand_mw, "MW")]),
    ]
    return SystemSummary(facts=facts, tables=[_state_table(system), _transition_table(system)], graphs=_diagram(system))


def _diagram(system: MarkovSystem) -> list[Graph]:
    """The states on a ring. There is no diagram of so many states that it would be a tangle."""
    count = len(system.ids)
    if count > MOST_STATES_DRAWN:
        return []
    vertices = [
        Vertex(
            round(math.sin(math.pi * (2 * at - 1) / count), 9),
            round(math.cos(math.pi * (2 * at - 1) / count), 9),
            id,
            "failed state" if system.failed[at] else "working state",
        )
        for at, id in enumerate(system.ids)
    ]
    edges = [
        Edge(start, end, f"{system.rates_per_h[start, end]:.3g}", style="arrow")
        for start, end in np.argwhere(system.rates_per_h).tolist()
    ]
    caption = "Each arrow is a transition, with its rate per hour."
    if not system.is_exponential:
        caption += " With a Weibull sojourn time, the rate is the transition probability over the mean sojourn time."
    symbols: dict[str, Symbol] = {"working state": "circle", "failed state": "square"}
    return [Graph("states", "State diagram", caption, vertices, edges, symbols, aspect=min(0.1 * count, 0.6))]


def _state_table(system: MarkovSystem) -> Table:
    leaving = markov.exit_rates(system.rates_per_h).tolist()
    columns = [
        Column("State", list(system.ids)),
        Column("Supply", ["failed" if failed else "full" for failed in system.failed]),
        Column("Mean sojourn time", [1 / rate if rate else None for rate in leaving], "h"),
    ]
    if not system.is_exponential:
        scales: list[Cell] = [
            1 / (rate * math.gamma(1 + 1 / shape)) if rate else None
            for rate, shape in zip(leaving, system.shape.tolist(), strict=True)
        ]
        columns += [Column("Weibull shape", system.shape.tolist()), Column("Weibull scale", scales, "h")]
    if system.capacity_mw is not None:
        columns.append(Column("Capacity", system.capacity_mw.tolist(), "MW"))
    return Table("states", "States", columns)


def _transition_table(system: MarkovSystem) -> Table:
    starts, ends = np.nonzero(system.rates_per_h)
    rates = system.rates_per_h[starts, ends]
    columns = [
        Column("From", [system.ids[state] for state in starts]),
        Column("To", [system.ids[state] for state in ends]),
        Column("Rate", rates.tolist(), "1/h"),
        Column("Share of the exits", (rates / markov.exit_rates(system.rates_per_h)[starts]).tolist()),
    ]
    return Table("transitions", "Transitions", columns)
