"""Slip circles."""
