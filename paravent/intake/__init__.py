"""A person's file or request to a validated project."""
