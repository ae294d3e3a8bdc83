"""Indices that only a log of real interruptions gives."""

from gridproof.results.catalogue.index import Index

INDICES = [
    Index(
        "ENS",
        "Energy not supplied",
        "MWh",
        "Σ load lost × duration",
        "The energy that the recorded interruptions kept from customers. It is also given as EENS, so that it can "
        "stand beside forecasts.",
        per_period=True,
    ),
    Index(
        "AIT",
        "Average interruption time",
        "h",
        "T × ENS / demanded energy",
        "How long the whole load would have to be off, at its mean level, to lose the same energy.",
        per_period=True,
    ),
    Index(
        "CEMI",
        "Customers experiencing multiple interruptions",
        "",
        "customers with n or more interruptions / customers served",
        "The share of the customers who were interrupted at least n times. The method states n.",
    ),
    Index(
        "CELID_S",
        "Customers with one long interruption",
        "",
        "customers with an interruption of S hours or more / customers served",
        "The share of the customers who were once without supply for at least S hours on end. The method states S.",
    ),
    Index(
        "CELID_T",
        "Customers with a long total time",
        "",
        "customers with S hours or more in all / customers served",
        "The share of the customers whose interruptions add up to at least S hours. The method states S.",
    ),
    Index(
        "T_MED",
        "Threshold of a major event day",
        "h",
        "exp(α + 2.5 β), with α and β the mean and deviation of ln(daily SAIDI)",
        "A day whose SAIDI is above this is a major event day.",
        better=None,
    ),
    Index(
        "MAJOR_EVENT_DAYS",
        "Major event days",
        "d",
        "days with SAIDI > T_MED",
        "The days on which the network was stressed far beyond its usual course.",
        per_period=True,
    ),
    *(
        Index(
            f"{whole}_{part}",
            f"{whole} {title}",
            unit,
            f"{whole} over the other interruptions",
            f"What is left of {whole} without {left_out}.",
            per_period=whole != "CAIDI",
        )
        for part, title, left_out, wholes in (
            ("WITHOUT_MED", "without major event days", "the interruptions that began on major event days", 4),
            ("UNPLANNED", "without planned work", "the planned interruptions", 2),
        )
        for whole, unit in [("SAIFI", "interruptions"), ("SAIDI", "h"), ("CAIDI", "h"), ("ENS", "MWh")][:wholes]
    ),
]
