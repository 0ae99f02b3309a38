"""Reading projects from workbooks and CSV files."""
