"""Finite element limit analysis: proven bounds on collapse."""
