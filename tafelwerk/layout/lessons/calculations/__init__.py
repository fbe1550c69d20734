"""Examples that are reckoned line by line, as a reader of the book's tables would."""
