"""The least shedding in one state, by linear programming on DC flows (Billinton and Li, 1994, chapter 5).

Every state is a change of the bounds of columns, so one model stays warm. The least total is unique but its split is
not, so further objectives follow, each over the optima of those before. The split then does not depend on the basis.
"""

from collections.abc import Hashable
from itertools import pairwise
from typing import Any

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.network.composite.model import NetworkArrays
from gridproof.methods.network.composite.options import SheddingOptions
from gridproof.methods.network.objections import overloaded_loop
from gridproof.numerics.arrays import Flags, Floats
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW
from gridproof.systems.network.model import NetworkSystem

NO_SHEDDING = 1
"""The pattern of every solution that sheds nothing."""
_DUAL_TOLERANCE = 1e-9
_NONZERO_PRICE = 1e-7
"""A reduced cost above this is real. It is well above the tolerance to which the solver works."""
_NOTHING_MW = 1e-8
"""Less shedding than this is the solver's rounding."""
_PRESOLVE_BY_ATTEMPT = ("off", "off", "on")
"""The first attempt is warm. The last one rescues large models on which the plain simplex method gives up."""


class Infeasible(ComputationError):
    """The solver has proved that no shedding keeps the flows within the ratings."""


class CurtailmentLp:
    """The curtailment LP of one network.

    Beside shedding, outputs, angles and flows, its columns are `share`, the largest share of a bus's load that is shed;
    `released`, which frees a bus from that share; `opened`, which frees a branch that is out from Kirchhoff's voltage
    law; and `factor`, the fixed factor on all loads.
    """

    def __init__(self, system: NetworkSystem, grid: NetworkArrays, options: SheddingOptions) -> None:
        buses, loads, branches = len(system.buses), len(system.load_buses), len(system.branches)
        sizes = {"shed": loads, "released": loads, "share": 1, "factor": 1, "output": buses, "angle": buses}
        sizes |= {"flow": branches, "opened": branches, "link": len(system.dc_lines)}
        self._drawing_buses = np.flatnonzero(grid.drawn_mw)
        sizes["drawn"] = len(self._drawing_buses)
        ends = np.cumsum([0, *sizes.values()]).tolist()
        self._at = {name: slice(*span) for name, span in zip(sizes, pairwise(ends), strict=True)}
        self._system, self._grid, self._size = system, grid, ends[-1]
        self._intact = self._intact_bounds(options.analysis == "flows")
        self._sent = np.vstack([self._intact, np.zeros(self._size)])
        self._highs = self._model(options.analysis == "flows")
        self._objectives = _objectives(system, grid, options)
        self.solves = 0

    def shed_mw(self, capacity_mw: Floats, branches_in: Flags, factor: float) -> tuple[Floats, Hashable]:
        """The shedding at each bus with load, given the capacity at each bus, and the pattern of the limits that bind.

        Between two factors with the same pattern the same prices are optimal, so the shedding is linear there.
        """
        try:
            return self._least_shedding(self._bounds(capacity_mw, branches_in, factor))
        except Infeasible as error:
            branches = self._system.branches
            shifters = branches.named((branches.shift_deg != 0) & branches_in)
            # Without a shifter, shedding all load is a solution. With one, a later objective may fail by rounding.
            if not shifters or self._is_feasible(capacity_mw, branches_in, factor):
                raise
            raise Infeasible(f"{error}; {overloaded_loop(shifters)}") from None

    def _is_feasible(self, capacity_mw: Floats, branches_in: Flags, factor: float) -> bool:
        try:
            self._solve(self._bounds(capacity_mw, branches_in, factor), self._at["shed"], self._objectives[0])
        except Infeasible:
            return False
        return True

    def _least_shedding(self, bounds: Floats) -> tuple[Floats, Hashable]:
        shed, values = self._at["shed"], None
        cut_draws = self._supply_draws(bounds)
        pattern = [cut_draws]
        for objective in self._objectives:
            if values is not None and values[shed][objective > 0].max() < _NOTHING_MW:
                bounds[1, shed][objective > 0] = 0.0
                pattern.append(b"")
                continue
            values, prices, _ = self._solve(bounds, shed, objective)
            if values[shed].sum() <= SHORTFALL_TOLERANCE_MW:
                return np.zeros(len(objective)), NO_SHEDDING if cut_draws is None else cut_draws
            pattern.append(_keep_to_optima(bounds, values, prices))
        assert values is not None
        return self._shared_by_load(bounds, values, pattern), tuple(pattern)

    def _shared_by_load(self, bounds: Floats, values: Floats, pattern: list[bytes | None]) -> Floats:
        """Makes the largest share shed as small as possible, then the next. Adds the limits that bind to `pattern`."""
        shed = self._at["shed"]
        open_ = bounds[0, shed] < bounds[1, shed]
        while open_.sum() > 1 and values[shed][open_].max() > _NOTHING_MW:
            bounds[1, self._at["released"]] = np.where(open_, 0.0, np.inf)
            values, prices, solution = self._solve(bounds, self._at["share"], np.ones(1))
            # A bus whose share has a price cannot go below the largest share in any optimum.
            weights = np.abs(solution.row_dual[: len(open_)]) * self._load_shares()
            settled = open_ & (weights >= min(_NONZERO_PRICE, weights[open_].max()))
            pattern += [_keep_to_optima(bounds, values, prices), settled.tobytes()]
            bounds[:, shed][:, settled] = values[shed][settled]
            open_ = bounds[0, shed] < bounds[1, shed]
        return values[shed]

    def _supply_draws(self, bounds: Floats) -> bytes | None:
        """Narrows the bounds to the solutions that give the drawing units the most.

        Returns None if they get all that they draw, and otherwise the pattern of the limits that cut them.
        """
        drawn = self._at["drawn"]
        if not len(self._drawing_buses):
            return None
        values, prices, _ = self._solve(bounds, drawn, -np.ones(len(self._drawing_buses)))
        if np.all(values[drawn] > bounds[1, drawn] - _NOTHING_MW):
            bounds[0, drawn] = bounds[1, drawn]
            return None
        return _keep_to_optima(bounds, values, prices)

    def dispatch_mw(self, capacity_mw: Floats, factor: float) -> Floats:
        """An output at each bus that sheds the least load, with all branches in service."""
        bounds = self._bounds(capacity_mw, np.ones(len(self._grid.start), bool), factor)
        return self._solve(bounds, self._at["shed"], self._objectives[0])[0][self._at["output"]]

    def _load_shares(self) -> Floats:
        load_mw = self._grid.load_mw[self._system.load_buses]
        return np.asarray(load_mw / load_mw.mean())

    def _intact_bounds(self, with_limits: bool) -> Floats:
        at, links, bounds = self._at, self._system.dc_lines, np.zeros((2, self._size))
        free = np.where(self._system.islands() == np.arange(len(self._system.buses)), 0.0, np.inf)
        bounds[:, at["angle"]] = -free, free
        bounds[:, at["flow"]] = -self._grid.rating_mw, self._grid.rating_mw
        if with_limits:
            bounds[:, at["link"]] = np.minimum(links.minimum_mw, 0.0), np.maximum(links.maximum_mw, 0.0)
        else:
            bounds[:, at["link"]] = [[-np.inf], [np.inf]]
        bounds[1, at["drawn"]] = self._grid.drawn_mw[self._drawing_buses]
        bounds[1, at["share"]] = bounds[1, at["released"]] = np.inf
        return bounds

    def _bounds(self, capacity_mw: Floats, branches_in: Flags, factor: float) -> Floats:
        """The lower and the upper bound of each column in one state."""
        at, grid, bounds = self._at, self._grid, self._intact.copy()
        bounds[1, at["shed"]] = factor * grid.load_mw[self._system.load_buses]
        bounds[1, at["output"]] = capacity_mw + factor * grid.infeed_mw
        bounds[:, at["factor"]] = factor
        bounds[:, at["flow"]][:, ~branches_in] = 0.0
        bounds[:, at["opened"]][:, ~branches_in] = [[-np.inf], [np.inf]]
        return bounds

    def _model(self, with_flows: bool) -> Any:
        """Builds the model in HiGHS.

        Its rows are: shed - released <= share x load; the balance of each bus; and for each branch,
        reactance x flow + opened = angle across - shift.
        """
        import highspy
        from scipy.sparse import coo_array

        system, branches, links = self._system, self._system.branches, self._system.dc_lines
        loads, buses = len(system.load_buses), len(system.buses)
        shares, balances, voltage_laws = np.split(np.arange(loads + buses + len(branches)), [loads, loads + buses])
        column = {name: np.arange(self._size)[span] for name, span in self._at.items()}
        reactance = branches.x_pu * branches.tap if with_flows else np.ones(len(branches))
        unit_pu = _middle(np.abs(reactance))
        entries: list[tuple[Any, Any, Any]] = [
            (shares, column["shed"], 1),
            (shares, column["released"], -1),
            (shares, column["share"], -self._load_shares()),
            (balances[system.load_buses], column["shed"], 1),
            (balances, column["output"], 1),
            (balances[self._drawing_buses], column["drawn"], -1),
            (balances, column["factor"], -self._grid.load_mw),
            (balances[branches.start], column["flow"], -1),
            (balances[branches.end], column["flow"], 1),
            (balances[links.start], column["link"], -1),
            (balances[links.end], column["link"], 1),
            (voltage_laws, column["flow"], reactance / unit_pu),
            (voltage_laws, column["angle"][branches.start], -1),
            (voltage_laws, column["angle"][branches.end], 1),
            (voltage_laws, column["opened"], 1),
        ]
        rows, columns, values = np.hstack([np.broadcast_arrays(*entry) for entry in entries])
        matrix = coo_array(
            (values, (rows.astype(int), columns.astype(int))), (loads + buses + len(voltage_laws), self._size)
        ).tocsc()
        matrix.eliminate_zeros()
        shift = -system.base_mva * np.radians(branches.shift_deg) if with_flows else np.zeros(len(branches))
        sides = np.append(np.zeros(loads + buses), shift)
        sides /= unit_pu
        model = highspy.HighsLp()
        model.num_row_, model.num_col_ = matrix.shape
        model.col_lower_, model.col_upper_, model.col_cost_ = self._sent
        model.row_lower_, model.row_upper_ = np.append(np.full(loads, -np.inf), sides[loads:]), sides
        model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_ = (
            matrix.indptr,
            matrix.indices,
            matrix.data,
        )
        highs = highspy.Highs()
        settings = {"output_flag": False, "solver": "simplex", "dual_feasibility_tolerance": _DUAL_TOLERANCE}
        for name, value in settings.items():
            highs.setOptionValue(name, value)
        highs.passModel(model)
        return highs

    def _solve(self, bounds: Floats, columns: slice, objective: Floats) -> tuple[Floats, Floats, Any]:
        """The values and the reduced costs of the columns, and the whole solution."""
        import highspy

        highs, wanted = self._highs, np.vstack([bounds, np.zeros(self._size)])
        wanted[2, columns] = objective
        differs, self._sent = wanted != self._sent, wanted
        moved, priced = (np.flatnonzero(rows).astype(np.int32) for rows in (differs[0] | differs[1], differs[2]))
        highs.changeColsBounds(len(moved), moved, wanted[0, moved], wanted[1, moved])
        highs.changeColsCost(len(priced), priced, wanted[2, priced])
        self.solves += 1
        statuses = []
        for presolve in _PRESOLVE_BY_ATTEMPT:
            highs.setOptionValue("presolve", presolve)
            highs.run()
            statuses.append(highs.getModelStatus())
            if statuses[-1] == highspy.HighsModelStatus.kOptimal:
                solution = highs.getSolution()
                return np.array(solution.col_value), np.array(solution.col_dual), solution
            highs.clearSolver()
        if highspy.HighsModelStatus.kInfeasible in statuses:
            raise Infeasible("the load shedding has no solution (HiGHS: infeasible)")
        raise ComputationError(
            f"the solver gave up on the load shedding (HiGHS: {highs.modelStatusToString(statuses[-1]).lower()}), "
            "though there may be a solution; look for reactances or ratings that are far smaller than the others"
        )


