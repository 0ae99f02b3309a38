"""Running the examples written in rule files."""
