"""How each type of system is written in a scenario file."""
