"""Results as plain data, the catalogue of indices, and checks."""
