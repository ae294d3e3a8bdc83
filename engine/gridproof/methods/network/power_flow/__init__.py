"""Power flows of single states."""
