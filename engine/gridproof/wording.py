"""Phrases that messages and reports share."""

import difflib
from collections.abc import Iterable, Sequence


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{grouped(number)} {noun if number == 1 else plural or noun + 's'}"


def grouped(number: float, decimals: int = 0) -> str:
    """With narrow spaces between thousands, from five digits on."""
    return f"{number:,.{decimals}f}".replace(",", "\u202f" if abs(round(number, decimals)) >= 10_000 else "")


def listed(items: Sequence[str], most: int = 6, joint: str = "and") -> str:
    """'a, b and c', cut short after `most` items."""
    shown = [*items[:most], f"{len(items) - most} more"] if len(items) > most + 1 else list(items)
    return f"{', '.join(shown[:-1])} {joint} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def quoted(items: Iterable[str], most: int = 6, joint: str = "and") -> str:
    return listed([f"'{item}'" for item in items], most, joint)


def closest(word: str, choices: Iterable[str], likeness: float = 0.7) -> str | None:
    """The choice that `word` is most likely a misspelling of, or that it is but for a unit."""
    folded = {choice.casefold(): choice for choice in choices}
    if (word := word.casefold()) in folded:
        return folded[word]
    with_unit = [choice for choice in folded if choice.startswith(f"{word}_")]
    matches = difflib.get_close_matches(word, with_unit or folded, n=3, cutoff=0 if with_unit else likeness)
    containing = [match for match in matches if word in match and len(match) <= len(word) + 1]
    return folded[(containing or matches)[0]] if matches else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown name: the likely one, or else those there are."""
    choices = list(choices)
    if match := closest(word, choices[:5000]):
        return f"; did you mean '{match}'?"
    return f"; expected {quoted(choices, 20, 'or')}" if choices else ""
