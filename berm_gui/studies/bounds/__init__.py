"""Limit analysis, in words and on paper."""
