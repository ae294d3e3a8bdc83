"""Area reduction by probability series: the totals over all joint load levels, and how exact they are."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from gridproof.methods.contract import Context
from gridproof.methods.generation.area_reduction import series
from gridproof.methods.generation.area_reduction.cuts import Ends
from gridproof.methods.generation.area_reduction.imbalances import Extent, extent_of
from gridproof.methods.generation.area_reduction.levels import Batch
from gridproof.methods.generation.area_reduction.series import FIRST, LAST, SHARED, Job, Plan
from gridproof.methods.generation.sharing.rules import Policy
from gridproof.numerics.arrays import Flags, Floats

ROWS_AT_ONCE = 128
_WORK = 4e9
"""Multiplications that a pass may take: a few seconds."""
_FEWEST_CELLS, _MOST_CELLS, _MOST_REFINED_CELLS = 200, 50_000, 3000
_ALL_NODES = 8000
_NEGLIGIBLE_MISFIT = 0.003
_MOST_MIDPOINTS, _MOST_GAUSS_NODES = 800, 40


@dataclass(frozen=True)
class Reduced:
    """Hours and energy lost are along the last axis but the areas'."""

    by_case: Floats
    areas: Floats
    """By rule, index and area."""
    bounds: Floats | None
    """Lower and upper, where the system's figures are not exact but can be bounded."""
    plan: Plan
    extent: Extent
    step_mw: float
    misfit: float
    """By which the integrated EENS of the areas missed that of the system, as a share of it."""

    @property
    def is_exact(self) -> bool:
        return self.plan.is_exact and self.extent.is_exact_on(self.step_mw) and self.misfit <= _NEGLIGIBLE_MISFIT


def reduce_areas(
    batches: Sequence[Batch], ends: Ends, policy: Policy, weights: Floats, step_mw: float | None, context: Context
) -> Reduced:
    plan, extent = series.plan_for(batches, ends), extent_of(batches, ends)
    parts = [part for batch in batches for part in batch.parts(ROWS_AT_ONCE)]
    hours = [weights[part.case] * part.hours for part in parts]
    passes = 3 + len(policy.place) / 2 * policy.place.any()
    job = Job(plan, policy, step_mw or extent.step_mw(_affordable_cells(plan, parts, sum(map(len, hours)) * passes)))
    of_system, bounds = _system_risks(job, extent, parts, context)
    of_areas: list[Floats] = []
    for risk in context.map(series.area_risks, job, parts):
        if bounds is not None:  # An area is short only while the system is.
            risk[[SHARED, FIRST, LAST], 0] = np.minimum(risk[[SHARED, FIRST, LAST], 0], bounds[1][len(of_areas)][0])
        of_areas.append(risk)
        context.progress(len(of_areas) / len(parts) / 2)
    by_case = np.zeros((len(weights), 2))
    for part, risk in zip(parts, of_system, strict=True):
        by_case[part.case] += (risk * part.hours).sum(axis=-1)
    areas, energy_mwh, misfit = _total(of_areas, hours), float(_total(of_system, hours)[1]), 0.0
    if not policy.place.any():
        stakes = [
            own * risk[1] * _is_contested(policy, each)
            for own, risk, each in zip(hours, of_system, of_areas, strict=True)
        ]
        if sum(stake.sum() for stake in stakes) > 1e-9 * energy_mwh:
            fine_mw = step_mw or extent.step_mw(
                _affordable_cells(plan, parts, _node_count(extent, parts), _MOST_REFINED_CELLS), refine=True
            )
            integrated = _integrated(job._replace(step_mw=fine_mw), extent, parts, hours, stakes, of_areas, context)
            areas[SHARED, 1], misfit = _adding_up(integrated, areas, energy_mwh, job)
    totals = None if bounds is None else np.array([_total(each, hours) for each in bounds])
    return Reduced(by_case, areas, totals, plan, extent, job.step_mw, misfit)


def _is_contested(policy: Policy, of_areas: Floats) -> Flags:
    """By row, whether it matters to any area how the shortfall is shared."""
    gap_mw = (of_areas[LAST, 1] - of_areas[FIRST, 1]).sum(axis=0)
    return np.asarray((gap_mw > 1e-9 * of_areas[LAST, 1].sum(axis=0)) | policy.proportional)


def _total(risks: Sequence[Floats], hours: Sequence[Floats]) -> Floats:
    return np.asarray(np.sum([(risk * own).sum(axis=-1) for risk, own in zip(risks, hours, strict=True)], axis=0))


def _affordable_cells(plan: Plan, parts: Sequence[Batch], rows: float, most: int = _MOST_CELLS) -> float:
    situations = sum(1 for _ in plan.situations(parts[0]))
    convolutions = situations * sum(len(tree.areas) for tree in plan.area_trees)
    return min(max(math.sqrt(_WORK / (rows * convolutions)), _FEWEST_CELLS), most)


def _most_nodes(extent: Extent) -> int:
    """Among discrete areas the integrand is a staircase, on which Gauss's rule does badly."""
    return _MOST_GAUSS_NODES if extent.all_continuous else _MOST_MIDPOINTS


def _node_count(extent: Extent, parts: Sequence[Batch]) -> int:
    rows = sum(len(part.hours) for part in parts)
    return min(rows * _most_nodes(extent), rows + _ALL_NODES)


@cache
def _rule(nodes: int, gauss: bool) -> tuple[Floats, Floats]:
    """Nodes and weights on [0, 1]."""
    if not gauss:
        return (np.arange(nodes) + 0.5) / nodes, np.full(nodes, 1 / nodes)
    places, weights = np.polynomial.legendre.leggauss(nodes)
    return (places + 1) / 2, weights / 2


def _integrated(
    job: Job,
    extent: Extent,
    parts: Sequence[Batch],
    hours: Sequence[Floats],
    stakes: Sequence[Floats],
    of_areas: Sequence[Floats],
    context: Context,
) -> Floats:
    """EENS by area. A joint level gets the more nodes, the more energy is to be shared out at it."""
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


def _adding_up(integrated: Floats, areas: Floats, energy_mwh: float, job: Job) -> tuple[Floats, float]:
    """On an exact tree the areas must add up to the system, so the error is spread over those that it can concern."""
    low, high = (0 * integrated, 0 * integrated + np.inf) if job.policy.proportional else areas[[FIRST, LAST], 1]
    integrated = np.clip(integrated, low, np.maximum(low, high))
    if not job.plan.holds_every_cut:
        return integrated, 0.0
    lacking_mwh = energy_mwh - float(integrated.sum())
    room = integrated * (1.0 if job.policy.proportional else np.maximum(high - low, 0.0) / np.maximum(high, 1e-300))
    return integrated + lacking_mwh * room / (room.sum() or 1.0), abs(lacking_mwh) / energy_mwh


def _system_risks(
    job: Job, extent: Extent, parts: Sequence[Batch], context: Context
) -> tuple[list[Floats], tuple[list[Floats], list[Floats]] | None]:
    """By part, and their lower and upper bounds if there are any.

    Leaving out a cut can only lower the risk, and leaving out a tie only raise it. So can rounding one way.
    """

    def risks(plan: Plan, rounding: int) -> list[Floats]:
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
