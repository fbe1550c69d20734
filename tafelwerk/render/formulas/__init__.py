"""A formula as a drawing, as running text and as speech."""
