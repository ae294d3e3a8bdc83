"""The sentences of a report that methods for several types of system share."""
