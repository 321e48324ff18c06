"""The Hardening Soil model of Schanz, Vermeer and Bonnier (1999): a shear cone and a cap that both harden.

So that E50, Eoed and K0 are what a test on the model measures, with no fitting inside, the cone hardens with the major
plastic strain, and the cap's share of that strain counts towards it. docs/hardening-soil.md lists every departure from
the paper. A state's hardening rows are that strain and the preconsolidation pressure.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solvers.fe.mohr_coulomb import MohrCoulomb, limited
from solvers.fe.soil_law import HARDENING, Moduli, SoilLaw
from solvers.model.hardening import HardeningParameters
from solvers.model.profile import Array, Indices

LEAST_LEVEL = 0.01
"""Stiffness is never taken at less than this share of the reference pressure."""
_MOST_ITERATIONS = 25
_SOLVED = 1e-11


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
        strain, limit = plastic_strain * self.scale(minor), self.limit(minor)
        linear = 1 / self.initial - 1 / self.unloading + strain / limit
        return np.asarray(2 * strain / (linear + np.sqrt(linear * linear + 4 * strain / (self.unloading * limit))))

    def cap_size(self, principal: Array) -> Array:
        mean = principal.mean(axis=0)
        return np.asarray(
            np.sqrt(np.maximum(mean, 0.0) ** 2 + 1.5 * ((principal - mean) ** 2).sum(axis=0) / self.cap_shape)
        )

    def preconsolidation(self, before: Array, compression: Array) -> Array:
        rest, level = 1 - np.minimum(self.power, 0.9999), before + self.attraction
        growth = rest * self.cap_modulus * self.scale(before) / level * compression
        return np.asarray(level * np.exp(np.minimum(np.log1p(growth) / rest, 30.0)) - self.attraction)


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


@dataclass(frozen=True, eq=False)
class HardeningSoil(SoilLaw):
    """Stiffness and mobilised dilation are those at the start of a step."""

    stiffness: Stiffness
    strength: MohrCoulomb

    def weakened(self, factor: Array) -> "HardeningSoil":
        return replace(self, strength=self.strength.weakened(factor))

    def consolidated(self, stress: Array, past: Array) -> Array:
        """The state at some stresses in x, z, shear and out of the plane, after principal stresses that were `past`."""
        now, stiffness = principal_of(stress), self.stiffness
        strain = np.maximum(*(stiffness.plastic_strain(each[0], each[2]) for each in (now, past)))
        size = np.maximum(stiffness.cap_size(now), stiffness.cap_size(past))
        return np.array((*stress[:4], 0 * size, strain, size))

    def moduli(self, state: Array) -> Moduli:
        return Moduli.of(
            self.stiffness.unloading * self.stiffness.scale(principal_of(state)[2]), self.stiffness.poisson
        )

    def yielding(self, principal: Array, state: Array) -> Indices:
        strain, size = _memory(state, self.stiffness)
        outside = (principal[0] - principal[2]) * (1 + 1e-9) > self.stiffness.deviator(strain, principal[2])
        outside |= self.stiffness.cap_size(principal) * (1 + 1e-9) > size
        outside[self.strength.yielding(principal, state)] = True
        return np.flatnonzero(outside)

    def returned(self, principal: Array, state: Array, moduli: Moduli, points: Indices) -> tuple[Array, Array]:
        stiffness, limits = self.stiffness.at(points), self.strength.limits[:, points]
        start = principal_of(state) + stiffness.attraction
        # Rowe's stress-dilatancy, with no contraction.
        dilation = np.clip(start[0] / np.maximum(start[2], 1e-9) * limits[3] / limits[0], 1.0, limits[3])
        problem = np.array((*principal, *_memory(state, stiffness), *moduli, dilation, *stiffness))
        stress, sheared, credit, size = _flowed(problem, _multipliers(problem))
        stress = limited(stress, moduli, np.array((*limits[:3], dilation)))
        # The cap's strain can meet the cone's demand, but never hardens it beyond the stress.
        strain = np.clip(stiffness.plastic_strain(stress[0], stress[2]), sheared, sheared + credit)
        return stress, np.array((strain, size))


def _memory(state: Array, stiffness: Stiffness) -> tuple[Array, Array]:
    """Soil that is put back has a state of zeros, and starts with the least cap."""
    strain, size = state[HARDENING]
    return strain, np.maximum(size, LEAST_LEVEL * stiffness.reference)


def principal_of(state: Array) -> Array:
    centre, radius = (state[0] + state[1]) / 2, np.hypot((state[0] - state[1]) / 2, state[2])
    greater, lesser = centre + radius, centre - radius
    return np.array((np.maximum(greater, state[3]), np.clip(state[3], lesser, greater), np.minimum(lesser, state[3])))


def _flowed(problem: Array, multipliers: Array) -> tuple[Array, Array, Array, Array]:
    """After flow on the cone and the cap: the stress, the cone's strain, the cap's part of it, and the cap's size.

    Each multiplier is a strain times the shear modulus, and the cap's is also over the stress.
    """
    major, middle, minor, strain, size, shear, lame, dilation, *rest = problem
    stiffness, (cone, cap) = Stiffness(*rest), multipliers
    swelling = lame / shear * (dilation - 1) * cone
    major, middle, minor = major + swelling - 2 * cone, middle + swelling, minor + swelling + 2 * dilation * cone
    # Two stresses that meet go on together.
    over, under = np.maximum(middle - major, 0.0) / 2, np.maximum(minor - middle, 0.0) / 2
    stress = np.array((major + over, middle - over + under, minor - under))
    mean = stress.mean(axis=0)
    pressure = np.maximum(mean, 0.0) / (1 + (lame / shear + 2 / 3) * cap)
    deviator = (stress - mean) / (1 + 3 * cap / stiffness.cap_shape)
    compression = cap * pressure / shear
    credit = compression / 3 + 1.5 * cap * np.maximum(deviator[0], 0.0) / (stiffness.cap_shape * shear)
    return (
        deviator + pressure + np.minimum(mean, 0.0),
        strain + cone / shear,
        credit,
        stiffness.preconsolidation(size, compression),
    )


def _excess(problem: Array, multipliers: Array) -> Array:
    stiffness = Stiffness(*problem[8:])
    stress, strain, credit, size = _flowed(problem, multipliers)
    return np.array(
        (stress[0] - stress[2] - stiffness.deviator(strain + credit, stress[2]), stiffness.cap_size(stress) - size)
    )


def _multipliers(problem: Array) -> Array:
    """Newton's method, on whichever of the cone and the cap turn out to flow."""
    found, live = np.zeros((2, problem.shape[1])), np.arange(problem.shape[1])
    for _ in range(_MOST_ITERATIONS):
        own, here = problem[:, live], found[:, live]
        scale = np.abs(own[:3]).sum(axis=0) + 1e-3
        excess = _excess(own, here)
        unsolved = (np.where(here > 0, np.abs(excess), excess) > _SOLVED * scale).any(axis=0)
        if not unsolved.any():
            break
        live, own, here, excess, scale = (each[..., unsolved] for each in (live, own, here, excess, scale))
        nudges = np.array((1e-8 * scale, 1e-8 + 0 * scale))
        (a, c), (b, d) = (
            (excess - _excess(own, here + nudges * way[:, None])) / nudge
            for way, nudge in zip(np.eye(2), nudges, strict=True)
        )
        a, d = np.maximum(a, 1e-3), np.maximum(d, 1e-6 * scale)
        first, second = excess[0] + a * here[0] + b * here[1], excess[1] + c * here[0] + d * here[1]
        determinant = np.maximum(a * d - b * c, 1e-3 * a * d)
        both = np.array((d * first - b * second, a * second - c * first)) / determinant
        cone, cap = np.maximum(first / a, 0.0), np.maximum(second / d, 0.0)
        cone_alone = second <= c * cone
        cap_alone = ~cone_alone & (first <= b * cap)
        found[:, live] = np.where(
            cone_alone, (cone, 0 * cap), np.where(cap_alone, (0 * cone, cap), np.maximum(both, 0.0))
        )
    return found
