"""The losses that the simulated years of a generation system or a network lack, and their part at each place."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from gridproof.methods.generation.state_sampling.known_losses import ENERGY, HARMLESS_STD_ERRORS, HOURS, Miss, part_of
from gridproof.methods.monte_carlo.missed_years import reach_of
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Z95, Moments
from gridproof.results.result import SYSTEM

MEASURES = ("LOLE", "EENS")
"""The names of the hours and the energy."""
_BY_HOURS = ("LOLE", "LOLF", "LOLE_DAILY_PEAK", "LOL_DAYS")


@dataclass
class MissedLosses:
    """What the years of a generation system or a network lack, and the places to which that matters."""

    misses: Sequence[Miss]
    shared_by_load: bool
    """Whether the places of a zone share its deficit in proportion to their loads."""
    places: list[str] = field(default_factory=list)
    causes: list[Miss] = field(default_factory=list)

    def lacking(self, moments: Moments, at: str, further: Iterable[tuple[Miss, Floats]] = ()) -> dict[str, float]:
        """By quantity, what the means of a place lack. `further` misses come with the part that falls on it.

        That is known for LOLE and EENS. The other quantities are taken to lack the same share of their means.
        """
        harmless = HARMLESS_STD_ERRORS / Z95 * np.array([reach_of(moments, name) for name in MEASURES])
        of_zones = [
            (miss, miss.lacking if at == SYSTEM else part_of(miss, at, self.shared_by_load)) for miss in self.misses
        ]
        # Both kinds may tell of the same outage, so the larger one counts.
        found = max(of_zones, list(further), key=lambda parts: sum(part[ENERGY] for _, part in parts))
        lacking = np.sum([np.zeros(2), *(part for _, part in found)], axis=0)
        if not (lacking > harmless).any():
            return {}
        self.places.append(at)
        self.causes += [miss for miss, part in found if part.any()]
        shares = lacking / np.array([moments.mean(name) for name in MEASURES])
        by_name = {name: moments.mean(name) * float(shares.max()) for name in moments.names}
        by_name |= {name: moments.mean(name) * float(shares[HOURS]) for name in _BY_HOURS if name in by_name}
        return by_name | {name: float(lacking[ENERGY]) for name in moments.names if name.startswith("EENS")}
