"""The points that few others beat on every count."""

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.compilation import compiled, inlined

_BLOCK = 32


@compiled
def rarely_beaten(points: Floats, times: int, most: int) -> Ints:
    """The rows of which fewer than `times` earlier rows are nowhere higher. Stops once there are more than `most`.

    Only the rows that were kept need be tried, since whatever beats a row also beats all that this row beats. The
    latest come first, as in sorted rows they are the likeliest, and a block is skipped if even its minima fail.
    """
    kept, places, count = np.empty((most + 1, points.shape[1])), np.empty(most + 1, np.int64), 0
    minima = np.full((most // _BLOCK + 1, points.shape[1]), np.inf)
    for row in range(len(points)):
        beaten, block = 0, count // _BLOCK
        while block >= 0 and beaten < times:
            if _nowhere_higher(minima, block, points, row):
                for other in range(block * _BLOCK, min((block + 1) * _BLOCK, count)):
                    beaten += _nowhere_higher(kept, other, points, row)
            block -= 1
        if beaten < times:
            for column in range(points.shape[1]):
                kept[count, column] = points[row, column]
                minima[count // _BLOCK, column] = min(minima[count // _BLOCK, column], points[row, column])
            places[count] = row
            count += 1
            if count > most:
                break
    return places[:count]


@inlined
def _nowhere_higher(first: Floats, one: int, second: Floats, other: int) -> bool:
    holds = True
    for column in range(first.shape[1]):
        holds &= first[one, column] <= second[other, column]
    return holds
