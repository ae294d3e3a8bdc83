"""The indices of an enumeration, with bounds that allow for the states left out."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from gridproof.methods.network.composite import indices, notes, quantities
from gridproof.methods.network.composite.enumeration.contingencies import EnumeratedStates
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, HELD, HELD_AND_BEGUN
from gridproof.results.result import SYSTEM, Estimate, bounded, exact, undefined


@dataclass(frozen=True)
class EnumerationBounds:
    """The quantities of one place, with the states left out as successes and as total losses."""

    low: Mapping[str, float]
    high: Mapping[str, float]
    least: Mapping[str, float] = field(default_factory=dict)
    """The lower bounds of those quantities that the states left out could also reduce."""

    def mean(self, index: str, largest: float, name: str | None = None, at: str = SYSTEM) -> Estimate:
        return self._between(index, self.low[index], self.least.get(index, self.low[index]), self.high[index], at)

    def ratio(
        self, index: str, numerator: str, denominator: str, reason: str, at: str = SYSTEM, *, largest: float
    ) -> Estimate:
        low, high = self.low, self.high
        if low[denominator] <= 0:
            return undefined(index, reason, at)
        value = low[numerator] / low[denominator]
        return self._between(index, value, low[numerator] / high[denominator], high[numerator] / low[denominator], at)

    @staticmethod
    def _between(index: str, value: float, low: float, high: float, at: str) -> Estimate:
        return exact(index, value, at) if low == high else bounded(index, value, low, high, notes.STATES_LEFT_OUT, at)


def bounded_estimates(model: CompositeModel, states: EnumeratedStates, lacking: Mapping[str, str]) -> list[Estimate]:
    """The indices of every place. `lacking` says which quantities are not known, and why."""
    sums, left_out = states.sums, states.left_out
    unseen = _unseen_changes(model, states)
    affected = quantities.by_customers(model, sums.largest_shares).tolist()
    generation_may_lack = any(model.components.units) or sums.totals[HELD.index("EENS_GENERATION"), 0] > 0
    every_rise = dict.fromkeys(quantities.FREQUENCIES, notes.EVERY_RISE)
    bases = indices.bases_of(model, **every_rise, affected=notes.ALL_AFFECTED)
    found: list[Estimate] = []
    for at, place in enumerate(indices.places(model)):
        low = dict(zip(HELD_AND_BEGUN, sums.totals[:, at].tolist(), strict=True))
        high = {name: low[name] + left_out * place.largest[name] for name in HELD}
        high |= {name: low[name] + unseen for name in BEGUN}
        low[AFFECTED] = affected[at]
        high[AFFECTED] = 1.0 if left_out else affected[at]
        least = {"SAIFI_NETWORK": low["SAIFI_NETWORK"] - unseen} if generation_may_lack else {}
        found += indices.estimates(place, EnumerationBounds(low, high, least), lacking, bases)
    return found


def _unseen_changes(model: CompositeModel, states: EnumeratedStates) -> float:
    """The changes in a period that involve a state left out. Each of them could begin an interruption."""
    if not states.left_out:
        return 0.0
    all_changes_per_h = 2 * float(np.nansum(model.components.outages.cycles_per_h))
    unlisted_per_h = max(all_changes_per_h - states.sums.changes_per_h, 0.0)
    return states.left_out * quantities.load_changes(model) + model.system.period_h * unlisted_per_h
