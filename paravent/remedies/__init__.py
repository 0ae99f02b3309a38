"""What would pass: remedies for failed findings, and the schedule's figures."""
