"""The options of non-sequential Monte Carlo on a generation system."""

from typing import Literal

from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.monte_carlo.options import SampledStates


class AdequacySampling(SampledStates, Sharing):
    importance: Literal["cross-entropy"] | None = None
    """Draw outages and high loads more often than they occur, and weight the samples. For rare shortfalls."""
