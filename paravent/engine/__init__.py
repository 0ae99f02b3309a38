"""Checked and compiled rules, and their evaluation against a project."""
