"""Investments for a client: the answer, the ranking, a chart, and the discounted flows."""
