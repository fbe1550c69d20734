"""Formulas to print: their tree, and the reader of the TeX in which they are written."""
