"""The kinds of chapter. Docstrings and descriptions here go into the JSON Schema."""
