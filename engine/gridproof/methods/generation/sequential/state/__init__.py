"""The named records on which the two engines work, and how they are made from a system."""
