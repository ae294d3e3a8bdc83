"""A state diagram."""
