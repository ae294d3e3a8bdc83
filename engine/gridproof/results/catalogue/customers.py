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
    Index(
        "ASUI",
        "Average service unavailability",
        "",
        "SAIDI / T",
        "The share of customer hours without supply.",
    ),
    Index(
        "CAIFI",
        "Customer average interruption frequency",
        "interruptions",
        "Σ customers interrupted / customers affected",
        "Interruptions of the average customer among those affected. The method says who counts as affected: all "
        "who can be interrupted, or those interrupted at least once in the period.",
        per_period=True,
    ),
    Index(
        "CTAIDI",
        "Customer total average interruption duration",
        "h",
        "Σ customer hours without supply / customers affected",
        "The time without supply of the average customer among those affected.",
        per_period=True,
    ),
    Index(
        "AENS",
        "Average energy not supplied",
        "MWh",
        "EENS / customers served",
        "The energy that the average customer does not receive.",
        per_period=True,
    ),
    Index(
        "ACCI",
        "Average customer curtailment",
        "MWh",
        "EENS / customers affected",
        "The energy that the average affected customer does not receive.",
        per_period=True,
    ),
    Index(
        "MAIFI",
        "Momentary average interruption frequency",
        "interruptions",
        "Σ customers interrupted briefly / customers served",
        "Interruptions of the average customer that are too short to count as sustained. They are not in SAIFI.",
        per_period=True,
    ),
    Index(
        "MAIFI_E",
        "Momentary average interruption event frequency",
        "events",
        "Σ customers in momentary events / customers served",
        "As MAIFI, but a sequence of reclosing operations counts once.",
        per_period=True,
    ),
    Index(
        "ASIFI",
        "Average system interruption frequency",
        "interruptions",
        "Σ connected kVA interrupted / connected kVA served",
        "SAIFI weighted by connected load in place of customers.",
        per_period=True,
    ),
    Index(
        "ASIDI",
        "Average system interruption duration",
        "h",
        "Σ kVA hours interrupted / connected kVA served",
        "SAIDI weighted by connected load in place of customers.",
        per_period=True,
    ),
    Index(
        "ACIF",
        "Average customer interruption frequency",
        "interruptions",
        "Σ frequency of an event × share of the load lost",
        "Interruptions of the average customer at one load point.",
        per_period=True,
    ),
    Index(
        "ACIT",
        "Average customer interruption time",
        "h",
        "Σ frequency of an event × duration × share of the load lost",
        "The time that the average customer at one load point is without supply.",
        per_period=True,
    ),
    Index(
        "AID",
        "Average interruption duration",
        "h",
        "ACIT / ACIF",
        "How long an interruption at one load point lasts on average.",
    ),
    Index(
        "LPIF",
        "Load point interruption frequency",
        "customer interruptions",
        "ACIF × customers",
        "The interruptions of all customers at one load point, added up.",
        per_period=True,
    ),
    Index(
        "LPIT",
        "Load point interruption time",
        "customer h",
        "ACIT × customers",
        "The hours without supply of all customers at one load point, added up.",
        per_period=True,
    ),
    Index(
        "ECOST",
        "Expected interruption cost",
        "money",
        "Σ load × frequency of an event × cost per kW at its duration",
        "What interruptions cost the customers, by their damage functions and in the currency of those.",
        per_period=True,
    ),
    Index(
        "IEAR",
        "Interrupted energy assessment rate",
        "money/MWh",
        "ECOST / EENS",
        "The mean cost to customers of the energy that is not supplied.",
        better=None,
    ),
]

_PARTS = {
    "PLANNED": ("from planned work", "that planned work causes"),
    "FEEDER": ("from the feeders", "that arises in the distribution network itself"),
    "SUPPLY": ("from the bulk supply", "that arises above the bulk supply point"),
}
INDICES += [
    Index(
        f"{whole}_{part}",
        f"{whole} {title}",
        unit,
        f"{whole} over those interruptions alone",
        f"The {whole} {meaning}.",
        per_period=True,
    )
    for part, (title, meaning) in _PARTS.items()
    for whole, unit in (("SAIFI", "interruptions"), ("SAIDI", "h"), ("EENS", "MWh"))
]
