"""Any table as text, fitted to a width and cut to a height."""
