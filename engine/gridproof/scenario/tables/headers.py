"""The unit that a header states. A unit is certain only if the header leaves no room for a second reading."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from gridproof.scenario.tables import measures
from gridproof.scenario.tables.fields import Field
from gridproof.scenario.tables.header_mentions import likeliest_mentions, mentions
from gridproof.scenario.tables.header_words import PER, HeaderPart, parts_of
from gridproof.scenario.tables.measures import Measure
from gridproof.scenario.tables.sheet import folded

_MISTAKEN_FOR = {
    "power": ("energy", "current", "share"),
    "energy": ("power", "share"),
    "share": ("power", "voltage", "impedance"),
    "time": ("share",),
}
"""By the quantity of a field: the other quantities that people put in its column by mistake."""
_COUNTED_PER = ("length", "time", "power", "energy")
"""What a rate or a price can be counted per, in the order in which a compound unit names them."""
_PER_HOUR = measures.compound("rate", [measures.SPELLINGS["time"]["h"]])
_MOST_DIGITS_OF_A_COUNT = 10
"""Those of 'per 1e9 h', the largest count in use."""
_MOST_WORDS_OF_A_MULTIPLE = 3
"""As in '(in 1000 kW)'. In a longer part the number is more likely a name."""


class StatedUnit(NamedTuple):
    measure: Measure
    """It may be of another quantity than the field's."""
    is_certain: bool


def stated(header: str, field: Field) -> StatedUnit | None:
    """The unit that a header states for the column of this field; None if it states none."""
    own = measures.of_field(field)
    if own is None or folded(header) == field.name:
        return None
    parts = parts_of(header)
    if own.per:
        return _compound_unit(parts, own)
    if field.name.endswith("_per_h"):
        period = _compound_unit(parts, _PER_HOUR)
        if period and period.measure.per[0].size != 1:
            return period  # A share per day is no multiple of that per hour.
    found = _simple_unit(parts, own)
    if found is None:
        # The range of a share shows by itself that its column holds another quantity.
        return None if field.kind == "share" else _unit_of_another_quantity(parts, own)
    if found.measure.size != own.size and _has_second_reading(header, field, found.measure):
        return found._replace(is_certain=False)
    return found


def is_certain(header: str, field: Field) -> bool:
    """Whether the header states a unit beyond doubt."""
    found = stated(header, field)
    return found is not None and found.is_certain


def is_scaled(header: str) -> bool:
    """Whether the header speaks of thousands or millions, as 'Customers (thousands)' does."""
    for part in parts_of(header):
        if "000" in part.words:
            return True
        if (part.has_scale_word or part.is_set_off) and any(re.fullmatch("10{3,9}", word) for word in part.words):
            return True
    return False


def named(name: str, own: Measure) -> Measure | None:
    """The unit that `measured_in` names, if a field in the unit `own` can be converted from it."""
    if not own.per:
        return measures.spelt(name.strip().casefold(), [own.quantity])
    found = _compound_unit(parts_of(name), own)
    return found.measure if found and found.measure.quantity == own.quantity else None


def _has_second_reading(header: str, field: Field, measure: Measure) -> bool:
    """'Duration(s)' may be a plural, and a start on day 1 may be at the beginning or the end of the first day."""
    may_be_plural = measure.name == "s" and re.search(r"\w\(s\)", header, re.IGNORECASE) is not None
    return may_be_plural or field.quantity == "start"


def _unit_of_another_quantity(parts: Sequence[HeaderPart], own: Measure) -> StatedUnit | None:
    """A unit that shows a likely mistake, such as MWh above a capacity."""
    for quantity in _MISTAKEN_FOR.get(own.quantity, ()):
        for mention in mentions(parts, quantity):
            if mention.is_certain and not mention.follows_number:
                return StatedUnit(mention.measure, False)
    return None


def _simple_unit(parts: Sequence[HeaderPart], own: Measure) -> StatedUnit | None:
    """The unit for a field that is no rate or price. A divisor does not count: hours per day are still hours."""
    found = [StatedUnit(each.measure, each.is_certain) for each in likeliest_mentions(parts, own.quantity)]
    if not found:
        return None
    any_is_certain = any(each.is_certain for each in found)
    if any_is_certain:  # Beside a certain unit, a doubtful word counts only where it is set off.
        in_brackets = mentions([part for part in parts if part.is_set_off], own.quantity)
        set_off = [StatedUnit(each.measure, each.is_certain) for each in in_brackets]
        found = [each for each in found if each.is_certain or each in set_off]
    if len({each.measure for each in found}) > 1:
        return StatedUnit(next(each.measure for each in found if each.measure.size != own.size), False)
    measure = found[0].measure
    if scale := _scale_of_unit(parts, own.quantity):
        return StatedUnit(Measure(f"{scale} {measure.name}", "multiple", own.size), False)
    return StatedUnit(measure, any_is_certain or measure.size == own.size)


def _scale_of_unit(parts: Sequence[HeaderPart], quantity: str) -> str | None:
    """The power of ten by which a header multiplies its unit, such as the 1000 of 'Load (1000 kW)'."""
    for part in parts:
        scale = next((word for word in part.words if re.fullmatch("000|10{1,9}", word)), None)
        if scale is None:
            continue
        is_brief = part.is_set_off and len(part.words) <= _MOST_WORDS_OF_A_MULTIPLE
        if scale == "000" or part.has_scale_word or (is_brief and any(mentions([part], quantity))):
            return scale
    return None


def _compound_unit(parts: Sequence[HeaderPart], own: Measure) -> StatedUnit | None:
    """The unit of a rate or a price, such as 'per 100 km yr'."""
    divisors, counts = _divisors(parts)
    count = math.prod(map(int, counts))
    share = next((each.measure for each in likeliest_mentions(parts, "share") if each.measure.size != 1), None)
    if not divisors and count == 1 and share is None:
        return None
    divisors = _with_implied_time(divisors, own)
    if [each.quantity for each in divisors] != [each.quantity for each in own.per]:
        return StatedUnit(measures.compound("other", divisors, count, share), False)
    measure = measures.compound(own.quantity, divisors, count, share)
    # Only a rate is converted unasked, since a price may also be in thousands or in cents.
    are_powers_of_ten = all(word.rstrip("0") == "1" for word in counts)
    is_plain_rate = own.quantity == "rate" and are_powers_of_ten and share is None
    return StatedUnit(measure, measure.size == own.size or is_plain_rate)


def _divisors(parts: Sequence[HeaderPart]) -> tuple[list[Measure], list[str]]:
    """The different units and the counts that follow 'per': km, yr and 100 in 'per 100 km and year'."""
    units, counts = [], []
    for part in parts:
        for before, word in pairwise(part.per):
            if unit := measures.spelt(word, _COUNTED_PER):
                units.append(unit)
            elif before in PER and word.isdigit() and len(word) <= _MOST_DIGITS_OF_A_COUNT and int(word):
                counts.append(word)
    return list(dict.fromkeys(units)), counts


def _with_implied_time(divisors: list[Measure], own: Measure) -> list[Measure]:
    """The divisors in their usual order. A time that the header leaves out is taken from the field's unit."""
    wanted = [each.quantity for each in own.per]
    if all(each.quantity != "time" for each in divisors):
        divisors = [*divisors, *(each for each in own.per if each.quantity == "time")]
    if own.quantity == "cost" and "time" not in wanted and any(each.quantity in wanted for each in divisors):
        divisors = [each for each in divisors if each.quantity != "time"]  # A price per kW and year is one per kW.
    return sorted(divisors, key=lambda each: _COUNTED_PER.index(each.quantity))
