"""The load shed in given states: by the screen where it can, and by the linear programme where it must."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.network.components import failing
from gridproof.methods.network.composite.curtailment_lp import NO_SHEDDING, Programme
from gridproof.methods.network.composite.model import Grid, IntactLoss, Model, SheddingOptions, customers, plain_grid
from gridproof.methods.network.solvers.dc import DcNetwork
from gridproof.numerics.arrays import Flags, Floats, Ints, Keys
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW
from gridproof.systems.network.model import NetworkSystem

_MOST_SENSITIVITIES = 30_000_000
_STARTING_LOADING = 0.8
_MOST_CACHED_CELLS = 5_000_000


def prepare(system: NetworkSystem, options: SheddingOptions) -> Model:
    components = failing(system)
    grid, counts = plain_grid(system, options, components), customers(system)
    limited = bool(np.isfinite(grid.rating_mw).any())
    screened = not limited or len(system.buses) * len(system.branches) <= _MOST_SENSITIVITIES
    if limited and screened:
        grid = _with_flows(system, options, grid)
    weights = grid.load_mw[system.load_buses] if counts is None else counts
    model = Model(system, options, components, grid, screened, weights / weights.sum())
    intact = Shedder(model).loss(np.zeros((1, len(components)), bool), np.array([system.profile.peak_mw]))
    return replace(model, intact_loss=IntactLoss(intact.shed_mw[0], float(intact.deficit_mw[0])))


def _with_flows(system: NetworkSystem, options: SheddingOptions, grid: Grid) -> Grid:
    buses, peak = len(system.buses), system.profile.peak_mw
    network = DcNetwork(system, system.islands() == np.arange(buses))
    shift_flow_mw, loaded_mw = (
        network.flows_mw(network.angles(-load, np.zeros(buses))) for load in (np.zeros(buses), grid.load_mw)
    )
    dispatch_mw = np.zeros(buses)
    with suppress(ComputationError):  # A dispatch that leaves some room only spares the screen work.
        cautious = Programme(system, grid._replace(rating_mw=_STARTING_LOADING * grid.rating_mw), options)
        dispatch_mw = cautious.dispatch_mw(system.at_buses(grid.unit_bus, grid.capacity_mw), peak) / peak
    return grid._replace(
        sensitivity=network.distribution_factors(),
        load_flow_mw=loaded_mw - shift_flow_mw,
        shift_flow_mw=shift_flow_mw,
        dispatch_mw=dispatch_mw,
    )


@dataclass(frozen=True)
class Loss:
    """One row per case."""

    shed_mw: Floats
    """At each of `buses`."""
    total_mw: Floats
    factor: Floats
    deficit_mw: Floats
    """The load less the available capacity."""
    buses: Ints | slice = field(default_factory=lambda: slice(None))
    """Those among the buses with load that are looked at."""

    def take(self, rows: Ints | Flags) -> "Loss":
        return Loss(self.shed_mw[rows], self.total_mw[rows], self.factor[rows], self.deficit_mw[rows], self.buses)

    @classmethod
    def joined(cls, parts: Sequence["Loss"]) -> "Loss":
        columns = zip(*((each.shed_mw, each.total_mw, each.factor, each.deficit_mw) for each in parts), strict=True)
        shed_mw, total_mw, factor, deficit_mw = map(np.concatenate, columns)
        return cls(shed_mw, total_mw, factor, deficit_mw, parts[0].buses)

    @property
    def is_short(self) -> Flags:
        return self.total_mw > 0


@dataclass(frozen=True)
class LossCurve:
    """The loss of one state over a set of factors, as the points between which it is linear on that set."""

    points: Loss

    @property
    def shedding_buses(self) -> Ints:
        return np.flatnonzero(self.points.shed_mw.any(axis=0))

    def at(self, factors: Floats, buses: Ints | slice = slice(None)) -> Loss:
        """`factors` must be of the set."""
        points = self.points
        place = np.interp(factors, points.factor, np.arange(len(points.factor)))
        below = place.astype(np.int64)
        values = np.column_stack([points.shed_mw[:, buses], points.total_mw, points.deficit_mw])
        found = values[below] + (place - below)[:, None] * np.diff(values, axis=0, append=0.0)[below]
        return Loss(found[:, :-2], found[:, -2], factors, found[:, -1], buses)


class Shedder:
    """Lives for one block of work, so that no basis or cached value can change a digit of another."""

    def __init__(self, model: Model) -> None:
        self._model, self._known = model, dict[Hashable, tuple[Floats, Hashable]]()
        # Convexity makes a state that is safe at one load safe at any lower one, unless it has flows at none.
        self._monotone = model.screened and not (model.grid.shift_flow_mw.any() or model.grid.drawn_mw.any())

    @cached_property
    def _programme(self) -> Programme:
        return Programme(self._model.system, self._model.grid, self._model.options)

    @property
    def programmes(self) -> int:
        """The number of linear programmes solved."""
        return self._programme.solves if "_programme" in vars(self) else 0

    def loss(self, down: Flags, factors: Floats) -> Loss:
        """In each state at its own factor."""
        shed_mw, patterns, available_mw = self._screen(down, factors)
        for row in np.flatnonzero(patterns == 0).tolist():
            shed_mw[row] = self._solve(down[row], float(factors[row]))[0]
        return self._finished(shed_mw, factors, available_mw)

    def may_shed(self, down: Flags, lowest: Floats, highest: Floats) -> Flags:
        """False for each state that is proved to shed nothing at any factor in its range."""
        unsure: Flags = self._screen(down, highest)[1] != NO_SHEDDING
        if not self._monotone:
            rest = np.flatnonzero(~unsure & (lowest < highest))
            unsure[rest] = self._screen(down[rest], lowest[rest])[1] != NO_SHEDDING
        return unsure

    def curve(self, down: Flags, levels: Floats) -> LossCurve:
        """Over rising factors. A stretch with one pattern at both ends is linear, so nothing within it is solved."""
        solved: dict[int, tuple[Floats, Hashable]] = {}
        stretches = [(0, len(levels) - 1)]
        while stretches:
            low, high = stretches.pop()
            for end in (end for end in (low, high) if end not in solved):
                found, pattern, available_mw = self._screen(down[None, :], levels[end : end + 1])
                solved[end] = (found[0], pattern[0].item()) if pattern[0] else self._solve(down, levels[end])
            if high - low > 1 and solved[low][1] != solved[high][1]:
                stretches += [(low, (low + high) // 2), ((low + high) // 2, high)]
        ends = sorted(solved)
        return LossCurve(self._finished(np.array([solved[end][0] for end in ends]), levels[ends], available_mw))

    def _screen(self, down: Flags, factors: Floats) -> tuple[Floats, Keys, Floats]:
        from gridproof.methods.network.composite.screen_kernel import screen

        model = self._model
        shed_mw, patterns, available_mw = screen(
            model.grid, np.ascontiguousarray(down), np.array(factors), model.screened
        )
        # The screen leaves DC lines idle and never cuts what units draw, which proves only that nothing need be shed.
        if len(model.system.dc_lines) or model.grid.drawn_mw.any():
            patterns[patterns != NO_SHEDDING] = 0
        return shed_mw[:, model.system.load_buses], patterns, available_mw

    def _solve(self, down: Flags, factor: float) -> tuple[Floats, Hashable]:
        """States that differ only in which of a bus's equal units are out are solved once."""
        system, grid = self._model.system, self._model.grid
        units_up, branches_in = self._model.components.in_service(system, down)
        capacity_mw = system.at_buses(grid.unit_bus, units_up * grid.capacity_mw)
        key = capacity_mw.tobytes(), branches_in.tobytes(), factor
        if key not in self._known:
            if len(self._known) * len(capacity_mw) > _MOST_CACHED_CELLS:
                self._known.clear()
            try:
                self._known[key] = self._programme.shed_mw(capacity_mw, branches_in, factor)
            except ComputationError as error:
                raise ComputationError(f"with {self._model.components.describe(down)} out, {error}") from None
        return self._known[key]

    def _finished(self, shed_mw: Floats, factors: Floats, available_mw: Floats) -> Loss:
        shed_mw[shed_mw <= SHORTFALL_TOLERANCE_MW] = 0.0
        grid = self._model.grid
        deficit_mw = factors * (grid.load_mw - grid.infeed_mw).sum() + grid.drawn_mw.sum() - available_mw
        return Loss(shed_mw, shed_mw.sum(axis=1), factors, deficit_mw)
