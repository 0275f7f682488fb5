"""Formulas as instructors type them, to and from the form that the engine reads."""
