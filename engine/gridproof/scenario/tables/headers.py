"""The unit that a header states. Whatever leaves room for a second reading is not certain."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gridproof.scenario.tables import measures
from gridproof.scenario.tables.fields import Field
from gridproof.scenario.tables.measures import Measure
from gridproof.scenario.tables.sheet import folded

_PER = ("per", "pro", "par", "por", "je", "pe", "na", "на", "/", "в")
_PER_OR_IN = ("/", "в")
"""'P / kW' is a power in kW."""
_IN = ("in", "en", "em")
_ALSO_WORDS = re.compile("min|мин|[sсdyvtта]|day|tag|jour|d[ií]a|week|month|year|jahr|an|a[nñ]o|anno|год|std")
"""Outside brackets, these may be a minimum, a letter that tells columns apart, or the name of a period."""
_NEVER_CERTAIN = {("a", "time"), ("m", "time"), ("w", "power"), ("va", "power"), ("var", "power")}
"""A footnote, months, winter or west, Virginia, a variance."""
_ONLY_LAST = re.compile(_ALSO_WORDS.pattern + "|[amмwhч]|var?|hour|hora|minute|yr|mi|ms|k[nta]|ore|meter|rad|amp")
"""Anywhere else in a header, these are hardly ever its unit."""
_MISTAKEN_FOR = {
    "power": ("energy", "current", "share"),
    "energy": ("power", "share"),
    "share": ("power", "voltage", "impedance"),
    "time": ("share",),
}
_COUNTED_PER = ("length", "time", "power", "energy")
_PER_HOUR = measures.compound("rate", [measures.SPELLINGS["time"]["h"]])
_SCALES = {"thousand": "1000", "thousands": "1000", "тыс": "1000", "million": "1000000", "mio": "1000000"}
_RESPELT = [
    (r"per ?cent\b", "%"),
    (r"\bw/(?=o\b| )", "with"),
    (r"\bp\.u\b", "pu"),
    (r"\bp\.a\b", "per yr"),
    (r"\b([kmg]w|[кмг]вт)[ ·*.-]?(h|ч)\b", r"\1\2"),
    (r"\b(hour|hr|minute|min|second|sec|day|week|month|year|mile)\(s\)", r"\1s"),
    (r"\b(h|hr|d|yr|y|a|year|km)\^?[-−]1\b", r"/\1"),
    (r"\b(?:10\^|1e\+?)(\d)\b", lambda found: str(10 ** int(found[1]))),
    (r"(?<=\d)[ ,.'](?=000)", ""),
    (r"(?<=\d\d)/(?=\d)", " "),
]


class Stated(NamedTuple):
    measure: Measure
    """It may be of another quantity than the field's."""
    is_certain: bool


class _Part(NamedTuple):
    """A stretch of a header between brackets or commas."""

    words: list[str]
    per: list[str]
    """The words from the first 'per' on."""
    is_set_off: bool
    has_scale_word: bool = False
    """Unlike the 1000 of a bus, 'thousand' can be no name."""


def stated(header: str, field: Field) -> Stated | None:
    own = measures.of_field(field)
    if own is None or folded(header) == field.name:
        return None
    parts = list(_parts(header))
    if own.per:
        return _compound(parts, own)
    if field.name.endswith("_per_h") and (period := _compound(parts, _PER_HOUR)) and period.measure.per[0].size != 1:
        return period  # A share per day is no multiple of that per hour.
    if found := _simple(parts, own):
        # 'Duration(s)' may be a plural, and day 1 may be the start or the end of the first day.
        is_plural = found.measure.name == "s" and re.search(r"\w\(s\)", header, re.IGNORECASE)
        is_ordinal = field.quantity == "start"
        return found._replace(is_certain=False) if (is_plural or is_ordinal) and _differs(found, own) else found
    others = () if field.kind == "share" else _MISTAKEN_FOR.get(own.quantity, ())  # A share's range shows the mistake.
    for quantity in others:
        for found, follows_number in _mentions(parts, quantity):
            if found.is_certain and not follows_number:
                return Stated(found.measure, False)
    return None


def is_certain(header: str, field: Field) -> bool:
    return (found := stated(header, field)) is not None and found.is_certain


def is_scaled(header: str) -> bool:
    """As in 'Customers (thousands)', with or without a unit."""
    return any(
        word == "000" or (re.fullmatch("10{3,9}", word) and (part.has_scale_word or part.is_set_off))
        for part in _parts(header)
        for word in part.words
    )


def named(name: str, own: Measure) -> Measure | None:
    """The unit that `measured_in` names, if a field in `own` can be converted from it."""
    if not own.per:
        return measures.spelt(name.strip().casefold(), [own.quantity])
    found = _compound(list(_parts(name)), own)
    return found.measure if found and found.measure.quantity == own.quantity else None


def _differs(found: Stated, own: Measure) -> bool:
    return found.measure.size != own.size


