"""A page of the user's own: from its Markdown to a checked tree of elements."""
