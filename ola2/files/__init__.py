"""Bytes in and out: what every reader and writer shares."""
