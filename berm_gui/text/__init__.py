"""Numbers as people type them and results as they read them, the same on screen and on paper."""
