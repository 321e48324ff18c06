"""The window of an abutment or anchor block."""
