"""A document as HTML: for WeasyPrint, or as one file for a browser."""
