"""Schedules, with their summary, columns and chart."""
