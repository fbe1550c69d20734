"""A book's figures to a frozen document: turned into text and cut into pages."""
