"""The fixed notes that say why an index of a scheme has no value."""

NO_LOAD = "The load points have no 'average_kw'."
NO_EVENTS = "No interruption occurs."
