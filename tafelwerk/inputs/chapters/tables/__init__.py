"""A table's options, their readers and its checks."""
