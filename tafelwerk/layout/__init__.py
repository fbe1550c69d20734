"""A book to a frozen document: its figures computed, turned into text and cut into pages."""
