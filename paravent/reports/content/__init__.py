"""What a report says and in which order, whatever its format."""
