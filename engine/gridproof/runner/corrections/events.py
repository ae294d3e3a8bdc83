"""Corrections to the counting of events and interruptions."""

from gridproof.runner.corrections.correction import Correction

CORRECTIONS: tuple[Correction, ...] = ()
