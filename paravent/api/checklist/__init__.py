"""What the page is made from: the form, and the state of a project being filled in."""
