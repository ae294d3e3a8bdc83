"""What a report says of the rule by which areas share a shortfall."""

from collections.abc import Iterator

from gridproof.methods.generation.sharing.rules import DEFAULT_RULE, Sharing
from gridproof.results.exhibits import Fact
from gridproof.systems.generation.model import GenerationSystem
from gridproof.wording import listed

SHARING_FACT = "Sharing of shortfall"


def sharing_facts(system: GenerationSystem, options: Sharing) -> list[Fact]:
    return [Fact(SHARING_FACT, options.sharing)] if system.has_areas else []


def sharing_warnings(system: GenerationSystem, options: Sharing) -> Iterator[str]:
    if system.merged_area_ids and options.sharing != DEFAULT_RULE:
        yield f"'sharing: {options.sharing}' has no effect, as 'merge_areas' pools all areas on one node."


def sharing_assumption(options: Sharing) -> str:
    if options.sharing == "isolated":
        return "The areas are isolated: the ties carry nothing."
    if options.sharing == "proportional":
        rule = (
            "Proportional sharing: all areas shed equal shares of their loads, as far as the ties allow, even those "
            "that could supply themselves."
        )
    elif options.sharing == "priority":
        ranking = options.priority or []
        rule = (
            "Sharing by priority: an area exports only its surplus, and help goes to the areas in the order "
            f"{listed(ranking, len(ranking), 'and last')}."
        )
    else:
        rule = (
            "Own load first: an area exports only its surplus. Areas that are short shed equal shares of their own "
            "deficits, as far as the ties allow."
        )
    return f"{rule} The rule moves loss between areas; the total is the least."
