"""The method `power-flow`: the flows and voltages of one state."""
