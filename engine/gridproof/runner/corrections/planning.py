"""Corrections to capacity credit and optimal reserve."""

from gridproof.runner.corrections.correction import Correction

CORRECTIONS: tuple[Correction, ...] = ()
