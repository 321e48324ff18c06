"""A staged finite element analysis, in words, in charts and on paper."""
