"""The load shed in given states: by the screen where it can prove the answer, and otherwise by the curtailment LP."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.network.components import failing
from gridproof.methods.network.composite.curtailment_lp import NO_SHEDDING, CurtailmentLp
from gridproof.methods.network.composite.model import CompositeModel, IntactLoss, NetworkArrays, customers, plain_grid
from gridproof.methods.network.composite.options import SheddingOptions
from gridproof.methods.network.solvers.dc import DcNetwork
from gridproof.numerics.arrays import Flags, Floats, Ints, Keys
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW
from gridproof.systems.network.model import NetworkSystem

_MOST_SENSITIVITIES = 30_000_000
"""Buses times branches. The screen needs a dense matrix of that size, which comes to 240 MB."""
_STARTING_LOADING = 0.8
"""The screen starts from a dispatch that loads no branch beyond this share, so that most outages need no other."""
_MOST_CACHED_CELLS = 5_000_000
"""Solved states times buses that a block remembers, which bounds its memory."""


def prepare(system: NetworkSystem, options: SheddingOptions) -> CompositeModel:
    """Builds the model of a network, and finds what it sheds at peak load with nothing out."""
    components = failing(system)
    grid, counts = plain_grid(system, options, components), customers(system)
    limited = bool(np.isfinite(grid.rating_mw).any())
    screened = not limited or len(system.buses) * len(system.branches) <= _MOST_SENSITIVITIES
    if limited and screened:
        grid = _with_flows(system, options, grid)
    weights = grid.load_mw[system.load_buses] if counts is None else counts
    model = CompositeModel(system, options, components, grid, screened, weights / weights.sum())
    intact = Shedder(model).loss(np.zeros((1, len(components)), bool), np.array([system.profile.peak_mw]))
    return replace(model, intact_loss=IntactLoss(intact.shed_mw[0], float(intact.deficit_mw[0])))


def _with_flows(system: NetworkSystem, options: SheddingOptions, grid: NetworkArrays) -> NetworkArrays:
    """Adds what the screen needs to check flows: their sensitivities, and a dispatch to start from."""
    buses, peak = len(system.buses), system.profile.peak_mw
    network = DcNetwork(system, system.islands() == np.arange(buses))
    shift_flow_mw, loaded_mw = (
        network.flows_mw(network.angles(-load, np.zeros(buses))) for load in (np.zeros(buses), grid.load_mw)
    )
    dispatch_mw = np.zeros(buses)
    with suppress(ComputationError):  # A dispatch that leaves some room only spares the screen work.
        cautious = CurtailmentLp(system, grid._replace(rating_mw=_STARTING_LOADING * grid.rating_mw), options)
        dispatch_mw = cautious.dispatch_mw(system.at_buses(grid.unit_bus, grid.capacity_mw), peak) / peak
    return grid._replace(
        sensitivity=network.distribution_factors(),
        load_flow_mw=loaded_mw - shift_flow_mw,
        shift_flow_mw=shift_flow_mw,
        dispatch_mw=dispatch_mw,
    )


@dataclass(frozen=True)
class Curtailment:
    """The load that is shed, with one row for each state at its factor of the load."""

    shed_mw: Floats
    """The shedding at each of `buses`."""
    total_mw: Floats
    factor: Floats
    deficit_mw: Floats
    """The load less the available capacity."""
    buses: Ints | slice = field(default_factory=lambda: slice(None))
    """Those among the buses with load that are looked at."""

    def take(self, rows: Ints | Flags) -> "Curtailment":
        return Curtailment(
            self.shed_mw[rows], self.total_mw[rows], self.factor[rows], self.deficit_mw[rows], self.buses
        )

    @classmethod
    def joined(cls, parts: Sequence["Curtailment"]) -> "Curtailment":
        columns = zip(*((each.shed_mw, each.total_mw, each.factor, each.deficit_mw) for each in parts), strict=True)
        shed_mw, total_mw, factor, deficit_mw = map(np.concatenate, columns)
        return cls(shed_mw, total_mw, factor, deficit_mw, parts[0].buses)

    @property
    def is_short(self) -> Flags:
        return self.total_mw > 0


@dataclass(frozen=True)
class CurtailmentCurve:
    """The loss of one state over a set of factors, as the points between which it is linear on that set."""

    points: Curtailment

    @property
    def shedding_buses(self) -> Ints:
        return np.flatnonzero(self.points.shed_mw.any(axis=0))

    def at(self, factors: Floats, buses: Ints | slice = slice(None)) -> Curtailment:
        """The curtailment at each of these factors, which must be among those that the curve was found for."""
        points = self.points
        place = np.interp(factors, points.factor, np.arange(len(points.factor)))
        below = place.astype(np.int64)
        values = np.column_stack([points.shed_mw[:, buses], points.total_mw, points.deficit_mw])
        found = values[below] + (place - below)[:, None] * np.diff(values, axis=0, append=0.0)[below]
        return Curtailment(found[:, :-2], found[:, -2], factors, found[:, -1], buses)


class Shedder:
    """Finds the curtailment of states.

    Each block of work has its own, so that no basis or cached value can change a digit of another block.
    """

    def __init__(self, model: CompositeModel) -> None:
        self._model, self._known = model, dict[Hashable, tuple[Floats, Hashable]]()
        # Convexity makes a state that is safe at one load safe at any lower one, unless it has flows at none.
        self._monotone = model.screened and not (model.grid.shift_flow_mw.any() or model.grid.drawn_mw.any())

    @cached_property
    def _lp(self) -> CurtailmentLp:
        return CurtailmentLp(self._model.system, self._model.grid, self._model.options)

    @property
    def lp_solves(self) -> int:
        """How often the curtailment LP has been solved."""
        return self._lp.solves if "_lp" in vars(self) else 0

    def loss(self, down: Flags, factors: Floats) -> Curtailment:
        """The curtailment in each state, at that state's own factor of the load."""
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

    def curve(self, down: Flags, levels: Floats) -> CurtailmentCurve:
        """The curtailment of one state over rising factors of the load.

        It is linear over a stretch with the same pattern at both ends, so nothing within such a stretch is solved.
        """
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
        return CurtailmentCurve(self._finished(np.array([solved[end][0] for end in ends]), levels[ends], available_mw))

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
        """Solves the curtailment LP, once for all states that differ only in which equal units of a bus are out."""
        system, grid = self._model.system, self._model.grid
        units_up, branches_in = self._model.components.in_service(system, down)
        capacity_mw = system.at_buses(grid.unit_bus, units_up * grid.capacity_mw)
        key = capacity_mw.tobytes(), branches_in.tobytes(), factor
        if key not in self._known:
            if len(self._known) * len(capacity_mw) > _MOST_CACHED_CELLS:
                self._known.clear()
            try:
                self._known[key] = self._lp.shed_mw(capacity_mw, branches_in, factor)
            except ComputationError as error:
                raise ComputationError(f"with {self._model.components.describe(down)} out, {error}") from None
        return self._known[key]

    def _finished(self, shed_mw: Floats, factors: Floats, available_mw: Floats) -> Curtailment:
        shed_mw[shed_mw <= SHORTFALL_TOLERANCE_MW] = 0.0
        grid = self._model.grid
        deficit_mw = factors * (grid.load_mw - grid.infeed_mw).sum() + grid.drawn_mw.sum() - available_mw
        return Curtailment(shed_mw, shed_mw.sum(axis=1), factors, deficit_mw)
