"""Counter-based random numbers for compiled kernels: SplitMix64 (Steele, Lea and Flood, 2014).

A stream is one 64-bit state, so a kernel can afford to start a new one for every component and year.
"""

import math

import numpy as np

from gridproof.numerics.compilation import inlined

_INCREMENT = np.uint64(0x9E3779B97F4A7C15)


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
    """The next state, and an exponential variate of mean 1."""
    state, drawn = uniform(state)
    return state, -math.log(drawn)
