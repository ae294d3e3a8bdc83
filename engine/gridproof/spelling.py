"""Values of a column that differ only in how they are spelt, such as Yes and YES, or 1 and 1.0."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from gridproof.wording import quoted

FLAGS = {"true": True, "yes": True, "y": True, "1": True, "false": False, "no": False, "n": False, "0": False}
INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff"
"""The soft hyphen, and the blanks and marks that have no width."""

_LEAST_LETTERS_OF_A_WORD = 3
"""Shorter values are codes, in which a capital or an accent may well make the difference."""
_LEAST_LETTERS_FOR_A_SLIP = 5
"""Shorter words, such as Fire and Wire, often differ in just one letter."""
_MOST_LETTERS_OF_A_SLIP = 2
_WITHOUT_INVISIBLE = str.maketrans("", "", INVISIBLE)
_PLAIN_SIGNS = str.maketrans("łøđıё‐‑‒–—−’", "lodiе------'")
_ACCENTS = re.compile("(?<=[a-zα-ω])[\u0300-\u036f]+")
"""On other letters, such as the Cyrillic й, a mark makes another letter."""
_JOINTS = re.compile(r"(?<=[^\W\d])[-_]+(?=\w)|(?<=\d)[-_]+(?=[^\W\d])|(?<=[^\W\d])\.$")
_PUNCTUATION = re.compile(r"""(?<![0-9])[/.,:;'"()*]|[/.,:;'"()*](?![0-9])""")
"""Between figures it is part of a number."""
_WHOLE_NUMBER = re.compile(r"(-?(?:0|[1-9][0-9]*))[.,]00?")
"""With three zeros, it may be thousands."""
_NUMBER = re.compile(r"[+-]?[0-9]*[.,]?[0-9]+")


def with_plain_blanks(value: str) -> str:
    """Line breaks, tabs, no-break spaces and runs of blanks all become one space."""
    return " ".join(unicodedata.normalize("NFC", value).translate(_WITHOUT_INVISIBLE).split())


def plain(value: str) -> str:
    """Without case, blanks, accents and the hyphens between words; 1.0 becomes 1."""
    if value.isascii() and value.isalnum():
        return value.lower()
    text = unicodedata.normalize("NFKC", with_plain_blanks(value)).casefold().translate(_PLAIN_SIGNS)
    if whole := _WHOLE_NUMBER.fullmatch(text):
        return whole[1]
    return _JOINTS.sub("", _ACCENTS.sub("", unicodedata.normalize("NFD", text)).replace(" ", ""))


def twins_among(names: Iterable[str]) -> list[list[str]]:
    """The sets of different names that have one `plain` spelling."""
    spellings: dict[str, list[str]] = {}
    for name in names:
        spellings.setdefault(plain(name), []).append(name)
    return [each for each in spellings.values() if len(each) > 1]


class Twins(NamedTuple):
    """The other spellings that a column has of a value which a filter names."""

    value: str
    taken: list[str]
    """Those that surely mean the same."""
    doubtful: list[str]
    """Those that may be values of their own, such as 1.1 and 1.10, a and A, or Storm and Storms. They are not taken."""


def twins_of(values: Collection[str], names: Collection[str], are_ids: bool = False) -> Iterator[Twins]:
    """For each of the `values` of a filter that has any among the different `names` in a column.

    A spelling that the filter lists itself is never in doubt. Ids are the text that was typed, so between them only
    the kind of blank makes no difference.
    """
    spellings = {name: plain(name) for name in names if name}
    is_yes_or_no = not are_ids and all(spelling in FLAGS for spelling in spellings.values())
    answers = {FLAGS[each] for each in spellings.values() if each in FLAGS and each.isalpha()}
    has_yes_and_no = not are_ids and len(answers) == 2

    def meaning(spelling: str) -> object:
        if spelling in FLAGS and (is_yes_or_no or (has_yes_and_no and spelling.isalpha())):
            return str(FLAGS[spelling])
        if _NUMBER.fullmatch(spelling):
            return Decimal(spelling.replace(",", "."))
        return _PUNCTUATION.sub("", spelling) or spelling

    def is_same(value: str, name: str) -> bool:
        if is_yes_or_no or with_plain_blanks(value) == with_plain_blanks(name):
            return True
        if are_ids or plain(value) != spellings[name]:
            return False
        return bool(_NUMBER.fullmatch(spellings[name])) or sum(map(str.isalpha, name)) >= _LEAST_LETTERS_OF_A_WORD

    unlisted: dict[object, list[str]] = {}
    for name, spelling in spellings.items():
        if name not in values:
            unlisted.setdefault(meaning(spelling), []).append(name)
    for value in filter(None, values):
        alike = unlisted.get(meaning(plain(value)), [])
        if not are_ids:
            others = (name for name in spellings if name not in values and name not in alike)
            alike = [*alike, *_slips_of(value, others)]
        if alike:
            taken = [name for name in alike if is_same(value, name)]
            yield Twins(value, taken, [name for name in alike if name not in taken])


def _slips_of(value: str, names: Iterable[str]) -> Iterator[str]:
    """The names that differ from a value in one word only, by a plural or by one slip of the keyboard."""
    words = _words(value)
    for name in names:
        if abs(len(name) - len(value)) <= _MOST_LETTERS_OF_A_SLIP and len(others := _words(name)) == len(words):
            differing = [pair for pair in zip(words, others, strict=True) if plain(pair[0]) != plain(pair[1])]
            if len(differing) == 1 and _is_slip(*differing[0]):
                yield name


def _words(value: str) -> list[str]:
    """A capital after a small letter begins a word, as the B of ZoneB does."""
    return re.findall(r"[^\W_]+|[^\w\s-]", re.sub("(?<=[a-z])(?=[A-Z])", " ", value))


def _is_slip(word: str, other: str) -> bool:
    short, long = sorted((plain(word), plain(other)), key=len)
    if (short, long) == ("&", "and"):
        return True
    if not (short + long).isalpha() or len(short) < _LEAST_LETTERS_OF_A_WORD:
        return False
    if long in (f"{short}s", f"{short}es"):
        return True
    if len(short) < _LEAST_LETTERS_FOR_A_SLIP or short[0] != long[0]:
        return False
    at = next((at for at, letter in enumerate(short) if letter != long[at]), len(short))
    if len(short) < len(long):
        return short[at:] == long[at + 1 :]
    is_swap = short[at : at + 2] == long[at : at + 2][::-1] and short[at + 2 :] == long[at + 2 :]
    return is_swap or short[at + 1 :] == long[at + 1 :]


TAKEN_AS_ONE = "which differs only in spelling"
"""In the warning about spellings that a filter takes without naming them."""


def twin_warnings(key: str, column: str, twins: Iterable[Twins]) -> Iterator[str]:
    """`key` is that of the filter."""
    for value, taken, doubtful in twins:
        if taken:
            yield (
                f"'{key}' names '{value}' in '{column}', and also takes {shown(taken)}, {TAKEN_AS_ONE}. List every "
                "spelling to confirm that, or write exact_spelling: true to take just those that are listed."
            )
        if doubtful:
            yield (
                f"'{key}' names '{value}' in '{column}', and does not take {shown(doubtful)}. If the same is meant, "
                "list every spelling; if not, write exact_spelling: true."
            )


def shown(spellings: Iterable[str]) -> str:
    """In quotes, with the blanks that a reader could not see written as YAML writes them between double quotes."""
    escaped = (
        "".join(sign if sign.isprintable() else sign.encode("unicode_escape").decode() for sign in spelling)
        for spelling in spellings
    )
    return quoted(escaped)
