"""The risk of the system and of each area at every joint load level, from the trees of cuts."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.area_reduction import cuts
from gridproof.methods.generation.area_reduction.cuts import Tree
from gridproof.methods.generation.area_reduction.imbalances import Imbalances
from gridproof.methods.generation.area_reduction.levels import LevelBatch, TieLimits
from gridproof.methods.generation.area_reduction.spread import ZERO, Points, Spread
from gridproof.methods.generation.area_reduction.tree import GridTree
from gridproof.methods.generation.sharing.rules import Policy
from gridproof.numerics.arrays import Floats

SHARED, ISOLATED, FIRST, LAST = range(4)
"""A risk is an array by these rules, LOLP and EPNS, area, and row."""
_MOST_ENUMERATED = 64
"""The joint states of the ties on loops that are gone through one by one. Each takes a whole reduction."""
_NO_HELP_GIVEN = [(1.0, -(2**60), 0)]
"""Limits that let any help in, and none out."""
_LARGEST_DEFICIT_SDS = 7
"""A deficit further above its mean than this has no probability worth integrating."""


@dataclass(frozen=True)
class TreePlan:
    """The trees that stand for the network."""

    system_tree: Tree
    area_trees: dict[Tree, list[int]]
    enumerated: list[int]
    """The random links that lie in several cuts, and whose states are therefore gone through one by one."""
    holds_every_cut: bool
    cuts_are_independent: bool
    radial_tree: Tree
    """The network without the weakest link of each loop."""

    @property
    def is_exact(self) -> bool:
        return self.holds_every_cut and self.cuts_are_independent

    def situations(self, batch: LevelBatch) -> Iterator[tuple[float, LevelBatch]]:
        """The batch in each joint state of the enumerated links, with the probability of that state."""
        for states in product(*(range(len(batch.links[link].probability)) for link in self.enumerated)):
            links, chance = list(batch.links), 1.0
            for link, state in zip(self.enumerated, states, strict=True):
                chance *= float(links[link].probability[state])
                links[link] = TieLimits(np.ones(1), links[link].limit_mw[[state]])
            yield chance, replace(batch, links=links)


def plan_for(batches: Sequence[LevelBatch], ends: cuts.Ends) -> TreePlan:
    """Chooses the trees. Where not all cuts fit into one, the choice is made at the highest total imbalance."""
    worst = max(batches, key=lambda batch: batch.moments[0].sum(axis=0).max())
    mean_mw, variance = worst.moments
    count, row = len(worst.random_loads), int(mean_mw.sum(axis=0).argmax())
    every = cuts.all_cuts(count, ends)
    strain_mw = cuts.strains(every, worst.links, mean_mw[:, row], variance[:, row])
    for_system = cuts.chosen_cuts(every, strain_mw, None)
    complete, system_tree = len(for_system) == len(every), cuts.tree_of(count, ends, for_system)
    area_trees = defaultdict(list)
    for area in range(count):
        tree = system_tree if complete else cuts.tree_of(count, ends, cuts.chosen_cuts(every, strain_mw, area))
        area_trees[tree].append(area)
    states = np.max([[len(link.probability) for link in batch.links] for batch in batches], axis=0)
    meshed = sorted({arc // 2 for cut in every if len(cut.arcs) > 1 for arc in cut.arcs if states[arc // 2] > 1})
    affordable = complete and math.prod(states[meshed].tolist()) <= _MOST_ENUMERATED
    kept = cuts.spanning_links(count, ends, [float(link.mean_mw.sum()) for link in worst.links])
    radial = [
        cut._replace(arcs=tuple(2 * kept[arc // 2] + arc % 2 for arc in cut.arcs))
        for cut in cuts.all_cuts(count, [ends[link] for link in kept])
    ]
    return TreePlan(
        system_tree,
        dict(area_trees),
        meshed if affordable else [],
        complete,
        affordable or not meshed,
        cuts.tree_of(count, ends, radial),
    )


class SeriesJob(NamedTuple):
    plan: TreePlan
    policy: Policy
    step_mw: float
    rounding: int = 0


def system_risk(job: SeriesJob, batch: LevelBatch) -> Floats:
    """The LOLP and EPNS of the system, by row."""
    imbalances = Imbalances(batch, job.step_mw, job.rounding).whole
    risk = np.zeros((2, len(batch.hours)))
    for chance, fixed in job.plan.situations(batch):
        risk += chance * np.array(
            GridTree(job.plan.system_tree, fixed, job.step_mw, job.rounding).system_risk(imbalances)
        )
    risk[1] *= job.step_mw
    return risk


def area_risks(job: SeriesJob, batch: LevelBatch) -> Floats:
    """The LOLP and EPNS of each area under each rule.

    Unless the areas are ranked, their EPNS under the rule SHARED is left to `weighted_shortfall`.
    """
    plan, policy, step_mw, _ = job
    imbalances = Imbalances(batch, step_mw)
    whole = imbalances.whole
    risk = np.zeros((4, 2, len(whole), len(batch.hours)))
    risk[ISOLATED] = np.transpose([own.short_after(ZERO) for own in whole], (1, 0, 2))
    for (chance, fixed), (tree, areas) in product(plan.situations(batch), plan.area_trees.items()):
        engine = GridTree(tree, fixed, step_mw)
        actions, surpluses = (
            engine.actions_on(whole, areas),
            engine.actions_on([own.keeping(0) for own in whole], areas),
        )
        for area in areas:
            last = _helped(whole[area], actions[area])
            risk[LAST, :, area] += chance * last
            risk[FIRST, :, area] += chance * _helped(whole[area], surpluses[area])
            if policy.proportional:
                risk[SHARED, 0, area] += chance * _weighted(
                    imbalances, policy, area, np.zeros(1), actions[area], step_mw, 0
                )
            elif policy.place.any():
                ranked = [
                    own.keeping(float(place > policy.place[area]))
                    for own, place in zip(whole, policy.place, strict=True)
                ]
                last = _helped(whole[area], engine.actions_on(ranked, [area])[area])
            if not policy.proportional:
                risk[SHARED, :, area] += chance * last
    risk[:, 1] *= step_mw
    return risk


def _helped(own: Points, action: Spread) -> Floats:
    """An area that serves its own load first takes help, and gives none while it is short."""
    return np.array(own.short_after(action.censored(_NO_HELP_GIVEN)))


def weighted_shortfall(job: SeriesJob, work: tuple[LevelBatch, Floats]) -> Floats:
    """By area and row, at the row's level t: E[w if the area is still short once every area has shed t times its w].

    An area sheds more than t w just then, so the integral over t is its EPNS; and the areas stay independent.
    """
    (plan, policy, step_mw, _), (batch, level) = job, work
    imbalances = Imbalances(batch, step_mw)
    lowered = [_lowered(imbalances, policy, area, level, step_mw) for area in range(len(batch.random_loads))]
    found = np.zeros((len(lowered), len(level)))
    for (chance, fixed), (tree, areas) in product(plan.situations(batch), plan.area_trees.items()):
        for area, action in GridTree(tree, fixed, step_mw).actions_on(lowered, areas).items():
            if policy.proportional:
                found[area] += chance * _weighted(imbalances, policy, area, level, action, step_mw, 1)
            else:
                found[area] += chance * step_mw * lowered[area].short_after(action, by_deficit=True)[0]
    return found


def _lowered(
    imbalances: Imbalances, policy: Policy, area: int, level: Floats, step_mw: float, power: int | None = None
) -> Points:
    """An area's imbalance once it has shed `level` times its weight."""
    own = imbalances.whole[area]
    if not policy.proportional:
        return own.keeping(1 - level)
    if imbalances.is_random(area) and not policy.weight_mw[area]:
        return imbalances.after_shedding(area, level, power)
    weight_mw = policy.weight_mw[area] or imbalances.load_mw(area)
    return own._replace(offset=own.offset - level * weight_mw / step_mw)


