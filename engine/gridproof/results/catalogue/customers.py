"""Indices of the interruptions that customers see."""

from gridproof.results.catalogue.index import Index

INDICES = [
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
