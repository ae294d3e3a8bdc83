"""The failures and repairs of one simulated year."""

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Keys
from gridproof.numerics.compilation import compiled
from gridproof.numerics.random_kernel import exponential, start, uniform


def sample_outages(
    keys: Keys, unavailability: Floats, rates_per_h: Floats, year: int, end_h: float
) -> tuple[Floats, Flags]:
    """The instants from 0 to `end_h` that part the states, and which components are down in each state.

    `rates_per_h` has the rows failure and repair. A later `end_h` continues the same sequence of outages.
    """
    data = keys, unavailability.copy(), rates_per_h, year, end_h
    first, count = _changes(*data, np.zeros((2, 0)))
    _changes(*data, changes := np.zeros((2, count)))
    times_h, components = changes[:, np.argsort(changes[0], kind="stable")]
    flips = np.zeros((count + 1, len(keys)), bool)
    flips[0], flips[np.arange(1, count + 1), components.astype(np.int64)] = first, True
    return np.concatenate([[0.0], times_h, [end_h]]), np.logical_xor.accumulate(flips)


@compiled
def _changes(
    keys: Keys, unavailability: Floats, rates_per_h: Floats, year: int, end_h: float, changes: Floats
) -> tuple[Flags, int]:
    """The first state and the number of changes, whose instants and components go into `changes` if they fit."""
    first, count = np.zeros(len(keys), np.bool_), 0
    for component in range(len(keys)):
        stream, drawn = uniform(start(keys[component], year))
        first[component] = is_down = drawn < unavailability[component]
        time_h = 0.0
        while True:
            stream, sojourn = exponential(stream)
            time_h += sojourn / rates_per_h[int(is_down), component]
            if time_h >= end_h:
                break
            if count < changes.shape[1]:
                changes[0, count], changes[1, count] = time_h, component
            count, is_down = count + 1, not is_down
    return first, count
