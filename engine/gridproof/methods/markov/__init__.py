"""Methods for state diagrams."""
