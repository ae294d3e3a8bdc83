"""Finding the words of a header that spell a unit, and judging whether they are meant as one."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gridproof.scenario.tables import measures
from gridproof.scenario.tables.header_words import HeaderPart, after_last_divisor
from gridproof.scenario.tables.measures import Measure

_PER_OR_IN = ("/", "в")
"""These may also mean 'in': 'P / kW' is a power in kW."""
_IN = ("in", "en", "em")
_ALSO_WORDS = re.compile("min|мин|[sсdyvtта]|day|tag|jour|d[ií]a|week|month|year|jahr|an|a[nñ]o|anno|год|std")
"""Outside brackets, these may be a minimum, a letter that tells columns apart, or the name of a period."""
_NEVER_CERTAIN = {("a", "time"), ("m", "time"), ("w", "power"), ("va", "power"), ("var", "power")}
"""Wherever they stand, these may be a footnote, months, winter or west, Virginia, and a variance."""
_ONLY_LAST = re.compile(_ALSO_WORDS.pattern + "|[amмwhч]|var?|hour|hora|minute|yr|mi|ms|k[nta]|ore|meter|rad|amp")
"""These count as a unit only as the last word of a part. Elsewhere they hardly ever are one."""


class Mention(NamedTuple):
    """A word of a header that spells a unit."""

    measure: Measure
    is_certain: bool
    """Whether the word can mean nothing else."""
    follows_number: bool
    """If so, it may belong to that number and not to the column, as in 'over 3 minutes'."""


def mentions(parts: Sequence[HeaderPart], quantity: str) -> Iterator[Mention]:
    """The units of one quantity that these parts spell before any 'per'."""
    for part in parts:
        words = [word for word in part.words if word not in _IN]
        last = max((at for at, word in enumerate(words) if not word.isdigit()), default=0)
        stands_alone = part.is_set_off and len(words) == 1
        for at, word in enumerate(words):
            measure = measures.spelt(word, [quantity])
            if measure is None or (at != last and _ONLY_LAST.fullmatch(word)):
                continue
            follows_number = at > 0 and words[at - 1].isdigit()
            yield Mention(measure, _can_only_be_a_unit(word, quantity, stands_alone), follows_number)


def likeliest_mentions(parts: Sequence[HeaderPart], quantity: str) -> list[Mention]:
    """The mentions in the first of four places that has any.

    In this order: a unit that follows no number ('Load kW'), one after a divisor ('Capacity per unit kW'), one
    after a number ('Bus 3 kW'), and one after a slash ('P / kW').
    """
    after_divisors = [after_last_divisor(part) for part in parts]
    for place in (parts, after_divisors):
        if found := [each for each in mentions(place, quantity) if not each.follows_number]:
            return found
    after_slashes = [HeaderPart(part.per[1:2], []) for part in parts if part.per and part.per[0] in _PER_OR_IN]
    found = list(mentions(parts, quantity)) or list(mentions(after_slashes, quantity))
    if quantity == "time":  # 'Mean of 5 years' and 'Outage / year' are not in years.
        return [each._replace(is_certain=False) for each in found]
    return found


def _can_only_be_a_unit(word: str, quantity: str, stands_alone: bool) -> bool:
    if (word, quantity) in _NEVER_CERTAIN:
        return False
    if _ALSO_WORDS.fullmatch(word) or (word, quantity) == ("a", "current"):
        return stands_alone
    return True
