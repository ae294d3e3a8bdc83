"""Area reduction by probability series: the totals over all joint load levels, and how exact they are."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from gridproof.methods.contract import Context
from gridproof.methods.generation.area_reduction import series
from gridproof.methods.generation.area_reduction.cuts import Ends
from gridproof.methods.generation.area_reduction.imbalances import GridExtent, extent_of
from gridproof.methods.generation.area_reduction.levels import LevelBatch
from gridproof.methods.generation.area_reduction.series import FIRST, LAST, SHARED, SeriesJob, TreePlan
from gridproof.methods.generation.sharing.rules import Policy
from gridproof.numerics.arrays import Floats

ROWS_AT_ONCE = 128
"""The joint load levels in one piece of work for a worker."""
_WORK = 4e9
"""The multiplications that one pass over the levels may take, which is a few seconds."""
_FEWEST_CELLS, _MOST_CELLS, _MOST_REFINED_CELLS = 200, 50_000, 3000
"""The width of the grid stays within these, whatever that work allows. The last is for the sharing of EENS."""
_ALL_NODES = 8000
"""The nodes of the integral that shares EENS among the areas, over all joint load levels."""
_MOST_MIDPOINTS, _MOST_GAUSS_NODES = 800, 40
"""The nodes of that integral at any one level."""
_NEGLIGIBLE_MISFIT = 0.003
"""A result is still called exact if the EENS of the areas adds up to that of the system within this share."""
_ROUNDING = 1e-9
"""A relative difference below this is taken for an error of rounding."""


@dataclass(frozen=True)
class ReducedRisk:
    """The LOLE and EENS that an area reduction found, and how it found them."""

    by_case: Floats
    """Of the system, by case and index (LOLE, EENS)."""
    areas: Floats
    """By rule of sharing (see `series`), index and area."""
    bounds: Floats | None
    """Lower and upper, where the system's figures are not exact but can be bounded."""
    plan: TreePlan
    extent: GridExtent
    step_mw: float
    misfit: float
    """The share by which the integrated EENS of the areas missed that of the system."""

    @property
    def is_exact(self) -> bool:
        return self.plan.is_exact and self.extent.is_exact_on(self.step_mw) and self.misfit <= _NEGLIGIBLE_MISFIT


def reduce_areas(
    batches: Sequence[LevelBatch], ends: Ends, policy: Policy, weights: Floats, step_mw: float | None, context: Context
) -> ReducedRisk:
    """Chooses the trees and the grid, and adds up the risk of the system and of each area over all joint levels."""
    plan, extent = series.plan_for(batches, ends), extent_of(batches, ends)
    parts = [part for batch in batches for part in batch.parts(ROWS_AT_ONCE)]
    hours = [weights[part.case] * part.hours for part in parts]
    is_ranked = policy.place.any()
    passes = 3 + len(policy.place) / 2 if is_ranked else 3  # A ranking takes a further sweep for each area.
    job = SeriesJob(
        plan, policy, step_mw or extent.step_mw(_affordable_cells(plan, parts, sum(map(len, hours)) * passes))
    )
    of_system, bounds = _system_risks(job, extent, parts, context)
    of_areas = _area_risks(job, parts, None if bounds is None else bounds[1], context)

    by_case = np.zeros((len(weights), 2))
    for part, risk in zip(parts, of_system, strict=True):
        by_case[part.case] += (risk * part.hours).sum(axis=-1)
    areas, energy_mwh, misfit = _total(of_areas, hours), float(_total(of_system, hours)[1]), 0.0
    stakes = [] if is_ranked else _contested_mwh(policy, hours, of_system, of_areas)
    if stakes and sum(stake.sum() for stake in stakes) > _ROUNDING * energy_mwh:
        cells = _affordable_cells(plan, parts, _node_count(extent, parts), _MOST_REFINED_CELLS)
        fine = job._replace(step_mw=step_mw or extent.step_mw(cells, refine=True))
        integrated = _integrated(fine, extent, parts, hours, stakes, of_areas, context)
        areas[SHARED, 1], misfit = _adding_up(integrated, areas, energy_mwh, job)
    totals = None if bounds is None else np.array([_total(each, hours) for each in bounds])
    return ReducedRisk(by_case, areas, totals, plan, extent, job.step_mw, misfit)


def _area_risks(
    job: SeriesJob, parts: Sequence[LevelBatch], system_most: list[Floats] | None, context: Context
) -> list[Floats]:
    """The risks of the areas in each part. `system_most` holds any upper bounds on the risk of the system."""
    of_areas = []
    for part, risk in enumerate(context.map(series.area_risks, job, parts)):
        if system_most is not None:  # An area is short only while the system is.
            risk[[SHARED, FIRST, LAST], 0] = np.minimum(risk[[SHARED, FIRST, LAST], 0], system_most[part][0])
        of_areas.append(risk)
        context.progress(len(of_areas) / len(parts) / 2)
    return of_areas


def _contested_mwh(
    policy: Policy, hours: Sequence[Floats], of_system: Sequence[Floats], of_areas: Sequence[Floats]
) -> list[Floats]:
    """By part and row, the EENS of the system where it matters to any area how that is shared, and otherwise 0."""
    stakes = []
    for own_hours, system_risk, area_risks in zip(hours, of_system, of_areas, strict=True):
        gap_mw = (area_risks[LAST, 1] - area_risks[FIRST, 1]).sum(axis=0)
        is_contested = (gap_mw > _ROUNDING * area_risks[LAST, 1].sum(axis=0)) | policy.proportional
        stakes.append(own_hours * system_risk[1] * is_contested)
    return stakes


