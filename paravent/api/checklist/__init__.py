"""The data behind the page: the form, and the state of a project being filled in."""
