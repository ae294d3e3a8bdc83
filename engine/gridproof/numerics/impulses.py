"""Sums of independent discrete variables, for many outputs at once. Each row is one output."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats

_MOST_UNCOMPRESSED = 64


class Term(NamedTuple):
    """One variable: its effect on each output in each of its cases, and the probabilities of the cases."""

    effects: Floats
    probability: Floats


def von_mises(terms: Iterable[Term], outputs: int, count: int) -> tuple[Floats, Floats]:
    """`count` impulses, rising, and their probabilities, with the first 2 `count` - 1 moments of the sum."""
    places, weights = np.zeros((outputs, 1)), np.ones((outputs, 1))
    for effects, probability in terms:
        own = _compressed(effects, np.broadcast_to(probability, effects.shape), count)
        size = places.shape[1] * own[0].shape[1]
        places = (places[:, :, None] + own[0][:, None, :]).reshape(outputs, size)
        weights = (weights[:, :, None] * own[1][:, None, :]).reshape(outputs, size)
        if places.shape[1] > _MOST_UNCOMPRESSED:
            places, weights = _compressed(places, weights, count)
    return _compressed(places, weights, count)


def _compressed(places: Floats, weights: Floats, count: int) -> tuple[Floats, Floats]:
    """Gaussian quadrature by Lanczos (Golub and Welsch, 1969), as the moments' Hankel matrix is ill-conditioned."""
    if places.shape[1] <= count:
        return places, weights
    mean = (places * weights).sum(axis=1, keepdims=True)
    scale = np.maximum(np.abs(places - mean).max(axis=1, keepdims=True), 1e-300)
    standard, basis, matrix = (places - mean) / scale, [np.sqrt(weights)], np.zeros((len(places), count, count))
    for step in range(count):
        vector = standard * basis[-1]
        matrix[:, step, step] = (vector * basis[-1]).sum(axis=1)
        for earlier in basis * 2:
            vector -= (vector * earlier).sum(axis=1, keepdims=True) * earlier
        length = np.sqrt((vector**2).sum(axis=1, keepdims=True))
        length[length < 1e-10] = 0.0  # There are no more distinct values; further impulses get no probability.
        basis.append(np.divide(vector, length, out=np.zeros_like(vector), where=length > 0))
        if step + 1 < count:
            matrix[:, step + 1, step] = length[:, 0]
    values, vectors = np.linalg.eigh(matrix)
    return mean + scale * values, vectors[:, 0, :] ** 2


def on_grid(terms: Sequence[Term], sd: Floats, points: int) -> tuple[Floats, Floats, Floats]:
    """The sum with a normal variable of mean 0, by FFT: the first node, the step, and the mass at each node."""
    from scipy.special import ndtr

    width = 16 * sd + sum(np.ptp(term.effects, axis=1) for term in terms)
    step = np.maximum(width, 1e-12) / (points - len(terms) - 3)
    edges = (np.arange(points + 1) - 0.5) * step[:, None] - 8 * sd[:, None]
    normal = np.diff(ndtr(edges / np.maximum(sd, 1e-30)[:, None]))
    transform, first = np.fft.rfft(normal / normal.sum(axis=1, keepdims=True)), -8 * sd
    for effects, probability in terms:
        place = (effects - effects.min(axis=1, keepdims=True)) / step[:, None]
        masses, rows, node = np.zeros((len(sd), points)), np.arange(len(sd))[:, None], place.astype(np.int64)
        np.add.at(masses, (rows, node), probability * (1 - place % 1))  # Split between two nodes, which keeps the mean.
        np.add.at(masses, (rows, node + 1), probability * (place % 1))
        transform, first = transform * np.fft.rfft(masses), first + effects.min(axis=1)
    masses = np.fft.irfft(transform, points)
    return first, step, np.where(masses > 1e-16, masses, 0.0)


def joint_cases(terms: Iterable[Term], most: int = 3000) -> Term:
    """The sum as one term. Where it has too many cases, neighbouring ones are merged at their centre."""
    total = Term(np.zeros((2, 1)), np.ones(1))
    for effects, probability in terms:
        sums = (total.effects[:, :, None] + effects[:, None, :]).reshape(2, -1)
        total = Term(sums, np.outer(total.probability, probability).ravel())
        if len(total.probability) > most:
            cells = np.rint(sums / np.maximum(np.ptp(sums, axis=1, keepdims=True), 1e-300) * most**0.5)
            cell = np.unique(cells[0] + 1j * cells[1], return_inverse=True)[1]
            weights = np.maximum(np.bincount(cell, total.probability), 1e-300).astype(np.float64)
            total = Term(np.array([np.bincount(cell, row * total.probability) / weights for row in sums]), weights)
    return total
