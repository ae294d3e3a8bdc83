"""Every index, defined once. Tables, the glossary, checks and the manual all draw on this."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Index:
    name: str
    title: str
    unit: str
    """The unit in `results.json`; empty for a pure number."""
    formula: str
    meaning: str
    per_period: bool = False
    """Whether it is a total over the period."""
    near_one: bool = False
    """Whether the interest lies in the distance from 1, so that it needs six decimals or more."""
    better: Literal["lower", "higher"] | None = "lower"


_INDICES = [
    Index(
        "C",
        "Continuity in time",
        "",
        "1 − LOLE / T",
        "The share of the period T in which the whole load is supplied.",
        near_one=True,
        better="higher",
    ),
    Index(
        "G",
        "Share of energy delivered",
        "",
        "1 − EENS / demanded energy",
        "The share of the demanded energy that is delivered.",
        near_one=True,
        better="higher",
    ),
    Index(
        "SAIFI",
        "System average interruption frequency",
        "interruptions",
        "Σ customers interrupted / customers served",
        "Interruptions of the average customer. Where load is shed in part, the largest share shed during the event "
        "counts as the share of customers interrupted.",
        per_period=True,
    ),
    Index(
        "EENS",
        "Expected energy not supplied",
        "MWh",
        "E[∫ shortfall dt]",
        "The energy that is demanded but not delivered.",
        per_period=True,
    ),
    Index(
        "LOLP",
        "Loss-of-load probability",
        "",
        "LOLE / T",
        "The chance that supply falls short of the load at an instant picked at random.",
    ),
    Index(
        "LOLE",
        "Loss-of-load expectation",
        "h",
        "E[time with supply < load]",
        "The hours in which supply falls short of the load. Also called LOLH.",
        per_period=True,
    ),
    Index(
        "LOLE_DAILY_PEAK",
        "Loss-of-load expectation at daily peak",
        "d",
        "Σ over days of P(supply < the day's peak load)",
        "The days on which supply falls short at the moment of the day's peak. It is not LOLE / 24.",
        per_period=True,
    ),
    Index(
        "LOL_DAYS",
        "Days with loss of load",
        "d",
        "E[days with any shortfall]",
        "The calendar days on which supply falls short at any time.",
        per_period=True,
    ),
    Index(
        "LOLF",
        "Loss-of-load frequency",
        "events",
        "E[entries into shortfall]",
        "How often a shortfall begins. A shortfall that only changes its size remains one event.",
        per_period=True,
    ),
    Index(
        "EVENT_DURATION",
        "Mean duration of an event",
        "h",
        "LOLE / LOLF",
        "How long a shortfall lasts on average, from its start to its end.",
    ),
    Index(
        "EVENT_DEPTH",
        "Mean depth of an event",
        "MW",
        "Σ largest shortfall of each event / events",
        "How large a shortfall is at its worst moment, on average.",
    ),
    Index(
        "LONGEST_EVENT",
        "Longest event of a year",
        "h",
        "max duration of the events begun in a year",
        "The longest shortfall of a simulated year; 0 in a year without one.",
    ),
    Index(
        "PEAK_SHORTFALL",
        "Largest shortfall of a year",
        "MW",
        "max shortfall within a year",
        "The most load that is shed at once in a simulated year; 0 in a year without loss.",
    ),
    Index(
        "EPNS",
        "Expected power not supplied",
        "MW",
        "EENS / T",
        "The shortfall averaged over the whole period, including the time without any.",
    ),
    Index(
        "NEUE",
        "Normalised unserved energy",
        "ppm",
        "1 000 000 × EENS / demanded energy",
        "Energy not supplied, in parts per million of the demand. 20 ppm is 0.002 %.",
    ),
    Index(
        "LOSS_FREE_YEARS",
        "Share of years without loss",
        "",
        "years without loss / years",
        "The chance that a whole period passes without any loss of supply.",
        better="higher",
    ),
    Index(
        "SAIDI",
        "System average interruption duration",
        "h",
        "Σ customer hours without supply / customers served",
        "The time that the average customer is without supply. Where load is shed in part, that share of the "
        "customers counts as without supply.",
        per_period=True,
    ),
    Index(
        "CAIDI",
        "Customer average interruption duration",
        "h",
        "SAIDI / SAIFI",
        "How long an interruption lasts on average, for a customer who suffers it.",
    ),
    Index(
        "ASAI",
        "Average service availability",
        "",
        "1 − SAIDI / T",
        "The share of customer hours with supply.",
        near_one=True,
        better="higher",
    ),
]

CATALOGUE = {index.name: index for index in _INDICES}
HEADLINE = ("C", "G", "SAIFI", "EENS")


def is_year(period_h: float) -> bool:
    """From 52 weeks to a leap year."""
    return 8736 <= period_h <= 8784


def period_unit(unit: str, period_h: float | None) -> str:
    """The unit of a total over the period, as a report prints it."""
    return f"{unit}/yr" if period_h is not None and is_year(period_h) else f"{unit}/period"


def printed_unit(index: str, period_h: float | None, statistic: str = "mean") -> str:
    entry = CATALOGUE[index]
    if statistic.startswith("share_"):
        return ""
    return period_unit(entry.unit, period_h) if entry.per_period else entry.unit
