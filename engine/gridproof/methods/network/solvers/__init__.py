"""The AC, DC and optimal power flows of single states, which the methods for networks share."""
