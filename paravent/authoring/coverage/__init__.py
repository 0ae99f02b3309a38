"""Which clauses, table rows and overrides the examples reach."""
