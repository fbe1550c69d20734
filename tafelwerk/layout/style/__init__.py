"""What is the same throughout a book: look, page, fonts, language and number format."""
