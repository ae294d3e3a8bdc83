"""The sentences, tables and plots that several adequacy methods share."""
