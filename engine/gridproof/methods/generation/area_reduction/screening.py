"""The monograph's quick methods, as results that are marked approximate."""

from collections.abc import Sequence

import numpy as np

from gridproof.methods.generation.area_reduction.chords import by_chords
from gridproof.methods.generation.area_reduction.cuts import Ends, spanning_links
from gridproof.methods.generation.area_reduction.elimination import by_elimination
from gridproof.methods.generation.area_reduction.levels import Batch
from gridproof.methods.generation.area_reduction.splitting import Rule
from gridproof.methods.generation.area_reduction.two_moments import Network, Normal, by_branches, concentrated
from gridproof.numerics.arrays import Floats

MEANINGS = {
    "two-moment": "Each branch of the network is collapsed towards the area, and helps with what it has left.",
    "node-elimination": "The other areas are eliminated one by one. Ties count at their mean limits, and what an "
    "eliminated area leaves of them joins its neighbours.",
    "concentrated": "All other areas are taken as one node, behind the sum of the area's ties.",
    "chord": "Each tie that closes a loop is replaced by injections at its ends. The result depends on which ties are "
    "chosen for that.",
}
ASSUMPTION = (
    "Every imbalance, sum and censored sum is taken as normal, with its mean and variance. Each area is worked out on "
    "its own, so the figures follow no one rule of sharing, and the system's EENS is merely their sum."
)
_ROWS_AT_ONCE = 1000


def weakest_links(batch: Batch, ends: Ends) -> list[int]:
    """Those that a spanning tree of the strongest leaves out."""
    kept = spanning_links(len(batch.laws), ends, [float(link.mean_mw.sum()) for link in batch.links])
    return [link for link in range(len(ends)) if link not in kept]


def screen(
    algorithm: str, batches: Sequence[Batch], ends: Ends, chords: Sequence[int], rule: Rule, cases: int
) -> tuple[Floats, bool]:
    """Hours and energy lost, by case, index and area; and whether every iteration settled."""
    totals, settled = np.zeros((cases, 2, len(batches[0].laws))), True
    for part in (part for batch in batches for part in batch.parts(_ROWS_AT_ONCE)):
        network = Network(list(map(Normal, *part.moments)), ends, part.links)
        if algorithm == "chord":
            helped, has_settled = by_chords(network, chords)
            settled &= has_settled
        elif algorithm == "node-elimination":
            helped = by_elimination(network, rule)
        else:
            helped = by_branches(network) if algorithm == "two-moment" else concentrated(network)
        totals[part.case] += np.transpose([(area.risk * part.hours).sum(axis=1) for area in helped])
    return totals, settled
