"""Checking many projects: where they come from, one row for each, and where the rows go."""
