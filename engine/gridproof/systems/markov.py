"""A state diagram."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from gridproof.numerics import markov
from gridproof.numerics.arrays import Flags, Floats, frozen
from gridproof.results.exhibits import Cell, Column, Edge, Fact, Graph, Symbol, Table, Vertex
from gridproof.results.result import SystemSummary
from gridproof.wording import listed

MOST_STATES_DRAWN = 16


@dataclass(frozen=True)
class MarkovSystem:
    type: ClassVar[str] = "markov"

    ids: tuple[str, ...]
    rates_per_h: Floats
    """From row to column. With Weibull stays: the chance of that next state, over the mean stay."""
    shape: Floats
    """Of each state's Weibull stay; 1 is exponential."""
    failed: Flags
    capacity_mw: Floats | None
    start: Floats
    groups: dict[str, tuple[int, ...]]
    demand_mw: float | None
    period_h: float

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                frozen(value)

    @property
    def is_exponential(self) -> bool:
        return bool((self.shape == 1).all())

    @property
    def has_failure_criterion(self) -> bool:
        return bool(self.failed.any()) or (self.capacity_mw is not None and self.demand_mw is not None)

    def members(self, group: str) -> Flags:
        return np.isin(np.arange(len(self.ids)), self.groups[group])

    def names(self, states: Flags) -> str:
        return listed([self.ids[state] for state in np.flatnonzero(states)])

    def summary(self) -> SystemSummary:
        facts = [
            Fact("States", len(self.ids)),
            Fact("Failed states", self.names(self.failed) or "none"),
            Fact("Transitions", int(np.count_nonzero(self.rates_per_h))),
            Fact("Period", self.period_h, "h"),
            *([] if self.demand_mw is None else [Fact("Demand", self.demand_mw, "MW")]),
        ]
        return SystemSummary(
            facts=facts, tables=[self._state_table(), self._transition_table()], graphs=self._diagram()
        )

    def _diagram(self) -> list[Graph]:
        """The states on a ring, unless it would be a tangle."""
        count = len(self.ids)
        if count > MOST_STATES_DRAWN:
            return []
        vertices = [
            Vertex(
                round(math.sin(math.pi * (2 * at - 1) / count), 9),
                round(math.cos(math.pi * (2 * at - 1) / count), 9),
                id,
                "failed state" if self.failed[at] else "working state",
            )
            for at, id in enumerate(self.ids)
        ]
        edges = [
            Edge(start, end, f"{self.rates_per_h[start, end]:.3g}", style="arrow")
            for start, end in np.argwhere(self.rates_per_h).tolist()
        ]
        caption = "Each arrow is a transition, with its rate per hour."
        if not self.is_exponential:
            caption += " For a Weibull stay, that is the chance of the transition over the mean stay."
        symbols: dict[str, Symbol] = {"working state": "circle", "failed state": "square"}
        return [Graph("states", "State diagram", caption, vertices, edges, symbols, aspect=min(0.1 * count, 0.6))]

    def _state_table(self) -> Table:
        leaving = markov.exit_rates(self.rates_per_h).tolist()
        columns = [
            Column("State", list(self.ids)),
            Column("Supply", ["failed" if failed else "full" for failed in self.failed]),
            Column("Mean stay", [1 / rate if rate else None for rate in leaving], "h"),
        ]
        if not self.is_exponential:
            scales: list[Cell] = [
                1 / (rate * math.gamma(1 + 1 / shape)) if rate else None
                for rate, shape in zip(leaving, self.shape.tolist(), strict=True)
            ]
            columns += [Column("Weibull shape", self.shape.tolist()), Column("Weibull scale", scales, "h")]
        if self.capacity_mw is not None:
            columns.append(Column("Capacity", self.capacity_mw.tolist(), "MW"))
        return Table("states", "States", columns)

    def _transition_table(self) -> Table:
        starts, ends = np.nonzero(self.rates_per_h)
        rates = self.rates_per_h[starts, ends]
        columns = [
            Column("From", [self.ids[state] for state in starts]),
            Column("To", [self.ids[state] for state in ends]),
            Column("Rate", rates.tolist(), "1/h"),
            Column("Share of the exits", (rates / markov.exit_rates(self.rates_per_h)[starts]).tolist()),
        ]
        return Table("transitions", "Transitions", columns)
