"""Every index, defined once. Tables, the glossary, checks and the manual all draw on this."""

import pkgutil
from importlib import import_module

from gridproof.results.catalogue.index import Index

# Each other module of this package lists the `INDICES` of one family.
_FAMILIES = [
    import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__) if module.name != "index"
]

CATALOGUE: dict[str, Index] = {index.name: index for family in _FAMILIES for index in family.INDICES}
HEADLINE = ("C", "G", "SAIFI", "EENS")


def is_year(period_h: float) -> bool:
    """Whether a period counts as a year, which it does from 52 weeks to a leap year."""
    return 8736 <= period_h <= 8784


def period_unit(unit: str, period_h: float | None) -> str:
    """The unit of a total over the period, as a report prints it."""
    return f"{unit}/yr" if period_h is not None and is_year(period_h) else f"{unit}/period"


def printed_unit(index: str, period_h: float | None, statistic: str = "mean") -> str:
    entry = CATALOGUE[index]
    if statistic.startswith("share_"):
        return ""
    return period_unit(entry.unit, period_h) if entry.per_period else entry.unit
