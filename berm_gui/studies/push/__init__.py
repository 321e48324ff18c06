"""An abutment's push by finite elements, in words, in charts and on paper."""
