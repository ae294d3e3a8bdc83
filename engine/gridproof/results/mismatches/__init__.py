"""Where stated results differ from recomputed ones by more than another machine's rounding."""

from gridproof.results.mismatches.mismatch import Kind, Mismatch, Owner
from gridproof.results.mismatches.study import Tolerances, find_mismatches

__all__ = ["Kind", "Mismatch", "Owner", "Tolerances", "find_mismatches"]
