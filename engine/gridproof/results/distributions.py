"""Reduction of a sample or a probability table to what a plot of its distribution needs."""

import math
from collections.abc import Sequence

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.results.exhibits import Axis, Distribution, Marker

_BINS = 30
_SHOWN_SHARE = 0.99


def distribution(
    id: str,
    title: str,
    quantity: Axis,
    population: str,
    values: Floats,
    weights: Floats,
    markers: Sequence[Marker] = (),
    note: str = "",
) -> Distribution:
    """From distinct non-negative `values` in rising order, at least one of them positive, and their weights."""
    shares = weights / weights.sum()
    # Summing from the rare end keeps the digits of small tail probabilities.
    above = np.append(np.cumsum(shares[:0:-1])[::-1], 0.0)
    zero_share = float(shares[0]) if values[0] == 0 else 0.0
    positive = values > 0
    edges = _edges(values[positive], shares[positive])
    bins = np.searchsorted(edges, values[positive] * (1 - 1e-12))
    binned = np.bincount(np.maximum(bins, 1) - 1, shares[positive], minlength=len(edges))
    kept = outline(values, above)
    return Distribution(
        id=id,
        title=title,
        quantity=quantity,
        population=population,
        zero_share=zero_share,
        edges=edges.tolist(),
        shares=binned[:-1].tolist(),
        overflow_share=float(binned[-1]),
        values=values[kept].tolist(),
        exceedance=above[kept].tolist(),
        markers=list(markers),
        note=note,
    )


def outline(x: Floats, falling: Floats, points: int = 200) -> Ints:
    """The positions that keep the shape of a falling curve on a logarithmic axis."""
    if len(x) <= 2 * points:
        return np.arange(len(x))
    along_x = np.searchsorted(x, np.linspace(x[0], x[-1], points))
    smallest = max(float(falling[falling > 0].min()), 1e-12)
    along_y = np.searchsorted(-falling, -np.geomspace(falling[0], smallest, points))
    return np.unique(np.minimum(np.concatenate([along_x, along_y, [len(x) - 2]]), len(x) - 1))


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20, ... (times any power of ten) that reaches `least`."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least * (1 - 1e-12))


def _edges(values: Floats, shares: Floats) -> Floats:
    """Round bins over nearly all of the mass: a long tail would otherwise squeeze everything into the first bin."""
    cumulative = np.cumsum(shares)
    top = float(values[np.searchsorted(cumulative, _SHOWN_SHARE * cumulative[-1])])
    bottom = float(values[0]) if top > values[0] > top / 2 else 0.0
    width = round_step(max(top - bottom, top * 1e-9) / _BINS)
    if width <= 1 and np.all(values == np.rint(values)):
        return np.arange(max(bottom, 1.0) - 0.5, top + 1)
    first = max(math.ceil(bottom / width) - 1, 0)
    return np.arange(first, math.ceil(top / width) + 1, dtype=np.float64) * width
