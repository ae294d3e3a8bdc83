"""Which records count as sustained interruptions, and which as momentary ones."""

from dataclasses import dataclass, replace

import numpy as np

from gridproof.methods.log.filters import Filter, filters
from gridproof.methods.log.options import Rules
from gridproof.numerics.arrays import Flags
from gridproof.systems.log.model import LogSystem


@dataclass(frozen=True)
class Selection:
    """Flags by record. The first three leave out what the rules exclude."""

    sustained: Flags
    momentary: Flags
    earlier: Flags
    """Sustained, and begun before the period."""
    is_long: Flags
    """Long enough to be sustained, whether it is counted or not."""
    in_period: Flags
    excluded: list[tuple[Filter, Flags]]
    """Each rule, with the records that it leaves out."""

    def only(self, kept: Flags) -> "Selection":
        """The selection in which only the `kept` records still count as sustained or momentary."""
        return replace(self, sustained=self.sustained & kept, momentary=self.momentary & kept)


def select(system: LogSystem, options: Rules) -> Selection:
    """Applies the period, the filters and the threshold of a sustained interruption to every record."""
    day = system.day_of_period
    is_long = options.sustained.includes(system.records.duration_h)
    in_period = (day >= 0) & (day < system.days)
    excluded = [(rule, rule.excludes(system)) for rule in filters(system, options)]
    allowed = np.ones(len(system.records), dtype=bool)
    for _, flags in excluded:
        allowed &= ~flags
    return Selection(
        sustained=allowed & in_period & is_long,
        momentary=allowed & in_period & ~is_long,
        earlier=allowed & is_long & (day < 0),
        is_long=is_long,
        in_period=in_period,
        excluded=excluded,
    )
