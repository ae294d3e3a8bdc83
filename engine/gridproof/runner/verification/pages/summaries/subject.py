"""What a summary is about."""

from dataclasses import dataclass
from datetime import datetime

from gridproof.report.presentation import Presentation
from gridproof.results.study import Results


@dataclass(frozen=True)
class Subject:
    results: Results
    """As the report states them."""
    presentation: Presentation
    made: datetime
