"""The search for edits that bring a pass back without improving the project."""
