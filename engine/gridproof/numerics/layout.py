"""Places on a page for the nodes of a network, whose distances follow the number of links between them."""

import numpy as np

from gridproof.numerics.arrays import Floats, Ints

_MOST_REFINED = 400
_PIVOTS = 40


def laid_out(count: int, start: Ints, end: Ints) -> Floats:
    """x and y of two or more nodes, with the longest extent along x. A chain is a straight line."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import shortest_path

    links = coo_array((np.ones(len(start)), (start, end)), (count, count)).tocsr()
    pivots = np.arange(count) if count <= _MOST_REFINED else np.linspace(0, count - 1, _PIVOTS).astype(int)
    hops = shortest_path(links, directed=False, unweighted=True, indices=pivots)
    is_chain = bool((hops == count - 1).any())
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 2
    points = _refined(_scaled(hops), hops) if count <= _MOST_REFINED else _scaled(hops)
    points -= points.mean()
    points *= np.exp(-0.5j * np.angle((points**2).sum()))
    return np.asarray(np.round(np.column_stack([points.real, points.imag * (not is_chain)]), 3) + 0.0)


def _scaled(hops: Floats) -> np.ndarray:
    """Multidimensional scaling from a few pivots (Brandes and Pich, 2007), as complex numbers."""
    squares = hops**2 - (hops**2).mean(axis=0)
    _, sizes, axes = np.linalg.svd(squares - squares.mean(axis=1, keepdims=True), full_matrices=False)
    x, y = places = axes[:2] * np.sqrt(sizes[:2, None]) * np.where(axes[:2, :1] > 0, -1, 1)
    turns = np.arange(1, len(x) + 1)  # A small spiral, since nodes with the same neighbours would lie on one spot.
    apart = 0.2 * np.sqrt(turns / len(x)) * np.exp(2.4j * turns)
    return np.asarray((x + 1j * y) * hops.max() / np.ptp(places) + apart)


def _refined(points: np.ndarray, hops: Floats) -> np.ndarray:
    """Stress majorisation (Gansner, Koren and North, 2004)."""
    weights = np.divide(1.0, hops**2, out=np.zeros_like(hops), where=hops > 0)
    for _ in range(min(300, 12_000_000 // hops.size)):
        apart = points[:, None] - points
        wanted = points + apart * hops / np.maximum(np.abs(apart), 1e-9)
        points = 0.2 * points + 0.8 * (weights * wanted).sum(axis=1) / weights.sum(axis=1)
    return points
