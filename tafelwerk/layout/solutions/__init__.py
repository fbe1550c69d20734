"""Solved problems as the books show them: given, sought, formula, figures put in, result."""
