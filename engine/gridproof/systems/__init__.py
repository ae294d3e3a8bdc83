"""Validated, immutable descriptions of what is studied."""
