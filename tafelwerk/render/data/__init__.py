"""A book's figures for programs and spreadsheets."""
