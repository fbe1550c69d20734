"""A page of the user's own, with figures and drawings in place of its references."""
