"""The one step from cells to grids, and what all readings of a grid share."""
