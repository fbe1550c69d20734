"""Where the tables of a file stand, and how their figures are to be read."""
