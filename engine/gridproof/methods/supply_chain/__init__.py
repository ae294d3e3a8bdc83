"""How many copies of each stage of a supply to install."""
