"""Tools for the authors of rule packs."""
