"""The project model: its fields, its validation and the facts that rules read."""
