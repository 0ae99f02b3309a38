"""Syntax trees to a checked, compiled program. Imported only when the cache has none."""
