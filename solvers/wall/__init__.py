"""Equilibrium of the wall under any pressure profile."""