def _objectives(system: NetworkSystem, grid: NetworkArrays, options: SheddingOptions) -> list[Floats]:
    """The weights on the shedding at each bus with load, in the order in which the rule minimises them."""
    total = np.ones(len(system.load_buses))
    if options.shedding == "priority":
        tier = grid.tier[system.load_buses]
        return [total, *((tier == each).astype(np.float64) for each in range(tier.max(), 0, -1))]
    if options.shedding == "cost":
        cost = system.buses.shedding_cost_per_mwh[system.load_buses]
        return [cost / cost.min(), total]
    return [total]


def _middle(sizes: Floats) -> float:
    """A power of 2 midway between the extremes. HiGHS drops entries below 1e-9, so reactances go in this unit."""
    return float(2.0 ** np.round(np.log2(sizes.min() * sizes.max()) / 2)) if len(sizes) else 1.0


def _keep_to_optima(bounds: Floats, values: Floats, prices: Floats) -> bytes:
    """Fixes each column that has a reduced cost, as no optimum moves it. Gives which were fixed, and on which side."""
    fixed = np.flatnonzero((np.abs(prices) > _NONZERO_PRICE) & (bounds[0] < bounds[1]))
    bounds[:, fixed] = values[fixed]
    return bytes((2 * fixed + (prices[fixed] > 0)).tobytes())
