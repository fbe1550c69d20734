"""Life tables, as statistical offices publish them."""
