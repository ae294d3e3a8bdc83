"""The notes that stand beside a simulated estimate whose error is not an ordinary one."""

from gridproof.numerics import intervals
from gridproof.results.result import FEW_LOSSES
from gridproof.wording import counted

TOO_FEW_YEARS = "Too few years to bound this percentile."
NO_WORSE_YEAR = "No worse year was observed."


def note_on_losses(losses: int) -> str | None:
    return FEW_LOSSES if losses < intervals.VERY_FEW_LOSSES else None


def never_varied(value: float, count: int, observation: str) -> str:
    observations = counted(count, observation)
    return f"The same in all {observations}." if value else f"None observed in {observations}."


def events_alike(losses: int, observation: str) -> str:
    return f"No difference between events was seen in the {counted(losses, observation)} with one."


def in_all_or_no_years(hits: int, years: int) -> str:
    return f"Observed in {'all' if hits else 'none'} of {counted(years, 'year')}."
