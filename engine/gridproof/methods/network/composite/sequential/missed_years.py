"""What the simulated years of a network lack: deficits of its zones, and outages of one or two components."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np

from gridproof.errors import ComputationError
from gridproof.methods.generation.state_sampling.known_losses import ENERGY, HOURS, Miss, Zone
from gridproof.methods.monte_carlo.missed_years import falls_short
from gridproof.methods.network.composite import quantities
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.shedding import Shedder
from gridproof.methods.network.composite.zones import Supplies
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.intervals import VERY_FEW_LOSSES

_MOST_PAIRED = 45
"""The branches that are out the most are also watched in pairs. So many give about a thousand."""
_MOST_OUTAGES_SCREENED = 2000
_MOST_OUTAGES_SOLVED = 30
"""Both keep the check cheap beside the simulation. Those that lack the most hours come first."""


@dataclass(frozen=True)
class MissedLossChecks:
    """What the years are checked on."""

    zones: Sequence[Zone]
    supplies: Supplies
    paired: Ints
    pairs: Ints
    """Some components that take branches out, and one row for each two of them."""

    @classmethod
    def of(cls, model: CompositeModel, zones: Sequence[Zone], supplies: Supplies) -> "MissedLossChecks":
        components = model.components
        likeliest_first = np.argsort(-components.outages.unavailability, kind="stable").tolist()
        paired = sorted([at for at in likeliest_first if components.branches[at]][:_MOST_PAIRED])
        pairs = np.array(list(combinations(paired, 2)), dtype=np.int64).reshape(-1, 2)
        return cls(zones, supplies, np.array(paired, dtype=np.int64), pairs)


@dataclass(frozen=True)
class DrawnOutages:
    """Sums over years, by power: the first and the second."""

    deficits: Floats
    """Also by hours and energy, and by zone."""
    hours_out: Floats
    """Also by component, and then by pair."""

    @classmethod
    def nothing(cls, model: CompositeModel, checks: MissedLossChecks) -> "DrawnOutages":
        return cls(np.zeros((2, 2, len(checks.zones))), np.zeros((2, len(model.components) + len(checks.pairs))))

    def __add__(self, other: "DrawnOutages") -> "DrawnOutages":
        return DrawnOutages(self.deficits + other.deficits, self.hours_out + other.hours_out)

    def add_deficits(self, of_year: Floats) -> None:
        _add_powers(self.deficits, of_year)

    def add_outages(self, checks: MissedLossChecks, instants: Floats, down: Flags) -> None:
        """Adds the hours for which each component and each pair was out in one year."""
        hours, count = instants[1:] - instants[:-1], down.shape[1]
        _add_powers(self.hours_out[:, :count], np.einsum("s,sc->c", hours, down))
        several = down[:, checks.paired].sum(axis=1) > 1
        if several.any():
            both = down[several][:, checks.pairs[:, 0]] & down[several][:, checks.pairs[:, 1]]
            _add_powers(self.hours_out[:, count:], np.einsum("s,sp->p", hours[several], both))


def of_zones(zones: Sequence[Zone], drawn: DrawnOutages, years: int) -> list[Miss]:
    means, errors = _means_and_errors(drawn.deficits, years)
    found = []
    for at, zone in enumerate(zones):
        known = zone.exact[0]
        if any(falls_short(known[row], means[row, at], errors[row, at], years) for row in (HOURS, ENERGY)):
            found.append(Miss(zone, known, np.maximum(known - means[:, at], 0.0)))
    return found


def of_outages(
    model: CompositeModel, checks: MissedLossChecks, drawn: DrawnOutages, years: int
) -> Iterator[tuple[Miss, Floats]]:
    """The components and pairs that were out far too little, each with the hours and energy that each place lacks.

    Zones know nothing of flows, but these losses do.
    """
    if years < VERY_FEW_LOSSES:  # The intervals of so short a run allow for any unseen loss already.
        return
    components, profile = model.components, model.system.profile
    members = [*np.arange(len(components))[:, None], *checks.pairs]
    unavailability = components.outages.unavailability
    expected_h = np.append(unavailability, unavailability[checks.pairs].prod(axis=1)) * profile.period_h
    drawn_h, errors_h = _means_and_errors(drawn.hours_out, years)
    lacking_h = expected_h - drawn_h
    worst_first = np.argsort(-lacking_h, kind="stable")[:_MOST_OUTAGES_SCREENED].tolist()
    seldom = [at for at in worst_first if falls_short(expected_h[at], drawn_h[at], errors_h[at], years)]
    if not seldom:
        return
    shedder, (factors, of_step) = Shedder(model), np.unique(profile.load_mw, return_inverse=True)
    share_of_time = np.bincount(of_step, profile.durations_h) / profile.period_h

    def state(*out: int) -> Flags:
        return np.isin(np.arange(len(components)), out)

    @cache
    def added_per_h(*out: int) -> Floats:
        """By place, what the state loses beyond those with fewer of its components out."""
        held = quantities.held(model, shedder.curve(state(*out), factors).at(factors))[[HOURS, ENERGY]]
        fewer = [added_per_h(*part) for size in range(len(out)) for part in combinations(out, size)]
        return np.asarray((held * share_of_time[:, None]).sum(axis=1) - sum(fewer))

    states = np.array([state(*members[at]) for at in seldom])
    sheds = shedder.may_shed(states, np.full(len(states), factors[0]), np.full(len(states), factors[-1]))
    for at in np.array(seldom)[sheds][:_MOST_OUTAGES_SOLVED].tolist():
        with suppress(ComputationError):  # A state that the run never met must not end it.
            added = np.maximum(added_per_h(*members[at].tolist()), 0.0)
            known, lacking = added[:, 0] * expected_h[at], added * lacking_h[at]
            zone = Zone(f"the system with {components.describe(state(*members[at]))} out", known[None, :], {})
            yield Miss(zone, known, lacking[:, 0]), lacking


def _add_powers(sums: Floats, values: Floats) -> None:
    sums[0] += values
    sums[1] += values**2


def _means_and_errors(sums: Floats, years: int) -> tuple[Floats, Floats]:
    total, squares = sums
    return total / years, np.sqrt(np.maximum(squares - total**2 / years, 0.0) / (years * (years - 1)))
