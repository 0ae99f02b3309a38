"""Reading YAML, JSON and TOML files as plain data."""
