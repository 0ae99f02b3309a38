"""Checking many projects: reading them, one result row for each, and writing the rows."""
