"""The random part of a simulated feeder: when outages occur, and the numbers drawn for each."""

import numpy as np

from gridproof.numerics.arrays import Floats, Ints, Keys
from gridproof.numerics.compilation import compiled
from gridproof.numerics.random_kernel import exponential, start, uniform


@compiled
def draw_events(keys: Keys, rate_per_yr: Floats, first_year: int, years: int) -> tuple[Ints, Ints, Keys]:
    """A Poisson process for each outage and year. Gives the outage, the year in the block and a key of each event."""
    outages, in_years, event_keys = [], [], []
    for outage in range(len(keys)):
        for year in range(years):
            state, elapsed = exponential(start(keys[outage], first_year + year))
            while elapsed < rate_per_yr[outage]:
                outages.append(outage)
                in_years.append(year)
                event_keys.append(start(state, 0))
                state, gap = exponential(state)
                elapsed += gap
    return np.array(outages, dtype=np.int64), np.array(in_years, dtype=np.int64), np.array(event_keys, dtype=np.uint64)


@compiled
def draw_levels(event_keys: Keys, purposes: Keys) -> Floats:
    """A uniform number for each pair: the same whenever one event asks for one purpose."""
    levels = np.empty(len(event_keys))
    for at in range(len(event_keys)):
        levels[at] = uniform(event_keys[at] ^ purposes[at])[1]
    return levels
