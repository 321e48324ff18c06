"""The forms at the left of the window, made from the field declarations."""
