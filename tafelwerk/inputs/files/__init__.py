"""CSV, text and XLSX files: the rates in them, and tables to verify."""
