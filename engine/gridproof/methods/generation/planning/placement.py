"""Where added load and firm capacity go among the areas, and whether they help there."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.numerics.intervals import VERY_FEW_LOSSES
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Resources

_SLIGHT_SAVING = 0.2
"""A MW hardly helps where it saves less than this share of what it saves in the best area."""
_NOTABLE_SHARE = 0.1
"""So much of the capacity must go to such areas before that is worth a warning."""
_NOTABLE_SAVING = 0.5
"""Losses that were not seen are worth a warning if they could add this share to what a MW saves."""


def area_shares(system: GenerationSystem, given: Mapping[str, float] | None, addition: Resources | None) -> Floats:
    """By area: the shares given, or else those of the addition's nameplate power, or else those of the peak loads."""
    if not system.has_areas:
        return np.ones(1)
    if given:
        weights = np.array([given.get(id, 0.0) for id in system.area_ids])
    elif addition is not None:
        weights = np.array([_part_in(addition, id).nameplate_mw for id in system.area_ids])
    else:
        weights = np.array([max(area.load.peak_mw, 1e-9) for area in system.areas])
    return np.asarray(weights / weights.sum())


def credit_range_mw(system: GenerationSystem, addition: Resources, shares: Floats) -> tuple[float, float]:
    """The firm capacities, spread by `shares`, that are never better and never worse than the addition.

    Where the addition lies in an area without a share, no firm capacity is sure to match it. The range then ends where
    each area with a share could carry the whole load, beyond which more capacity changes nothing.
    """
    parts = [_part_in(addition, id) for id in system.area_ids] if system.has_areas else [addition]
    least_mw, most_mw = np.array([_output_range_mw(part) for part in parts]).T
    shared = shares > 0
    floor_mw, ceiling_mw = (least_mw[shared] / shares[shared]).min(), (most_mw[shared] / shares[shared]).max()
    if most_mw[~shared].any():
        ceiling_mw = max(ceiling_mw, (system.demand().peak_mw + most_mw.sum()) / shares[shared].min())
    return float(floor_mw), float(ceiling_mw)


def _part_in(addition: Resources, area: str) -> Resources:
    return Resources(
        addition.units.in_area(area),
        tuple(each for each in addition.storage if each.area == area),
        tuple(each for each in addition.shifting if each.area == area),
        tuple(each for each in addition.interruptible if each.area == area),
    )


def _output_range_mw(resources: Resources) -> tuple[float, float]:
    """The least and the most that these resources give at any instant."""
    units = resources.units
    least_mw, most_mw = 0.0, resources.nameplate_mw - units.installed_mw
    for row, detail in enumerate(units.details):
        capacity_mw = float(units.capacity_mw[row] * units.count[row])
        profile = np.ones(1) if detail.profile is None else detail.profile
        most_mw += capacity_mw * float(profile.max())
        if not detail.maintenance and detail.peaking is None:
            least_mw += capacity_mw * float(profile.min() * units.chain(row).share.min())
    return least_mw, most_mw


class Placement(NamedTuple):
    """How capacity is spread over the areas, beside the good that it does in each."""

    area_ids: list[str]
    shares: Floats
    savings_h: Floats
    """The MWh of EENS that one more MW saves over the period, by the area that gets it."""
    std_errors_h: Floats
    is_clear: bool
    """Whether enough losses were seen to tell the areas apart."""
    losses: list[int]
    """By area, the number of observations with a loss that capacity there relieves."""
    unseen_h: float
    """The most hours of loss that a run of this length can have missed: the 3/N bound."""

    @property
    def best_area(self) -> str:
        return self.area_ids[int(self.savings_h.argmax())]

    @property
    def unhelpful_areas(self) -> list[str]:
        """The areas with a share in which capacity hardly helps; none unless they get a notable share together."""
        chosen = (self.shares > 0) & (self.savings_h < _SLIGHT_SAVING * self.savings_h.max())
        if not self.is_clear or self.shares[chosen].sum() < _NOTABLE_SHARE:
            return []
        return [self.area_ids[area] for area in np.flatnonzero(chosen)]

    def quiet_areas(self, saving_h: float) -> list[str]:
        """The areas with a share whose few losses hide among the many of another area with a share.

        None unless the losses that were not seen there could matter beside a saving of `saving_h` MWh per MW.
        """
        is_shared, is_quiet = self.shares > 0, np.array(self.losses) < VERY_FEW_LOSSES
        chosen = is_shared & is_quiet
        if is_quiet[is_shared].all() or self.shares[chosen].sum() * self.unseen_h <= _NOTABLE_SAVING * saving_h:
            return []
        return [self.area_ids[area] for area in np.flatnonzero(chosen)]
