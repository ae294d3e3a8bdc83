"""What every system provides."""

from typing import ClassVar, Protocol


class System(Protocol):
    type: ClassVar[str]
    """The `type` that a scenario file writes."""


def period_of(system: System) -> float | None:
    """The hours that a system's totals cover, where it fixes them before any method runs."""
    period_h: float | None = getattr(system, "period_h", None)
    return period_h
