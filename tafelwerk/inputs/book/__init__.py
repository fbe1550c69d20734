"""The model of a book, read from a book file or from options."""
