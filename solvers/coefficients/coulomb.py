"""Coulomb's (1776) coefficients for a vertical wall and level ground."""

import numpy as np

from solvers.model.profile import Array


def horizontal_coefficient(friction_angle: Array, wall_friction: Array, *, passive: bool) -> Array:
    """cos²φ / (1 ∓ √(sin(φ + δ) sin φ / cos δ))², the inclined coefficient times cos δ.

    Angles are in radians. The passive one needs φ + δ < 90°, and is unsafe where δ exceeds about φ/3.
    """
    root = np.sqrt(np.sin(friction_angle + wall_friction) * np.sin(friction_angle) / np.cos(wall_friction))
    coefficient: Array = (np.cos(friction_angle) / (1 - root if passive else 1 + root)) ** 2
    return coefficient
