"""Abutments and anchor blocks: passive capacity, and load against deflection."""
