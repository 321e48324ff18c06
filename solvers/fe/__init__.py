"""Plane strain finite elements. Stress and strain are positive in compression, and depth runs down."""
