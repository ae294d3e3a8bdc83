"""The compiled loops of `spread`, over many distributions at once. `grid` explains how they are held."""

import math

import numpy as np

from gridproof.methods.generation.area_reduction.grid import ALL, ATOMS, ON_GRID
from gridproof.numerics.arrays import Floats
from gridproof.numerics.compilation import compiled


@compiled
def convolve(first: Floats, second: Floats) -> Floats:
    """Directly, since the noise of a Fourier transform would swamp rare states. Zeros of `first` cost nothing."""
    cells = second.shape[2]
    total = np.zeros((max(len(first), len(second)), 2, first.shape[2] + cells - 1))
    for row in range(len(total)):
        for part in range(2):
            own, other, result = first[row % len(first), part], second[row % len(second), part], total[row, part]
            for place in range(len(own)):
                if own[place] > 1e-150:  # Products below 1e-308 would be slow, and mean nothing.
                    chance, shift = own[place], np.uint64(place)
                    for cell in range(np.uint64(cells)):
                        result[shift + cell] += chance * other[cell]
    return total


@compiled
def place(
    base: Floats, mass: Floats, offset: Floats, kept: Floats, low: int, cells: int, rounding: int
) -> tuple[Floats, Floats]:
    """Points on the grid, and their mean excess over its top.

    One between two grid points is rounded up or down by the sign of `rounding`; with 0 it is split to keep its mean.
    """
    total, excess = np.zeros((len(offset), 2, cells)), np.zeros(len(offset))
    for row in range(len(offset)):
        own, values, shift, share = mass[row % len(mass)], base[row % len(base)], offset[row], kept[row]
        under = over = beyond_top = 0.0
        for point in range(own.shape[1]):
            value, chance = values[point] + shift, own[ALL, point]
            value = (value * share if value > 0 else value) - low
            if rounding:
                value = np.ceil(value - ON_GRID) if rounding > 0 else np.floor(value + ON_GRID)
            if value < 0:
                under += chance
                continue
            if value > cells - 1:
                over, beyond_top = over + chance, beyond_top + chance * (value - (cells - 1))
                continue
            cell = int(value + ON_GRID)
            above = value - cell
            if above < ON_GRID:
                total[row, ALL, cell] += chance
                total[row, ATOMS, cell] += own[ATOMS, point]
            else:
                total[row, ALL, cell] += chance * (1 - above)
                total[row, ALL, cell + 1] += chance * above
        excess[row] = beyond_top
        for part in range(2):
            total[row, part, 0] += under
            total[row, part, cells - 1] += over
    return total, excess


@compiled
def beyond(
    base: Floats, mass: Floats, offset: Floats, kept: Floats, by_deficit: bool, other: Floats, low: int
) -> tuple[Floats, Floats]:
    """P(X + S > 0) and E[max(X + S, 0)], for points X and a spread S. `by_deficit` weights the first by X."""
    cells = other.shape[2]
    probability, excess = np.zeros(len(offset)), np.zeros(len(offset))
    tail, area = np.zeros(cells + 1), np.zeros(cells + 1)  # P(S >= cell), and E[max(S - cell, 0)].
    for row in range(len(offset)):
        own, its = mass[row % len(mass)], other[row % len(other)]
        values, shift, share = base[row % len(base)], offset[row], kept[row]
        short = mean = 0.0
        for cell in range(cells - 1, -1, -1):
            tail[cell], area[cell] = tail[cell + 1] + its[ALL, cell], area[cell + 1] + tail[cell + 1]
        for point in range(own.shape[1]):
            whole = values[point] + shift
            threshold = -(whole * share if whole > 0 else whole) - low
            if threshold > cells - 0.5:
                continue
            nearest = min(max(math.floor(threshold + 0.5), 0), cells - 1)
            within = min(nearest + 0.5 - threshold, 1.0)
            smooth = tail[nearest + 1] + within * its[ALL, nearest]
            strict = smooth + its[ATOMS, nearest] * ((nearest > threshold + ON_GRID) - within)
            chance = (own[ALL, point] - own[ATOMS, point]) * smooth + own[ATOMS, point] * max(strict, 0.0)
            short += chance * max(whole, 0.0) if by_deficit else chance
            above = max(math.ceil(threshold - ON_GRID), 0)
            mean += own[ALL, point] * (area[above] + max(above - threshold, 0.0) * tail[above])
        probability[row], excess[row] = short, mean
    return probability, excess
