"""Shorter stand-ins for the capacity table (Oboskalov 2002, 1.1.2 and 3.4)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import (
    CapacityLevels,
    CapacityTable,
    convolved,
    outcomes_of,
)
from gridproof.numerics.arrays import Floats, weighted_sum
from gridproof.numerics.normal import exceedance, expected_excess
from gridproof.systems.generation.model import Units
from gridproof.systems.generation.random_load import ContinuousLoad, DurationCurve
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

Approximation = Literal["normal", "poisson", "fleet-equivalent", "equivalent-generation", "equivalent-system"]
SMOOTH = ("normal", "fleet-equivalent", "equivalent-system")
"""Those with a normal part, which has no frequency."""

_NEGLIGIBLE = 1e-30
"""Less likely numbers of units out are dropped from a Poisson distribution, to keep the table short."""


@dataclass(frozen=True)
class SmoothTable:
    """A capacity outage table in which each level is the mean of a normal distribution."""

    available_mw: Floats
    probability: Floats
    variance_mw2: Floats

    def probability_short(self, load_mw: Floats) -> Floats:
        if not self.variance_mw2.all():  # A level without spread can equal the load, and that is no loss.
            load_mw = load_mw - SHORTFALL_TOLERANCE_MW
        return self._risk(load_mw, 0.0)[0]

    def expected_shortfall_mw(self, load_mw: Floats) -> Floats:
        return self._risk(load_mw, 0.0)[1]

    def risk_against(self, load: ContinuousLoad, firm_mw: Floats) -> tuple[Floats, Floats]:
        assert not isinstance(load, DurationCurve)
        return self._risk(load.mean_mw - firm_mw, load.sd_mw**2)

    def _risk(self, load_mw: Floats, variance_mw2: float) -> tuple[Floats, Floats]:
        probability, shortfall_mw = np.zeros((2, *load_mw.shape))
        for level_mw, chance, sd_mw in zip(
            self.available_mw, self.probability, np.sqrt(self.variance_mw2 + variance_mw2), strict=True
        ):
            probability += chance * exceedance(load_mw - level_mw, sd_mw)
            shortfall_mw += chance * expected_excess(load_mw - level_mw, sd_mw)
        return probability, shortfall_mw


def with_normal_rest(units: Units, exact_sizes: int) -> SmoothTable:
    """Convolves the units of the largest `exact_sizes` sizes, and takes the others together as normal."""
    is_exact = np.isin(units.capacity_mw, np.unique(units.capacity_mw)[::-1][:exact_sizes])
    table, rest = convolved(outcomes_of(units.take(is_exact))), units.take(~is_exact)
    mean, variance = rest.share_moments
    variance_mw2 = weighted_sum(rest.count * variance, rest.capacity_mw**2)
    available_mw = table.available_mw + weighted_sum(rest.count * mean, rest.capacity_mw)
    return SmoothTable(available_mw, table.probability, np.full(len(available_mw), variance_mw2))


def with_poisson_outages(units: Units) -> CapacityTable:
    """Takes the number of units out in each group as Poisson. What lies beyond the whole group counts as all out."""
    from scipy.special import gammaln, pdtrc

    groups = []
    for quanta, count, rate in zip(units.capacity_quanta, units.count, units.outages.unavailability, strict=True):
        out, mean = np.arange(count + 1), count * rate
        probability = np.exp(out * np.log(mean) - mean - gammaln(out + 1))
        probability[-1] = pdtrc(count - 1, mean)
        kept = probability > _NEGLIGIBLE
        groups.append(CapacityLevels((count - out[kept]) * quanta, probability[kept], None))
    return convolved(groups)


def with_lumped_tail(table: CapacityTable, tail_probability: float, as_normal: bool) -> CapacityTable | SmoothTable:
    """The lowest levels whose probabilities add up to less than `tail_probability` become one."""
    lumped = max(int(np.searchsorted(table.cumulative_probability[1:], tail_probability)), 1)
    chances, tail_mw = table.probability[:lumped], table.available_mw[:lumped]
    mean_mw = weighted_sum(chances, tail_mw) / chances.sum()
    available_mw, probability = (
        np.append(mean_mw, table.available_mw[lumped:]),
        np.append(chances.sum(), table.probability[lumped:]),
    )
    if as_normal:
        variance_mw2 = weighted_sum(chances, (tail_mw - mean_mw) ** 2) / chances.sum()
        return SmoothTable(available_mw, probability, np.append(variance_mw2, 0 * probability[1:]))
    net = table.net_frequency_per_h
    return CapacityTable(
        available_mw, probability, None if net is None else np.append(net[:lumped].sum(), net[lumped:])
    )
