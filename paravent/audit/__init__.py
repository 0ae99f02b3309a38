"""Verifying a saved report, and comparing two revisions of a project."""
