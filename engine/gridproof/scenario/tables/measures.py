"""Units of measure: that of a field, that which a header states, and the factor between them."""

import re
from fractions import Fraction
from typing import NamedTuple

from gridproof.scenario.tables.fields import Field


class Measure(NamedTuple):
    name: str
    quantity: str
    size: Fraction


def _measures(quantity: str, sizes: dict[str, Fraction | int]) -> dict[str, Measure]:
    """Each key lists the spellings of one unit, the usual one first."""
    return {
        spelling.casefold(): Measure(spellings.split()[0], quantity, Fraction(size))
        for spellings, size in sizes.items()
        for spelling in spellings.split()
    }


_TIMES = _measures(
    "time",
    {
        "s sec secs seconds": Fraction(1, 3600),
        "min mins minutes": Fraction(1, 60),
        "h hr hrs hour hours": 1,
        "days day d": 24,
        "weeks week": 168,
        "yr year years a": 8760,
    },
)
_SHARES = _measures("share", {"% pct percent": Fraction(1, 100), "fraction pu": 1})
_BY_SPELLING = {
    **_measures("power", {"W": 1, "kW kVA kvar": 10**3, "MW MVA Mvar": 10**6, "GW": 10**9}),
    **_measures("energy", {"kWh": 1, "MWh": 10**3, "GWh": 10**6, "TWh": 10**9}),
    **_measures("length", {"m metres meters": 1, "km": 1000, "miles mi": Fraction(1609344, 1000)}),
    **_TIMES,
    **_SHARES,
    **{f"per {key}": Measure(f"per {each.name}", "rate", 1 / each.size) for key, each in _TIMES.items()},
}
_ALSO_WORDS = ("min", "a", "d", "s", "day", "week", "year")
"""Outside brackets, these may be a minimum, the A of several ratings or the name of a period."""


def named(name: str) -> Measure | None:
    return _BY_SPELLING.get(" ".join(re.sub(r"^1?\s*/", "per ", name.strip()).casefold().split()))


def choices(field: Field) -> list[str]:
    own = of_field(field)
    return list(dict.fromkeys(each.name for each in _BY_SPELLING.values() if own and each.quantity == own.quantity))


def of_field(field: Field) -> Measure | None:
    """None for a count, and for a compound unit other than a plain rate."""
    words = field.name.split("_")
    if not field.is_numeric or field.kind == "whole" or words[-2:] == ["m", "s"]:
        return None
    if field.kind == "share" or field.name.removesuffix("s") == "factor":
        return _SHARES["fraction"]
    if "per" in words:
        return named(" ".join(words[-2:])) if words[-3:-1] == ["rate", "per"] else None
    return named(words[-1]) if len(words) > 1 or words == ["kva"] else None


def stated(header: str, own: Measure) -> tuple[Measure, bool] | None:
    """The unit of the same quantity in which a header ends, and whether it can be nothing but a unit."""
    header = header.casefold().strip()
    if own.quantity == "share" and "%" in header:
        return _SHARES["%"], True
    words = re.findall(r"[^\W_]+", header.replace("/", " per "))
    is_rate = words[-2:-1] == ["per"]
    if own.quantity == "time" and is_rate:  # Hours per day are still hours.
        words, is_rate = words[:-2], False
    found = named(" ".join(words[-1 - is_rate :]))
    if found is None or found.quantity != own.quantity:
        return None
    return found, is_rate or header.endswith((")", "]")) or words[-1] not in _ALSO_WORDS


def is_certain(header: str, field: Field) -> bool:
    own = of_field(field)
    return own is not None and (found := stated(header, own)) is not None and found[1]


def other_headers(field: Field) -> list[str]:
    """The field's name with its other units, but for years: a 'replacement_year' is no duration."""
    own = of_field(field)
    if own is None or own.quantity == "rate":
        return []
    stem = field.name.removesuffix("_pu") if own.quantity == "share" else field.name.rpartition("_")[0]
    spellings = [key for key, each in _BY_SPELLING.items() if each.quantity == own.quantity and each.name != "yr"]
    if own.quantity == "power":  # Active stays active, and reactive reactive.
        spellings = [key for key in spellings if key.lstrip("kmg") == field.name.rpartition("_")[2].lstrip("kmg")]
    return [header for spelling in spellings if stem and (header := f"{stem}_{spelling}") != field.name]
