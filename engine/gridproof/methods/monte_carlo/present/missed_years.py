"""What a report says where simulated years hold too little of a loss that is known exactly."""

from collections.abc import Sequence

from gridproof.results.result import SYSTEM
from gridproof.wording import grouped, listed, quoted

MISSED_IN_YEARS = "The simulated years hold too little of a rare, large loss."


def missed_warning(evidence: str, places: Sequence[str]) -> str:
    return (
        f"{MISSED_IN_YEARS} {evidence} The risk is understated for {listed([in_words(at) for at in places])}. The "
        "standard errors and intervals of the means there are widened by what is missing, but not those of "
        "percentiles and other statistics over the years. Simulate more years, or ask for a finer 'precision'."
    )


def warning_on_outages(
    index: str, at: str, simulated: float, exact: float, elements: Sequence[str], places: Sequence[str]
) -> str:
    """Of a feeder system."""
    evidence = (
        f"By the failure effects, {index} of {in_words(at)} is {rounded(exact)}; the years show {rounded(simulated)}. "
        f"Its spread comes mostly from outages of {quoted(elements)}."
    )
    return missed_warning(evidence, places)


def rounded(value: float) -> str:
    return grouped(value) if value >= 100 else f"{value:.3g}"


def in_words(at: str) -> str:
    kind, _, id = at.partition("/")
    return "the system" if at == SYSTEM else f"{kind.replace('_', ' ')} {id}"
