"""Putting an alignment to use."""
