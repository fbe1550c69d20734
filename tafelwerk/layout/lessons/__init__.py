"""The ready-made chapters, with their examples and illustrations."""