def _weighted(
    imbalances: Imbalances, policy: Policy, area: int, level: Floats, action: Spread, step_mw: float, power: int
) -> Floats:
    """E[w to the `power`, where w > 0 and the area is short], for proportional sharing."""
    short = _lowered(imbalances, policy, area, level, step_mw, power).short_after(action)[0]
    if imbalances.is_random(area) and not policy.weight_mw[area]:
        return short
    weight_mw = policy.weight_mw[area] or imbalances.load_mw(area)
    return np.asarray(short * (weight_mw > 0) * weight_mw**power)


def highest_level(batch: LevelBatch, policy: Policy) -> Floats:
    """The upper end of the integral of `weighted_shortfall`, by row.

    No area sheds more than its load or its deficit, but it may shed many times a declared weight.
    """
    declared = np.flatnonzero(policy.weight_mw)
    if not (policy.proportional and len(declared)):
        return np.ones(len(batch.hours))
    mean_mw, variance = batch.moments
    deficit_mw = np.minimum(mean_mw + _LARGEST_DEFICIT_SDS * np.sqrt(variance), batch.range_mw[1])
    needed = (deficit_mw[declared] / policy.weight_mw[declared, None]).max(axis=0)
    return np.asarray(np.maximum(needed, float(len(declared) < len(mean_mw))))