def _parts(header: str) -> Iterator[_Part]:
    text = unicodedata.normalize("NFKC", re.sub("10([³⁶⁹])", r"10^\1", header))
    text = re.sub(r"(?<=[a-z])(?<![Pp]ea)(?=k[WV])|(?<=[a-z]{2})(?!(?<=k)[WV])(?=[A-Z])", " ", text)
    text = re.sub(r"\bFITs?\b", "per 1e9 h", text).casefold().replace("_", " ")
    for pattern, respelt in _RESPELT:
        text = re.sub(pattern, respelt, text)  # type: ignore[call-overload]
    text = re.sub(r"/\s*[(\[]", "/", text)
    for opening, stretch in re.findall(r"(^|[()\[\],;])([^()\[\],;]*)", " " + text):
        words = [_SCALES.get(word, word) for word in re.findall(r"\b(?:km/h|m/s)\b|[^\W\d_]+|[0-9]+|[%‰/]", stretch)]
        cut = next((at for at, word in enumerate(words) if word in _PER), len(words))
        yield _Part(words[:cut], words[cut:], opening not in ("", ")", "]"), any(word in stretch for word in _SCALES))


def _mentions(parts: Sequence[_Part], quantity: str) -> Iterator[tuple[Stated, bool]]:
    """Each with whether it follows a number, as in 'over 3 minutes'."""
    for part in parts:
        words = [word for word in part.words if word not in _IN]
        last = max((at for at, word in enumerate(words) if not word.isdigit()), default=0)
        for at, word in enumerate(words):
            if (measure := measures.spelt(word, [quantity])) and (at == last or not _ONLY_LAST.fullmatch(word)):
                is_word = _ALSO_WORDS.fullmatch(word) or (word, quantity) == ("a", "current")
                is_sure = not is_word or (part.is_set_off and len(words) == 1)
                follows_number = at > 0 and words[at - 1].isdigit()
                yield Stated(measure, is_sure and (word, quantity) not in _NEVER_CERTAIN), follows_number


def _likeliest_mentions(parts: Sequence[_Part], quantity: str) -> list[Stated]:
    def free(parts: Sequence[_Part]) -> list[Stated]:
        return [each for each, follows_number in _mentions(parts, quantity) if not follows_number]

    def tied(parts: Sequence[_Part]) -> list[Stated]:
        """'Bus 3 kW' and 'P / kW' are in kW, but 'mean of 5 years' and 'outage / year' are not in years."""
        return [Stated(each.measure, each.is_certain and quantity != "time") for each, _ in _mentions(parts, quantity)]

    divisors = [_Part(part.per[1:2], [], False) for part in parts if part.per and part.per[0] in _PER_OR_IN]
    return free(parts) or free(_after_divisors(parts)) or tied(parts) or tied(divisors)


def _after_divisors(parts: Sequence[_Part]) -> list[_Part]:
    """The 'kW' of 'capacity per unit kW'."""
    ends = [max((at for at, word in enumerate(part.per) if word in _PER), default=0) + 2 for part in parts]
    return [
        _Part(part.per[end + "".join(part.per[end - 1 : end]).isdigit() :], [], False)
        for part, end in zip(parts, ends, strict=True)
    ]


def _simple(parts: Sequence[_Part], own: Measure) -> Stated | None:
    """Hours per day are still hours."""
    found = _likeliest_mentions(parts, own.quantity)
    if not found:
        return None
    set_off = [each for each, _ in _mentions([part for part in parts if part.is_set_off], own.quantity)]
    if any(each.is_certain for each in found):
        found = [each for each in found if each.is_certain or each in set_off]
    if len({each.measure for each in found}) > 1:
        return Stated(next(each.measure for each in found if _differs(each, own)), False)
    for part in parts:
        scale = next((word for word in part.words if re.fullmatch("000|10{1,9}", word)), None)
        is_multiple = part.is_set_off and len(part.words) <= 3 and any(_mentions([part], own.quantity))
        if scale and (is_multiple or scale == "000" or part.has_scale_word):
            return Stated(Measure(f"{scale} {found[0].measure.name}", "multiple", own.size), False)
    return Stated(found[0].measure, any(each.is_certain for each in found) or not _differs(found[0], own))


def _compound(parts: Sequence[_Part], own: Measure) -> Stated | None:
    """A rate or a price. A time that the header leaves out is the field's."""
    per: dict[Measure, None] = {}
    count, is_sure = 1, own.quantity == "rate"  # A price may be in thousands, or in cents.
    for part in parts:
        for before, word in zip(part.per, part.per[1:], strict=False):
            if unit := measures.spelt(word, _COUNTED_PER):
                per[unit] = None
            elif before in _PER and word.isdigit() and len(word) < 11 and int(word):
                count, is_sure = count * int(word), is_sure and word.rstrip("0") == "1"
    share = next((each.measure for each in _likeliest_mentions(parts, "share") if each.measure.size != 1), None)
    if not per and count == 1 and share is None:
        return None
    wanted = [each.quantity for each in own.per]
    if all(each.quantity != "time" for each in per):
        per |= dict.fromkeys(each for each in own.per if each.quantity == "time")
    if own.quantity == "cost" and "time" not in wanted and any(each.quantity in wanted for each in per):
        per = dict.fromkeys(each for each in per if each.quantity != "time")  # A price per kW and year.
    units = sorted(per, key=lambda each: _COUNTED_PER.index(each.quantity))
    fits = [each.quantity for each in units] == wanted
    measure = measures.compound(own.quantity if fits else "other", units, count, share)
    return Stated(measure, fits and (measure.size == own.size or (is_sure and share is None)))
