"""Projects in workbooks and CSV files: reading them, and writing workbooks."""
