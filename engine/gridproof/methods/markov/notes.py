"""The fixed notes that say why an index of a state diagram has no value."""

NO_CRITERION = "No state is marked as failed."
NO_EVENTS = "In the long run, supply neither fails nor returns."
NO_DEMAND = "The system has no 'demand_mw'."
MAY_NEVER_FAIL = "From its start, the system may never reach a failed state."
STATE_NEVER_LEFT = "The state is never left."
GROUP_NEVER_ENTERED = "In the long run, the group is neither entered nor left."
