"""The form: its fields, and the state of a project being filled in."""
