"""Triaxial tests and measured curves, from the files that laboratories save."""
