"""Schedules: for a client (`report`, `statement`), or as in 1914 (`summary`, `columns`)."""
