"""A book to its figures, before any page exists."""
