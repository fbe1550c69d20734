"""Which cells of a file hold the rates."""
