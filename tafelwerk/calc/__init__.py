"""Exact arithmetic, with the standard library alone.

Rates are fractions here, unless a name says percent.
"""
