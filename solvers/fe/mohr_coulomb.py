"""Perfectly plastic Mohr-Coulomb soil with dilation and a tension cut-off.

The limits are planes in principal stress, so every return is in closed form (Clausen, Damkilde and Andersen, 2006).
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.fe.soil_law import HARDENING, Moduli, SoilLaw
from solvers.model.profile import Array, Indices


def flow_ratio(tangent: Array) -> Array:
    """(1 + sin φ) / (1 − sin φ), from tan φ."""
    return np.asarray((tangent + np.sqrt(1 + tangent * tangent)) ** 2)


@dataclass(frozen=True, eq=False)
class MohrCoulomb(SoilLaw):
    """A value for each integration point."""

    stiffness: Moduli
    friction: Array
    """tan φ′."""
    dilation: Array
    """tan ψ, which is held to the friction as that is weakened."""
    cohesion: Array
    tensile_strength: Array

    @cached_property
    def limits(self) -> Array:
        """σ1 ≤ N σ3 + k and σ3 ≥ t: rows of N, k, t, and the N of dilation."""
        ratio = flow_ratio(self.friction)
        floor = -np.minimum(self.tensile_strength, self.cohesion / np.maximum(self.friction, 1e-12))
        return np.array(
            (ratio, 2 * self.cohesion * np.sqrt(ratio), floor, flow_ratio(np.minimum(self.dilation, self.friction)))
        )

    def at(self, points: Indices) -> "MohrCoulomb":
        strengths = (self.friction, self.dilation, self.cohesion, self.tensile_strength)
        return MohrCoulomb(Moduli(*(each[points] for each in self.stiffness)), *(each[points] for each in strengths))

    def weakened(self, factor: Array) -> "MohrCoulomb":
        return replace(self, friction=self.friction / factor, cohesion=self.cohesion / factor)

    def moduli(self, state: Array) -> Moduli:
        return self.stiffness

    def yielding(self, principal: Array, state: Array) -> Indices:
        ratio, bond, floor, _ = self.limits
        # A point on its limit is taken to load further, which is the better guess for the first iteration of a step.
        major, minor = principal[0] * (1 + 1e-9), principal[2]
        return np.flatnonzero((major > ratio * minor + bond) | (minor < floor))

    def returned(self, principal: Array, state: Array, moduli: Moduli, points: Indices) -> tuple[Array, Array]:
        return limited(principal, moduli, self.limits[:, points]), state[HARDENING]


def limited(principal: Array, moduli: Moduli, limits: Array) -> Array:
    ratio, bond, floor, dilation = limits
    major, middle, minor = principal
    twice, swelling = 2 * moduli.shear, moduli.lame * (1 - dilation)

    def flowed(major: Array, minor: Array, major_share: Array | float, minor_share: Array | float) -> tuple[Array, ...]:
        # On an edge, two equal stresses share the flow.
        falls, rises = swelling + twice * major_share, twice * dilation * minor_share - swelling
        flow = np.maximum(major - ratio * minor - bond, 0.0) / (falls + ratio * rises)
        return major - flow * falls, middle - flow * swelling, minor + flow * rises

    on_face = flowed(major, minor, 1.0, 1.0)
    high, low = on_face[1] > on_face[0], on_face[1] < on_face[2]
    # A stress far past the apex overshoots both edges. The first that it meets is the one.
    low &= ~high | ((middle - minor) < dilation * (major - middle))
    high &= ~low
    first, second, third = flowed(
        np.where(high, (major + middle) / 2, major),
        np.where(low, (middle + minor) / 2, minor),
        1 - high / 2,
        1 - low / 2,
    )
    result = np.array((first, np.where(high, first, np.where(low, third, second)), third))
    if len(cracked := np.flatnonzero(third < floor)):
        poisson = (moduli.lame / (twice + 2 * moduli.lame))[cracked]
        result[:, cracked] = _cut_off(principal[:, cracked], poisson, *limits[:3, cracked])
    return result


def _cut_off(principal: Array, poisson: Array, ratio: Array, bond: Array, floor: Array) -> Array:
    """The least stress is at the cut-off. Each other is elastic, unless it meets the cut-off or the shear limit too."""
    major, middle, minor = principal
    opened = floor - minor
    second = np.maximum(middle + poisson / (1 - poisson) * opened, floor)
    first = np.minimum(np.maximum(major + poisson * (opened + second - middle), floor), ratio * floor + bond)
    second = np.minimum(np.maximum(middle + poisson * (opened + first - major), floor), first)
    return np.array((first, second, floor))