def _total(risks: Sequence[Floats], hours: Sequence[Floats]) -> Floats:
    return np.asarray(np.sum([(risk * own).sum(axis=-1) for risk, own in zip(risks, hours, strict=True)], axis=0))


def _affordable_cells(plan: TreePlan, parts: Sequence[LevelBatch], rows: float, most: int = _MOST_CELLS) -> float:
    """The width of the grid at which so many rows can be convolved within the allowed work."""
    situations = sum(1 for _ in plan.situations(parts[0]))
    convolutions = situations * sum(len(tree.areas) for tree in plan.area_trees)
    return min(max(math.sqrt(_WORK / (rows * convolutions)), _FEWEST_CELLS), most)


def _most_nodes(extent: GridExtent) -> int:
    """Among discrete areas the integrand is a staircase, on which Gauss's rule does badly."""
    return _MOST_GAUSS_NODES if extent.all_continuous else _MOST_MIDPOINTS


def _node_count(extent: GridExtent, parts: Sequence[LevelBatch]) -> int:
    rows = sum(len(part.hours) for part in parts)
    return min(rows * _most_nodes(extent), rows + _ALL_NODES)


@cache
def _rule(nodes: int, gauss: bool) -> tuple[Floats, Floats]:
    """The nodes and weights on [0, 1] of Gauss's rule, or of the midpoint rule."""
    if not gauss:
        return (np.arange(nodes) + 0.5) / nodes, np.full(nodes, 1 / nodes)
    places, weights = np.polynomial.legendre.leggauss(nodes)
    return (places + 1) / 2, weights / 2


def _integrated(
    job: SeriesJob,
    extent: GridExtent,
    parts: Sequence[LevelBatch],
    hours: Sequence[Floats],
    stakes: Sequence[Floats],
    of_areas: Sequence[Floats],
    context: Context,
) -> Floats:
    """The EENS of each area. A joint level gets more nodes where it has more energy to share out."""
    scale = _ALL_NODES / sum(np.sqrt(stake).sum() for stake in stakes)
    energy_mwh, work, weights = np.zeros(len(job.policy.place)), [], []
    for part, own, stake, risk in zip(parts, hours, stakes, of_areas, strict=True):
        counts = np.minimum(np.ceil(scale * np.sqrt(stake)), _most_nodes(extent)).astype(np.int64)
        energy_mwh += (risk[SHARED, 1] * own * (counts == 0)).sum(axis=1)
        rows, top = np.repeat(np.arange(len(counts)), counts), series.highest_level(part, job.policy)
        rules = [_rule(count, extent.all_continuous) for count in counts.tolist() if count]
        level, weight = np.concatenate([np.zeros((2, 0)), *map(np.array, rules)], axis=1) * top[rows]
        for chosen in (slice(first, first + ROWS_AT_ONCE) for first in range(0, len(rows), ROWS_AT_ONCE)):
            work.append((part.take(rows[chosen]), level[chosen]))
            weights.append(weight[chosen] * own[rows[chosen]])
    for done, (found, weight) in enumerate(
        zip(context.map(series.weighted_shortfall, job, work), weights, strict=True)
    ):
        energy_mwh += (found * weight).sum(axis=1)
        context.progress(0.5 + done / len(work) / 2)
    return energy_mwh


def _adding_up(integrated: Floats, areas: Floats, energy_mwh: float, job: SeriesJob) -> tuple[Floats, float]:
    """On an exact tree the areas must add up to the system, so the error is spread over those that it can concern."""
    low, high = (0 * integrated, 0 * integrated + np.inf) if job.policy.proportional else areas[[FIRST, LAST], 1]
    integrated = np.clip(integrated, low, np.maximum(low, high))
    if not job.plan.holds_every_cut:
        return integrated, 0.0
    lacking_mwh = energy_mwh - float(integrated.sum())
    room = integrated * (1.0 if job.policy.proportional else np.maximum(high - low, 0.0) / np.maximum(high, 1e-300))
    return integrated + lacking_mwh * room / (room.sum() or 1.0), abs(lacking_mwh) / energy_mwh


def _system_risks(
    job: SeriesJob, extent: GridExtent, parts: Sequence[LevelBatch], context: Context
) -> tuple[list[Floats], tuple[list[Floats], list[Floats]] | None]:
    """The risk of the system in each part, and its lower and upper bounds if there are any.

    Leaving out a cut can only lower the risk, and leaving out a tie can only raise it. Rounding every level in one
    direction also moves the risk in one direction.
    """

    def risks(plan: TreePlan, rounding: int) -> list[Floats]:
        return list(context.map(series.system_risk, job._replace(plan=plan, rounding=rounding), parts))

    plan, found = job.plan, risks(job.plan, 0)
    is_split = not extent.all_continuous and not extent.holds(job.step_mw)
    if not is_split and (plan.holds_every_cut or not plan.cuts_are_independent):
        return found, None
    rounding = int(not extent.is_exact_on(job.step_mw))
    low, high = (risks(plan, -1), risks(plan, 1)) if rounding else (found, found)
    # A level that is split between two grid points keeps its mean, but can make up a shortfall that does not exist.
    found = [np.clip(*each) for each in zip(found, low, high, strict=True)]
    if not plan.cuts_are_independent:
        return found, None
    return found, (low, high if plan.holds_every_cut else risks(replace(plan, system_tree=plan.radial_tree), rounding))
