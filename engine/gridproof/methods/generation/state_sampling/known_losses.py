"""A check of sampled states against the losses that convolution gives exactly.

A zone is the whole system or a part of it. Whenever its load exceeds what its own units and the lines into it can
give, it sheds at least that deficit. The mean of the deficit is known without sampling. Samples that show much less
have missed a kind of loss, and their standard errors know nothing of it.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import (
    CapacityLevels,
    CapacityTable,
    convolved,
    most_levels,
)
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Moments
from gridproof.results.result import SYSTEM
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

HOURS, ENERGY = range(2)

_SIGNIFICANT_STD_ERRORS = 3.0
"""A deficit is missed if its sampled mean is this many of its own standard errors below the exact one."""
HARMLESS_STD_ERRORS = 0.5
"""With a bias of this many standard errors, a 95 % interval still covers 92 % of the time."""
ROUNDING = 1e-6
"""The share of an index by which two ways of computing it may differ."""
_MOST_TERMS = 20_000_000
"""Levels x units in the tables of one zone, which keeps the check cheap beside the sampling."""


class Zone(NamedTuple):
    name: str
    """As it stands in a sentence: "the system", "bus 4"."""
    exact: Floats
    """By case, the hours and the energy of the deficit over the period; or lower bounds on them."""
    peaks_mw: Mapping[str, float]
    """The peak load of each bus or area in it."""
    ids: Sequence[str] = ()
    """Ids that a sentence lists after the name, as in "the region of areas A, B and C"."""


class Deficits(NamedTuple):
    """The sampled deficits of all zones."""

    samples: int
    sums: Floats
    """By power (the first and the second), by hours and energy, and by zone."""

    @classmethod
    def of(cls, deficit_mw: Floats, hours: Floats, count: int) -> "Deficits":
        """From the deficit by zone in each sample with loss, and the weighted period for which that sample stands."""
        short = deficit_mw > SHORTFALL_TOLERANCE_MW
        values = np.array([short, short * deficit_mw]) * hours[:, None]
        return cls(count, np.array([values.sum(axis=1), (values**2).sum(axis=1)]))


class Miss(NamedTuple):
    """A zone whose deficit the samples understate."""

    zone: Zone
    exact: Floats
    lacking: Floats
    """The exact deficit and what the samples lack of it, both as hours and energy."""


@dataclass
class KnownLosses:
    """Gathers the sampled deficits of one run, and widens the errors of the indices by what they lack."""

    zones: Sequence[Zone]
    weights: Floats
    """The weights of the cases."""
    shared_by_load: bool
    """Whether the places of a zone share its deficit in proportion to their loads."""
    prolonged: bool = False
    """Whether the run would have ended at some point, had it not missed a loss."""
    widened: dict[str, list[Miss]] = field(default_factory=dict)
    """By place, why its errors are wider than the samples make them."""
    _sampled: dict[int, Deficits] = field(default_factory=dict)
    _misses: dict[tuple[int, ...], list[Miss]] = field(default_factory=dict)

    def add(self, deficits: Deficits, case: int = 0) -> None:
        if before := self._sampled.get(case):
            deficits = Deficits(before.samples + deficits.samples, before.sums + deficits.sums)
        self.prolonged |= bool(self.widened)
        self._sampled[case], self._misses, self.widened = deficits, {}, {}

    def reviewed(self, moments: Moments, at: str = SYSTEM, cases: Collection[int] | None = None) -> Moments:
        """The moments of a place, or of some cases, with any loss that they miss as a further standard error.

        That is known for LOLE and EENS. The other quantities are taken to lack the same share of their means.
        """
        chosen = tuple(range(len(self.weights)) if cases is None else cases)
        if chosen not in self._misses:
            self._misses[chosen] = self._missed(chosen)
        means = np.array([moments.mean("LOLE"), moments.mean("EENS")])
        errors = np.array([moments.std_error("LOLE"), moments.std_error("EENS")])
        harmless = np.maximum(HARMLESS_STD_ERRORS * errors, ROUNDING * means)
        whole = at == SYSTEM or cases is not None
        misses = self._misses[chosen]
        found = [(miss, miss.lacking if whole else part_of(miss, at, self.shared_by_load)) for miss in misses]
        found = [(miss, lacking) for miss, lacking in found if (lacking > harmless).any()]
        if not found or not errors.any():  # Where nothing varied, the 3/N bound stands in for the error.
            return moments
        self.widened[at] = [miss for miss, _ in found]
        lacking = np.sum([lacking for _, lacking in found], axis=0)
        further = _further_errors(moments, means, lacking)
        return replace(moments, products=moments.products + np.diag(further**2) * moments.count * (moments.count - 1))

    def _missed(self, cases: tuple[int, ...]) -> list[Miss]:
        """The zones whose sampled deficit, over these cases, falls significantly short of the exact one."""
        if not self.zones or any(case not in self._sampled for case in cases):
            return []
        weights = self.weights[list(cases)] / self.weights[list(cases)].sum()
        exact, mean, variance = np.zeros((3, 2, len(self.zones)))
        for case, weight in zip(cases, weights, strict=True):
            count, (total, squares) = self._sampled[case]
            exact += weight * np.array([zone.exact[case] for zone in self.zones]).T
            mean += weight * total / count
            variance += weight**2 * np.maximum(squares - total**2 / count, 0.0) / max(count * (count - 1), 1)
        lacking = np.maximum(exact - mean, 0.0)
        missed = (lacking > _SIGNIFICANT_STD_ERRORS * np.sqrt(variance) + ROUNDING * exact).any(axis=0)
        return [Miss(self.zones[zone], exact[:, zone], lacking[:, zone]) for zone in np.flatnonzero(missed).tolist()]


def _further_errors(moments: Moments, means: Floats, lacking: Floats) -> Floats:
    """What each quantity lacks, given the hours and the energy that were sampled, and those that are lacking."""
    further = np.abs(moments.means) * float(np.max(lacking / means))
    for row, name in enumerate(moments.names):
        if name in ("LOLE", "LOLP"):
            further[row] = moments.means[row] * lacking[HOURS] / means[HOURS]
        elif name in ("EENS", "EPNS"):
            further[row] = moments.means[row] * lacking[ENERGY] / means[ENERGY]
        elif name.startswith("EENS_") and moments.means[row]:
            further[row] = lacking[ENERGY]
    return np.asarray(further)


def part_of(miss: Miss, at: str, shared_by_load: bool) -> Floats:
    """The hours and the energy that one place may bear."""
    peaks_mw = miss.zone.peaks_mw
    if not peaks_mw.get(at):
        return np.zeros(2)
    if shared_by_load:
        return np.asarray(miss.lacking * np.array([1.0, peaks_mw[at] / sum(peaks_mw.values())]))
    return np.asarray(np.minimum(miss.lacking, miss.exact[HOURS] * np.array([1.0, peaks_mw[at]])))


def ample_table(groups: Sequence[CapacityLevels], most: int, tables: int = 1) -> CapacityTable:
    """The capacity table, without frequencies; where that would be long, with the capacities rounded up to a grid.

    It has about `most` levels at the most, and fewer for many units or for one of many `tables`. Rounding up can only
    understate a deficit, and so never raises a false alarm.
    """
    groups = [group._replace(net_frequency_per_h=None) for group in groups]
    most = min(most, _MOST_TERMS // max(tables * sum(group.members for group in groups), 1) + 1)
    if most_levels(groups) <= most:
        return convolved(groups)
    step = math.ceil(sum(int(group.quanta.max()) * group.members for group in groups) / most)
    return convolved([group._replace(quanta=-(-group.quanta // step) * step) for group in groups])
