"""The fixed notes that say why an index of a feeder system has no value, or how it was found."""

NO_LOAD = "The load points have no 'average_kw'."
NO_EVENTS = "No interruption occurs."
TOO_FEW_EVENTS = "Too few events are known to estimate it."
NOBODY_TWICE = "Nobody was interrupted twice in one year."
SUPPLY_COST_UNKNOWN = (
    "The cost of the bulk supply's interruptions is not known, so it cannot be set against all the energy."
)
NOT_IN_SUPPLY = "Method '{method}' gives no {index} at '{at}'. {reason}"
FROM_SUPPLY = "Bulk supply: {note}"
