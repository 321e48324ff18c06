"""A vertical rectangle pushed sideways in an elastic half-space, by integrating Mindlin's (1936) point load."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solvers.abutment.inputs import Block
from solvers.model.profile import Array
from solvers.numerics.roots import bracketed_root

LEAST_INFLUENCE = 0.05
"""Collett compresses the backfill as far as the stress has fallen to this share."""
_COMPRESSED_SLICES = 20


class Influence(NamedTuple):
    distances: tuple[float, ...]
    factors: tuple[float, ...]
    length: float


def elastic_stiffness(block: Block, youngs_modulus: float, poissons_ratio: float) -> float:
    """Force over the mean deflection of the corners under uniform pressure (Douglas and Davis, 1964), in kN/m."""
    nu, width = poissons_ratio, block.width
    share, weights = _gauss(32)
    # The fourth power crowds the points toward the corner, where the integrand is singular.
    gap, weights = block.height * share**4, 4 * block.height * share**3 * weights
    integral = 0.0
    for corner, direction in ((block.top_depth, 1), (block.top_depth + block.height, -1)):
        load = corner + direction * gap
        image = corner + load
        slant, spread = np.hypot(width, image), np.arcsinh(width / image)
        across_width = (
            (3 - 4 * nu) * np.arcsinh(width / gap)
            + spread
            + 2 * load * corner * width / (image**2 * slant)
            + 4 * (1 - nu) * (1 - 2 * nu) * (spread - width / (slant + image))
        )
        integral += float(across_width @ weights) / 2
    shear_modulus = youngs_modulus / (2 * (1 + nu))
    return 16 * math.pi * shear_modulus * (1 - nu) * width * block.height / integral


@lru_cache(maxsize=8)
def influence(block: Block, poissons_ratio: float) -> Influence:
    """The slices that compress, widening away from the face, and the sum of factor times thickness."""
    size = max(block.height, block.width)
    reach = bracketed_root(
        lambda distance: influence_factor(block, poissons_ratio, distance) - LEAST_INFLUENCE,
        0.1 * min(block.height, block.width),
        10 * size,
        1e-4 * block.height,
    )
    edges = reach * np.linspace(0, 1, _COMPRESSED_SLICES + 1) ** 2
    distances = ((edges[1:] + edges[:-1]) / 2).tolist()
    factors = [influence_factor(block, poissons_ratio, distance) for distance in distances]
    return Influence(tuple(distances), tuple(factors), float(np.diff(edges) @ factors))


def influence_factor(block: Block, poissons_ratio: float, distance: float) -> float:
    """Mean rise of horizontal stress in the column of soil before the face, over the pressure on the face.

    In Mindlin's half-space the soil behind the face takes half of the load in tension. Backfill is only in front,
    so the stress is doubled, which makes the factor 1 at the face.
    """
    height, width = block.height, block.width
    across, across_weights = (values[:, None, None] for values in _crowded(width, distance))
    gap, gap_weights = (values[:, None] for values in _crowded(height, distance))
    share, share_weights = _gauss(10)
    upper = block.top_depth + (height - gap) * share**2
    weights = 2 * (1 - across / width) * across_weights * gap_weights * (1 - gap / height) * 2 * share * share_weights
    stress = point_load_stress(distance, across, upper, upper + gap, poissons_ratio)
    stress += point_load_stress(distance, across, upper + gap, upper, poissons_ratio)
    return 2 * float((stress * weights).sum())


def point_load_stress(x: float, y: Array, z: Array, c: Array, nu: float) -> Array:
    """Compression along x at depth z, from a unit force along x at depth c. The symbols are Mindlin's."""
    r1, r2 = np.sqrt(x**2 + y**2 + (z - c) ** 2), np.sqrt(x**2 + y**2 + (z + c) ** 2)
    far = r2 + z + c
    terms: Array = (
        (1 - 2 * nu) * (1 / r1**3 - (5 - 4 * nu) / r2**3)
        + 3 * x**2 * (1 / r1**5 + (3 - 4 * nu) / r2**5)
        + 4 * (1 - nu) * (1 - 2 * nu) / (r2 * far**2) * (3 - x**2 * (far + 2 * r2) / (r2**2 * far))
        - 6 * c / r2**5 * (3 * c - (3 - 2 * nu) * (z + c) + 5 * x**2 * z / r2**2)
    )
    return x / (8 * math.pi * (1 - nu)) * terms


def _crowded(length: float, scale: float) -> tuple[Array, Array]:
    """Points and weights from zero to a length, for an integrand that peaks within `scale` of zero."""
    share, weights = _gauss(20)
    stretch = math.asinh(length / scale)
    return scale * np.sinh(stretch * share), scale * stretch * np.cosh(stretch * share) * weights


@lru_cache
def _gauss(count: int) -> tuple[Array, Array]:
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2
