"""The quick, approximate methods of Oboskalov 2002, which take every imbalance as normal."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.area_reduction.chords import by_chords
from gridproof.methods.generation.area_reduction.cuts import Ends, spanning_links
from gridproof.methods.generation.area_reduction.elimination import by_elimination
from gridproof.methods.generation.area_reduction.levels import LevelBatch
from gridproof.methods.generation.area_reduction.options import AreaReduction
from gridproof.methods.generation.area_reduction.two_moments import (
    AreaNetwork,
    NormalImbalance,
    by_branches,
    concentrated,
)
from gridproof.numerics.arrays import Floats
from gridproof.systems.generation.links import links_of
from gridproof.systems.generation.model import GenerationSystem

_ROWS_AT_ONCE = 1000
"""Joint load levels are taken in parts, as node elimination holds a covariance matrix for each."""


class Screening(NamedTuple):
    totals: Floats
    """By case, index (LOLE, EENS) and area."""
    chords: list[int]
    """The links that the chord method replaces by injections."""
    has_settled: bool
    """False if the flows on the chords were still changing in the last round."""


def weakest_links(batch: LevelBatch, ends: Ends) -> list[int]:
    """The links that a spanning tree of the strongest links leaves out."""
    kept = spanning_links(len(batch.random_loads), ends, [float(link.mean_mw.sum()) for link in batch.links])
    return [link for link in range(len(ends)) if link not in kept]


def links_of_ties(system: GenerationSystem, ids: Sequence[str]) -> list[int]:
    """The links that hold the ties with these ids."""
    return sorted({arc // 2 for tie, arc in zip(system.ties, links_of(system).tie_arcs, strict=True) if tie.id in ids})


def screen(system: GenerationSystem, options: AreaReduction, batches: Sequence[LevelBatch]) -> Screening:
    """Adds up the risk of each area over all joint load levels, by the algorithm that the options name."""
    ends = links_of(system).ends
    chords = weakest_links(batches[0], ends) if options.chords is None else links_of_ties(system, options.chords)
    totals, settled = np.zeros((len(system.cases), 2, len(system.areas))), True
    for part in (part for batch in batches for part in batch.parts(_ROWS_AT_ONCE)):
        network = AreaNetwork(list(map(NormalImbalance, *part.moments)), ends, part.links)
        if options.algorithm == "chord":
            helped, has_settled = by_chords(network, chords)
            settled &= has_settled
        elif options.algorithm == "node-elimination":
            helped = by_elimination(network, options.split)
        elif options.algorithm == "two-moment":
            helped = by_branches(network)
        else:
            helped = concentrated(network)
        totals[part.case] += np.transpose([(area.risk * part.hours).sum(axis=1) for area in helped])
    return Screening(totals, chords, settled)
