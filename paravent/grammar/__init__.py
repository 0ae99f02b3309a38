"""Rule text to a syntax tree."""
