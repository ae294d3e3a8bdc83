"""The reasons that methods give for an index without a value, where the place has no load or no customers."""

NO_ENERGY = "No energy is demanded."
NO_DEMAND = "There is no load."
NO_CUSTOMERS = "There are no customers."
NO_CUSTOMERS_GIVEN = "No customers are given."

REASONS = (NO_ENERGY, NO_DEMAND, NO_CUSTOMERS, NO_CUSTOMERS_GIVEN)
