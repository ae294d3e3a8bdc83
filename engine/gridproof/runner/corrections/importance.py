"""Corrections to importance sampling."""

from gridproof.runner.corrections.correction import Correction

CORRECTIONS: tuple[Correction, ...] = ()
