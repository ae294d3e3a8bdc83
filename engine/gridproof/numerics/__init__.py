"""Random streams, estimators and distributions, free of any power-system meaning."""
