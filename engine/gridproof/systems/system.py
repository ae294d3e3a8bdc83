"""What every system offers."""

from typing import ClassVar, Protocol

from gridproof.results.result import SystemSummary


class System(Protocol):
    type: ClassVar[str]
    """The `type` that a scenario file writes."""

    def summary(self) -> SystemSummary: ...
