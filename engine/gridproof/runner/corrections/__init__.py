"""The results of earlier releases that were wrong, and have been mended since."""

from gridproof.runner.corrections import (
    adequacy,
    events,
    feeders,
    importance,
    intervals,
    networks,
    planning,
    rounding,
    tables,
)
from gridproof.runner.corrections.correction import Correction

CORRECTIONS: tuple[Correction, ...] = (
    *intervals.CORRECTIONS,
    *importance.CORRECTIONS,
    *events.CORRECTIONS,
    *adequacy.CORRECTIONS,
    *planning.CORRECTIONS,
    *feeders.CORRECTIONS,
    *networks.CORRECTIONS,
    *rounding.CORRECTIONS,
    *tables.CORRECTIONS,
)
