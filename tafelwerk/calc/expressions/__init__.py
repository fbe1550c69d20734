"""Formulas as users type them: read once, and then both computed and printed."""
