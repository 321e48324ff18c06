"""The hyperbola and the cap that Hardening Soil parameters imply."""

import math
from typing import NamedTuple

import numpy as np

from solvers.model.hardening import HardeningParameters
from solvers.model.profile import Array, Indices

LEAST_LEVEL = 0.01
"""Stiffness is never taken at less than this share of the reference pressure."""


class Stiffness(NamedTuple):
    """A value for each point. Moduli are at the reference pressure."""

    initial: Array
    """Of the hyperbola: 2 E50 / (2 − Rf)."""
    unloading: Array
    poisson: Array
    power: Array
    reference: Array
    attraction: Array
    """c′ cot φ′, which weakening leaves as it is."""
    asymptote: Array
    """The hyperbola's limit of σ1 − σ3, over σ3 + c′ cot φ′."""
    cap_shape: Array
    """The square of the ellipse's axis in q over that in p."""
    cap_modulus: Array
    """The rise of preconsolidation with plastic compression, at the reference pressure."""

    def at(self, points: Indices) -> "Stiffness":
        return Stiffness(*(values[points] for values in self))

    def scale(self, stress: Array) -> Array:
        level = (stress + self.attraction) / (self.reference + self.attraction)
        return np.asarray(np.maximum(level, LEAST_LEVEL) ** self.power)

    def limit(self, minor: Array) -> Array:
        return np.asarray(self.asymptote * np.maximum(minor + self.attraction, 1e-9))

    def plastic_strain(self, major: Array, minor: Array) -> Array:
        """On the hyperbola."""
        spare = np.maximum(1 - (major - minor) / self.limit(minor), 1e-3)
        return np.asarray((major - minor) * (1 / (self.initial * spare) - 1 / self.unloading) / self.scale(minor))

    def deviator(self, plastic_strain: Array, minor: Array) -> Array:
        """The inverse of `plastic_strain`."""
        return self.on_hyperbola(plastic_strain * self.scale(minor), self.limit(minor))

    def on_hyperbola(self, strain: Array, limit: Array) -> Array:
        """The deviator stress under an asymptote, at a plastic strain with the moduli of the reference pressure."""
        linear = 1 / self.initial - 1 / self.unloading + strain / limit
        return np.asarray(2 * strain / (linear + np.sqrt(linear * linear + 4 * strain / (self.unloading * limit))))

    def cap_size(self, principal: Array) -> Array:
        mean = principal.mean(axis=0)
        return np.asarray(
            np.sqrt(np.maximum(mean, 0.0) ** 2 + 1.5 * ((principal - mean) ** 2).sum(axis=0) / self.cap_shape)
        )


def calibrated(
    secant: Array,
    oedometer: Array,
    unloading: Array,
    poisson: Array,
    power: Array,
    reference: Array,
    failure_ratio: Array,
    at_rest: Array,
    friction: Array,
    cohesion: Array,
) -> Stiffness:
    """With the cap that gives this tangent modulus and ratio of stress in an oedometer at the reference pressure."""
    sine = friction / np.sqrt(1 + friction * friction)
    asymptote, one = 2 * sine / (1 - sine) / failure_ratio, np.ones_like(sine)
    cone = Stiffness(
        2 * secant / (2 - failure_ratio), unloading, poisson, power, reference, cohesion / friction, asymptote, one, one
    )
    elastic = unloading * cone.scale(at_rest * reference)
    compression = 1 / oedometer - (1 + 2 * at_rest) * (1 - 2 * poisson) / elastic
    distortion = 2 / 3 * (1 / oedometer - (1 - at_rest) * (1 + poisson) / elastic)
    shaped = cone._replace(cap_shape=3 * (1 - at_rest) / (1 + 2 * at_rest) * compression / distortion)
    size = shaped.cap_size(np.array((one, at_rest, at_rest)))
    return shaped._replace(cap_modulus=size / compression / cone.scale(size * reference))


def stiffness_of(
    given: HardeningParameters, friction_angle: float, cohesion: float, oedometer: Array | None = None
) -> Stiffness:
    """For one point, or for each of some other values of Eoed."""
    values = (
        *(
            given.secant_modulus,
            np.array([given.oedometer]) if oedometer is None else oedometer,
            given.unloading,
            given.unloading_poissons_ratio,
        ),
        *(given.stress_exponent, given.reference_pressure, given.failure_ratio),
        *(given.first_loading_k0(friction_angle), math.tan(math.radians(friction_angle)), cohesion),
    )
    return calibrated(*np.array(np.broadcast_arrays(*values)))
