"""A schedule's options, their readers and its checks."""
