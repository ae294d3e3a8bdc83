"""Corrections to the reading and the solution of generation systems."""

from gridproof.runner.corrections.correction import Correction

CORRECTIONS: tuple[Correction, ...] = ()
