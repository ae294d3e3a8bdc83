"""The fixed notes on a capacity credit or an optimal reserve."""

NOT_NORMAL = (
    "The error is not that of a normal distribution: the 95 % interval holds all that the run does not refute, and the "
    "standard error is its longer side over 1.96."
)
FREE_MARGIN = "The risk stays the same over a range of load and capacity; the addition gets no credit for that range."
ON_PLATEAU = "In this run the risk does not change near the credit, so its interval says more than its value."
TOO_SHORT = "No loss was observed with this capacity, so the run is too short to show that no more would pay."
SEVERAL_MINIMA = "The cost has more than one minimum, and this is the lowest."
COUNTS_NO_EVENTS = "This method counts no events; 'sequential' does."
