"""Tables of factors, as sheets."""
