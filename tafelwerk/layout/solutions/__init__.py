"""Solved problems as a teacher writes them: question, formula, figures put in, answer."""
