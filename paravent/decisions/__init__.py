"""A reviewer's decisions on the findings that the rules leave to a person."""
