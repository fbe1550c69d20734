"""A document, or a book's figures, as HTML, PDF, CSV, XLSX or text."""
