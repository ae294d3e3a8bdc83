"""Indices of states, and of the time to the first failure."""

from gridproof.results.catalogue.index import Index

INDICES = [
    Index(
        "probability",
        "Probability",
        "",
        "time in the state / T",
        "The share of the time that is spent in a state, or in a set of states, in the long run.",
        better=None,
    ),
    Index(
        "visits",
        "Frequency of a state",
        "visits",
        "T × Σ probability × rate, over the transitions that leave it",
        "How often a state, or a set of states, is entered and left. A move within the set is no new visit.",
        per_period=True,
        better=None,
    ),
    Index(
        "mean_stay",
        "Mean sojourn time",
        "h",
        "T × probability / visits",
        "How long one visit to a state, or to a set of states, lasts on average.",
        better=None,
    ),
    Index(
        "mean_capacity",
        "Mean available capacity",
        "MW",
        "Σ probability × capacity of each state",
        "The capacity that is available on average.",
        better="higher",
    ),
    Index(
        "MTTF",
        "Mean time to failure",
        "h",
        "(T − LOLE) / LOLF",
        "How long supply lasts on average, from its return to the next failure.",
        better="higher",
    ),
    Index(
        "MTTFF",
        "Mean time to first failure",
        "h",
        "E[time from the start until a failed state is first reached]",
        "How long supply lasts on average from the given starting state.",
        better="higher",
    ),
    Index(
        "probability_failed",
        "Probability of being failed",
        "",
        "Σ probability of the failed states, at a given time",
        "The chance that there is no full supply so many hours after the start.",
    ),
    Index(
        "survival",
        "Probability of no failure yet",
        "",
        "P(no failed state is reached up to a given time)",
        "The chance that supply lasts without a break for so many hours after the start.",
        near_one=True,
        better="higher",
    ),
]
