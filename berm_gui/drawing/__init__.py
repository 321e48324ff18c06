"""Figures as plain shapes, for the screen and for paper. No Qt."""
