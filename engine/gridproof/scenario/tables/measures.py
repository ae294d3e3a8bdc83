"""Units of measure, their spellings, and the unit of a field."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from gridproof.scenario.tables.fields import Field


class Measure(NamedTuple):
    name: str
    quantity: str
    size: Fraction
    per: tuple["Measure", ...] = ()
    """What a rate or a price is counted per."""


_SIZES: dict[str, dict[str, Fraction | int]] = {
    "time": {
        "ms": Fraction(1, 3_600_000),
        "s sec secs seconds sek sekunden secondes segundos secondi с сек": Fraction(1, 3600),
        "min m mins minute minutes minuten minutos minuti minuty minut minuter мин минут минуты хв": Fraction(1, 60),
        "h hr hrs hour hours std stunde stunden heure heures hora horas ore godz hod ч час часы часов": 1,
        "days day d tag tage tagen jour jours dia dias día días giorni dagen dagar dni zile сут сутки дни дней": 24,
        "weeks week wk wks wochen semaines semanas settimane недели недель": 168,
        "months month monat monate mois meses mesi мес": 730,
        "yr yrs year years y a annum jahr jahre an ans ano anos año años anno anni jaar år rok год лет": 8760,
    },
    "share": {
        "% pct percent percentage prozent": Fraction(1, 100),
        "‰": Fraction(1, 1000),
        "fraction pu": 1,
    },
    "power": {
        "W VA var watts Вт": 1,
        "kW kVA kvar kWp kWe kWel kilowatt kilowatts кВт кВА квар": 10**3,
        "MW MVA Mvar MWp MWe MWel megawatt megawatts МВт МВА Мвар": 10**6,
        "GW GVA GWe gigawatt gigawatts ГВт": 10**9,
    },
    "energy": {"Wh": Fraction(1, 1000), "kWh кВтч": 1, "MWh МВтч": 10**3, "GWh ГВтч": 10**6, "TWh": 10**9},
    "length": {
        "m metre metres meter meters metros mètres metri м": 1,
        "km kms kilometres kilometers км": 1000,
        "miles mile mi": Fraction("1609.344"),
        "ft feet": Fraction("0.3048"),
        "kft": Fraction("304.8"),
    },
    "speed": {"m/s": 1, "km/h kmh kph": Fraction(5, 18), "mph": Fraction("0.44704"), "knots kn kt": Fraction(463, 900)},
    "voltage": {"V volts": 1, "kV кВ": 1000},
    "angle": {"deg degrees": 1, "rad radians": Fraction(180 / math.pi)},
    "mass": {"kg кг": 1, "t tonnes т": 1000, "lb lbs": Fraction("0.45359237")},
    "current": {"A amp amps amperes а": 1, "kA": 1000},
    "impedance": {"ohm ohms Ω Ом": 1},
}
"""Each key lists the spellings of one unit, the usual one first. Case is ignored: no grid is rated in milliwatts."""
SPELLINGS = {
    quantity: {
        spelling.casefold(): Measure(spellings.split()[0], quantity, Fraction(size))
        for spellings, size in sizes.items()
        for spelling in spellings.split()
    }
    for quantity, sizes in _SIZES.items()
}
_ENDS_OF_FIELDS = ("length", "time", "power", "energy", "share", "voltage", "angle", "mass")


def spelt(word: str, quantities: Sequence[str]) -> Measure | None:
    """A unit of the first of these quantities that has one of that spelling."""
    return next((SPELLINGS[each][word] for each in quantities if word in SPELLINGS.get(each, ())), None)


def compound(quantity: str, per: Sequence[Measure], count: int = 1, share: Measure | None = None) -> Measure:
    """The unit of a rate or a price, such as 'per 100 km yr' or '% per yr'."""
    words = [share.name, "per"] if share else ["per"]
    if count != 1:
        words.append(str(count))
    words += [each.name for each in per]
    size = (share.size if share else Fraction(1)) / count / math.prod(each.size for each in per)
    return Measure(" ".join(words), quantity, size, tuple(per))


def choices(own: Measure) -> list[str]:
    """The names of the units that convert to `own`. Of a compound unit, only the first divisor is varied."""
    if own.per:
        firsts = dict.fromkeys(SPELLINGS[own.per[0].quantity].values())
        return [compound(own.quantity, [first, *own.per[1:]]).name for first in firsts]
    return list(dict.fromkeys(each.name for each in SPELLINGS[own.quantity].values()))


def of_field(field: Field) -> Measure | None:
    """The unit that a field's name ends in. None for a count, and for a unit that nothing converts to."""
    if not field.is_numeric or field.kind == "whole" or not field.name.isidentifier():
        return None
    head, _, tail = field.name.partition("_per_")
    words = head.split("_")
    if field.kind == "share" or words[-1] in ("factor", "factors", "share", "interest"):
        return SPELLINGS["share"]["fraction"]
    if words[-2:] == ["m", "s"]:
        return SPELLINGS["speed"]["m/s"]
    if tail and words[-1] in ("rate", "cost"):
        per = [spelt(word, _ENDS_OF_FIELDS) for word in tail.split("_")]
        return compound(words[-1], list(filter(None, per))) if all(per) else None
    return spelt(words[-1], _ENDS_OF_FIELDS) if len(words) > 1 or words == ["kva"] else None


def other_headers(field: Field) -> list[str]:
    """The field's name with its other units. A 'replacement_year' is no duration, and nor is a 'start_day'."""
    own = of_field(field)
    if own is None or own.per or own.quantity == "speed" or field.quantity == "start":
        return []
    spellings = [key for key, each in SPELLINGS[own.quantity].items() if each.name not in ("months", "yr")]
    head, per, tail = field.name.partition("_per_")
    stem, _, unit = head.rpartition("_")
    if own.quantity == "share":
        stem, per, tail = field.name.removesuffix("_pu"), "", ""
    if own.quantity == "power":  # Active stays active, and reactive reactive.
        spellings = [key for key in spellings if key.lstrip("kmg") == unit.lstrip("kmg")]
    headers = [f"{stem}_{spelling}{end}" for spelling in spellings for end in dict.fromkeys(["", per + tail])]
    return [header for header in headers if stem and header != field.name]
