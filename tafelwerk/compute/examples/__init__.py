"""Examples, worked as a reader of the book's tables would work them."""
