"""Stages in series, each of which can have copies in parallel."""
