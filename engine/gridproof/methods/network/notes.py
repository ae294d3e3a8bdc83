"""The fixed notes on the estimates of power flows."""

NO_ADEQUACY = "A power flow sheds no load, so it says nothing of adequacy."
NO_RATING = "The branch has no rating."
NO_RATINGS = "No branch has a rating; give them 'rating_mva'."
NO_VOLTAGE_LIMITS = "The bus has no voltage limits."
NO_VOLTAGE_LIMITS_ANYWHERE = "No bus has voltage limits."
NOT_ENERGISED = "No unit is connected to it."
NO_COSTS = "Not every unit has a cost."

# Probabilistic power flow
NEGATIVE_VARIANCE = "The weighted sums give a negative variance."
NOT_IN_SURROGATE = "Not seen in the surrogate, which misses rare events."
STATES_NOT_LISTED = "The bounds allow for the states not listed."
UNSOLVED_NODES = "It is the weight of the points without a solution, and as rough as their grid."
UNSOLVED_AT_A_POINT = (
    "An outage state counts as a whole if one of its points has no solution. Other loads and winds are not tried."
)
UNSOLVED_AT_MEAN_LOAD = (
    "An outage state counts as a whole if its mean load has no solution. Other loads and winds are not tried."
)

# Continuity
CONGESTION_BASIS = "a screen for congestion"
BUSES_SCREENED_SINGLY = "The buses are screened one by one, which does not give the chance that any is short."
NO_FREQUENCIES = "The screen knows the probabilities of states, not how often they begin."
NO_BUS_MONITORED = "No rated branch feeds any bus."
NOT_MONITORED = "No rated branch is monitored."
