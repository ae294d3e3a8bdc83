"""The exact flow on the one tie between two areas that serve their own loads first (Oboskalov 2002, 4.10 and 4.11)."""

from collections.abc import Sequence

import numpy as np

from gridproof.methods.generation.area_reduction.exact import ROWS_AT_ONCE
from gridproof.methods.generation.area_reduction.grid import ALL, ATOMS
from gridproof.methods.generation.area_reduction.imbalances import Imbalances
from gridproof.methods.generation.area_reduction.levels import LevelBatch
from gridproof.methods.generation.area_reduction.spread import Spread
from gridproof.methods.generation.area_reduction.tree import largest_flow_mw
from gridproof.methods.generation.sharing import tie_flows
from gridproof.numerics.arrays import Floats, weighted_sum
from gridproof.results.result import Estimate, exact
from gridproof.systems.generation.model import GenerationSystem

_ROUNDING_NOISE = 1e-14
"""A share of the time that is this small beside the largest comes from subtraction, and is no flow."""


def pair_flows(
    system: GenerationSystem, batches: Sequence[LevelBatch], step_mw: float
) -> tuple[list[Estimate], list[tie_flows.Flows]]:
    """The indices of the tie and its flows, from P(flow >= x) = P(deficit >= x) P(surplus >= x) P(limit >= x)."""
    (tie,) = system.ties
    most_mw = max(min(batch.links[0].limit_mw.max(), largest_flow_mw(batch)) for batch in batches)
    cells = int(np.ceil(most_mw / step_mw)) + 1
    flow_mw = step_mw * np.arange(1, cells + 1, dtype=np.float64)
    reached, at_limit, utilisation = np.zeros((2, cells)), 0.0, 0.0
    for part in (part for batch in batches for part in batch.parts(ROWS_AT_ONCE)):
        time = system.cases[part.case].weight * part.hours[:, None] / system.period_h
        spreads = [own.on_grid(-cells - 1, cells + 1)[0] for own in Imbalances(part, step_mw).whole]
        for way in range(2):
            wanted, by_cell = (time * _tails(spreads[1 - way], 1, cells) * _tails(spreads[way], -1, cells)).sum(axis=1)
            for chance, limit_mw in zip(part.links[0].probability, part.links[0].limit_mw[:, way], strict=True):
                carried = chance * by_cell * np.clip((limit_mw - flow_mw) / step_mw + 1, 0, 1)
                reached[way] += carried
                if limit_mw > 0:
                    at_limit += chance * float(np.interp(limit_mw, flow_mw, wanted, right=0.0))
                    utilisation += step_mw * carried.sum() / limit_mw
    ways = []
    for way in range(2):  # Way 0 leads from the first area to the second, whichever way the tie is written.
        is_backward = tie.start != system.area_ids[way]
        share = np.maximum(-np.diff(reached[way], append=0.0), 0.0)
        ways.append(_binned(tie_flows.Flows(tie, is_backward, flow_mw, share)))
    values = (sum(-way.mean_mw if way.backward else way.mean_mw for way in ways), at_limit, utilisation)
    indices = [exact(index, value, f"tie/{tie.id}") for index, value in zip(tie_flows.QUANTITIES, values, strict=True)]
    return indices, ways


def _tails(spread: Spread, sign: int, cells: int) -> Floats:
    """For x = 1, 2, ..., by row: P(sign X >= x), and the same with the whole of the cell at x."""
    mass, values = np.zeros((len(spread.mass), 2, cells + 1)), (sign * spread.values).astype(np.int64)
    mass[:, :, values[values > 0] - 1] = spread.mass[:, :, values > 0]
    by_cell = np.cumsum(mass[:, ALL, ::-1], axis=1)[:, ::-1]
    return np.array([by_cell - (mass[:, ALL] - mass[:, ATOMS]) / 2, by_cell])[:, :, :cells]


def _binned(flows: tie_flows.Flows) -> tie_flows.Flows:
    """Gathers the many levels of flow into bins, each of which stands at its mean."""
    seen = np.flatnonzero(flows.share > _ROUNDING_NOISE * flows.share.max())
    bins = np.array_split(seen, min(len(seen), 2 * tie_flows.BINS)) if len(seen) else []
    shares = np.array([flows.share[cells].sum() for cells in bins])
    means_mw = np.array([weighted_sum(flows.share[cells], flows.flow_mw[cells]) for cells in bins]) / shares
    return flows._replace(flow_mw=means_mw, share=shares)
