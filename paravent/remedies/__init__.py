"""Remedies for failed findings, and the required figures of the schedule."""
