"""What a review adds to findings: remedies, decisions and a second opinion."""
