"""Measuring how much of a pack its examples test."""
