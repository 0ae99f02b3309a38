"""Reading one value as people type it."""
