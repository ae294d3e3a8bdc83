"""Corrections to the intervals of simulated statistics."""

from gridproof.runner.corrections.correction import Correction

CORRECTIONS: tuple[Correction, ...] = ()
