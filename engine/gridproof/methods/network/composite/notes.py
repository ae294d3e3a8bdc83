"""The fixed notes and bases of the composite methods' estimates."""

NO_EVENTS = "There is no interruption to take the mean of."
SPARED = "A perfect network would interrupt this place no less often, so all of its SAIFI is put down to generation."
STATES_LEFT_OUT = "The states listed give the value; the bounds allow for those left out."
NEEDS_YEARS = "Which customers are affected in a year is seen only by sequential Monte Carlo."

# Only estimates with the same basis are compared.
EVERY_RISE = "every rise in the share shed interrupts customers"
ALL_AFFECTED = "all who can be interrupted count as affected"
BY_CONNECTIVITY = "by connectivity alone"
