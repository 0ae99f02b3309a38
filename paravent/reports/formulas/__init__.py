"""Formulas, from an evaluation's trace to a typeset line."""
