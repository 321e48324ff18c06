"""A rigid wall or block pushed into soil, by finite elements in plane strain."""
