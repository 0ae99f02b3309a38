"""What changes from one edition of a pack to the next, in the rules and in verdicts."""
