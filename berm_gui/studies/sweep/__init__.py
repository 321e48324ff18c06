"""A sweep: running it, and its table and charts."""
