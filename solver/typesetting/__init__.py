"""Formulas set for reading, from the same text that is evaluated."""
