"""Calc sheets: parts give plain blocks, and one template sets them. No Qt."""
