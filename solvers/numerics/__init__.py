"""Roots and minima of any function, and the way to stop a search that is no longer wanted."""
