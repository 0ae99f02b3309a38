"""What changes from one version of a pack to the next, in the rules and in verdicts."""
