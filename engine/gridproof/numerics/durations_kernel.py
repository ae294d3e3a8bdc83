"""Durations of mean 1 for compiled kernels, and what is left of one at an instant picked at random."""

import math

import numpy as np

from gridproof.numerics import random_kernel as random
from gridproof.numerics.compilation import compiled
from gridproof.numerics.durations import EXPONENTIAL, FIXED, GAMMA, LOGNORMAL, WEIBULL


@compiled
def duration(state: np.uint64, distribution: int, a: float, b: float) -> tuple[np.uint64, float]:
    """The next state of the stream, and a duration. `a` and `b` are those of `durations.parameters`."""
    if distribution == FIXED:
        return state, 1.0
    if distribution in (EXPONENTIAL, WEIBULL):
        state, drawn = random.exponential(state)
        return state, a * drawn ** (1 / b)
    if distribution == GAMMA:
        state, drawn = _gamma(state, b)
        return state, a * drawn
    while True:
        state, z = _normal(state)
        if distribution == LOGNORMAL:
            return state, math.exp(a + b * z)
        if a + b * z > 0:
            return state, a + b * z


@compiled
def remainder(state: np.uint64, distribution: int, a: float, b: float) -> tuple[np.uint64, float]:
    """A uniform part of a duration drawn with a density in proportion to x f(x) (Cox 1962, ch. 5)."""
    if distribution in (EXPONENTIAL, WEIBULL):
        state, drawn = _gamma(state, 1 + 1 / b)
        whole = a * drawn ** (1 / b)
    elif distribution in (FIXED, GAMMA):
        state, whole = duration(state, distribution, a, b + 1)
    elif distribution == LOGNORMAL:
        state, whole = duration(state, distribution, a + b * b, b)
    else:
        whole, threshold = 0.0, 1.0
        while whole < threshold * (max(a, 0.0) + 8 * b):
            state, whole = duration(state, distribution, a, b)
            state, threshold = random.uniform(state)
    state, part = random.uniform(state)
    return state, part * whole


@compiled
def _normal(state: np.uint64) -> tuple[np.uint64, float]:
    """Box and Muller (1958)."""
    state, radius = random.uniform(state)
    state, angle = random.uniform(state)
    return state, math.sqrt(-2 * math.log(radius)) * math.cos(2 * math.pi * angle)


@compiled
def _gamma(state: np.uint64, shape: float) -> tuple[np.uint64, float]:
    """Marsaglia and Tsang (2000)."""
    factor = 1.0
    if shape < 1:
        state, drawn = random.uniform(state)
        factor, shape = drawn ** (1 / shape), shape + 1
    d = shape - 1 / 3
    while True:
        state, z = _normal(state)
        state, drawn = random.uniform(state)
        v = (1 + z / math.sqrt(9 * d)) ** 3
        if v > 0 and math.log(drawn) < z * z / 2 + d - d * v + d * math.log(v):
            return state, factor * d * v
