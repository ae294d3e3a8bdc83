"""Splitting a header into the words among which its unit is looked for."""

import re
import unicodedata
from typing import NamedTuple

PER = ("per", "pro", "par", "por", "je", "pe", "na", "на", "/", "в")
"""The words for 'per' in several languages."""
_SCALES = {"thousand": "1000", "thousands": "1000", "тыс": "1000", "million": "1000000", "mio": "1000000"}
_CAMEL_CASE_GAP = re.compile(r"(?<=[a-z])(?<![Pp]ea)(?=k[WV])|(?<=[a-z]{2})(?!(?<=k)[WV])(?=[A-Z])")
"""Where a new word begins in 'LoadkW' or 'RepairHours'. The k of 'PeakW' is no prefix."""
_STRETCH = re.compile(r"(^|[()\[\],;])([^()\[\],;]*)")
_WORD = re.compile(r"\b(?:km/h|m/s)\b|[^\W\d_]+|[0-9]+|[%‰/]")


class HeaderPart(NamedTuple):
    """A stretch of a header between brackets or commas."""

    words: list[str]
    """The words before the first 'per'."""
    per: list[str]
    """The words from the first 'per' on."""
    is_set_off: bool = False
    """Whether it stands in brackets or after a comma, where a unit is usually written."""
    has_scale_word: bool = False
    """Whether a scale is spelt out. The figure 1000 may be the name of a bus, but 'thousand' cannot be."""


def parts_of(header: str) -> list[HeaderPart]:
    """'Failures per km (%)' has the part 'failures', 'per km' and the part '%', which is set off."""
    parts = []
    for opening, stretch in _STRETCH.findall(" " + _respelt(header)):
        words = [_SCALES.get(word, word) for word in _WORD.findall(stretch)]
        first_per = next((at for at, word in enumerate(words) if word in PER), len(words))
        is_set_off = opening not in ("", ")", "]")
        has_scale_word = any(word in stretch for word in _SCALES)
        parts.append(HeaderPart(words[:first_per], words[first_per:], is_set_off, has_scale_word))
    return parts


def after_last_divisor(part: HeaderPart) -> HeaderPart:
    """The words that follow the last 'per' and its divisor, such as the 'kW' of 'capacity per unit kW'."""
    last_per = max((at for at, word in enumerate(part.per) if word in PER), default=0)
    rest = part.per[last_per + 1 :]
    if rest and rest[0].isdigit():  # The divisor has a count, as in 'per 100 km'.
        rest = rest[1:]
    return HeaderPart(rest[1:], [])


def _respelt(header: str) -> str:
    """The header in lower case, with one spelling for each thing that people write in several ways."""
    text = unicodedata.normalize("NFKC", re.sub("10([³⁶⁹])", r"10^\1", header))
    text = _CAMEL_CASE_GAP.sub(" ", text)
    text = re.sub(r"\bFITs?\b", "per 1e9 h", text)  # Failures in time.
    text = text.casefold().replace("_", " ")
    text = re.sub(r"per ?cent\b", "%", text)
    text = re.sub(r"\bw/(?=o\b| )", "with", text)  # Not watts per something.
    text = re.sub(r"\bp\.u\b", "pu", text)
    text = re.sub(r"\bp\.a\b", "per yr", text)
    text = re.sub(r"\b([kmg]w|[кмг]вт)[ ·*.-]?(h|ч)\b", r"\1\2", text)  # kW·h is kWh.
    text = re.sub(r"\b(hour|hr|minute|min|second|sec|day|week|month|year|mile)\(s\)", r"\1s", text)
    text = re.sub(r"\b(h|hr|d|yr|y|a|year|km)\^?[-−]1\b", r"/\1", text)  # h^-1 is /h.
    text = re.sub(r"\b(?:10\^|1e\+?)(\d)\b", lambda found: str(10 ** int(found[1])), text)
    text = re.sub(r"(?<=\d)[ ,.'](?=000)", "", text)  # 1,000 is 1000.
    text = re.sub(r"(?<=\d\d)/(?=\d)", " ", text)  # The slash of 2023/24 or 110/20 is no 'per'.
    return re.sub(r"/\s*[(\[]", "/", text)  # 1/(km yr) is 1/km yr.
