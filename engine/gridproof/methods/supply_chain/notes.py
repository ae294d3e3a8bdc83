"""The fixed notes that say why an index of a supply chain has no value."""

NO_SOLUTION = "No design meets the limits."
NO_RATES = "Some equipment has only an availability, and no rates or times."
NO_DEMAND = "The system has no 'demand_kw'."
NO_FAILURES = "Supply never fails."
