"""The methods, one package per family."""
