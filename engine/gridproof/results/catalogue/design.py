"""What a design is made of, and what it costs. Money is in the one currency that the study uses."""

from gridproof.results.catalogue.index import Index

INDICES = [
    Index(
        "annual_cost",
        "Annual cost",
        "money/yr",
        "yearly cost of the equipment + yearly damage from interruptions",
        "What a design costs in a year, counting both the means of supply and the harm that its failures do.",
    ),
    Index(
        "investment",
        "Investment",
        "money",
        "Σ copies × investment per copy",
        "What the equipment costs to buy and install.",
    ),
    Index(
        "copies",
        "Copies in parallel",
        "",
        "the working copy + its spares",
        "How many pieces of equipment stand side by side in a stage. Any one of them can carry the whole load.",
        better=None,
        is_count=True,
    ),
]
