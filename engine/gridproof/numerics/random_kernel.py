"""Counter-based random numbers for compiled kernels: SplitMix64 (Steele, Lea and Flood, 2014).

A stream is one 64-bit state, so a kernel can afford to start a new one for every component and year.
"""

import math

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.numerics.compilation import compiled, inlined

_INCREMENT = np.uint64(0x9E3779B97F4A7C15)
_LAYERS = 256
_TAIL = 7.69711747013104972
"""Where the tail must begin for 256 layers of equal area to end at the top of the density."""


def _layer_widths() -> Floats:
    area = (_TAIL + 1) * math.exp(-_TAIL)
    widths = [_TAIL + 1, _TAIL]
    while len(widths) < _LAYERS:
        widths.append(-math.log(math.exp(-widths[-1]) + area / widths[-1]))
    return np.array([*widths, 0.0])


_WIDTHS = _layer_widths()
_HEIGHTS = np.exp(-_WIDTHS)


@inlined
def _mix(state: np.uint64) -> np.uint64:
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


@inlined
def start(key: np.uint64, year: int) -> np.uint64:
    """The first state of a component's stream in one year."""
    return _mix(key + np.uint64(year) * _INCREMENT)


@inlined
def uniform(state: np.uint64) -> tuple[np.uint64, float]:
    """The next state, and a number strictly between 0 and 1."""
    state += _INCREMENT
    return state, (float(np.int64(_mix(state) >> np.uint64(12))) + 0.5) * 2.0**-52


@inlined
def exponential(state: np.uint64) -> tuple[np.uint64, float]:
    """The next state, and an exponential variate of mean 1, by the ziggurat of Marsaglia and Tsang (2000).

    In 98 of 100 calls the point falls in the part of its layer that lies wholly under the density.
    """
    state += _INCREMENT
    bits = _mix(state)
    layer = bits & np.uint64(_LAYERS - 1)
    x = (float(np.int64(bits >> np.uint64(12))) + 0.5) * 2.0**-52 * _WIDTHS[layer]
    if x < _WIDTHS[layer + np.uint64(1)]:
        return state, x
    return _beyond_the_core(state, np.int64(layer), x)


@compiled
def _beyond_the_core(state: np.uint64, layer: np.int64, x: float) -> tuple[np.uint64, float]:
    state, drawn = uniform(state)
    if layer == 0:
        return state, _TAIL - math.log(drawn)
    if _HEIGHTS[layer] + drawn * (_HEIGHTS[layer + 1] - _HEIGHTS[layer]) < math.exp(-x):
        return state, x
    state, drawn = uniform(state)  # A rejected point may be replaced by any exact variate.
    return state, -math.log(drawn)
