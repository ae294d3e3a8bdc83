"""A substation, a meshed supply or a block diagram."""
