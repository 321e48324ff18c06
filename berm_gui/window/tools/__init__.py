"""The windows of the Analysis menu."""
