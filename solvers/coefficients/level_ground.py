"""Limiting pressures under level ground, from coefficients."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.coefficients.coulomb import horizontal_coefficient
from solvers.coefficients.static_theories import StaticTheory, level_coefficients
from solvers.model.column import Column
from solvers.model.profile import EMPTY, Array, Indices, Profile, cut, merged

_CURVE_PIECES = 32


def coefficients(column: Column, *, passive: bool) -> Array:
    """Coulomb's, of each band."""
    friction_angle = np.arctan(column.friction)
    ratio = column.passive_ratio if passive else column.active_ratio
    return horizontal_coefficient(friction_angle, ratio * friction_angle, passive=passive)


def theory_coefficients(theory: StaticTheory, soil: Column, cohesion: Array, *, passive: bool) -> Array:
    """Rows of the coefficients on weight, surcharge and cohesion, with an entry for each band of `soil`."""
    angle = np.arctan(soil.friction)
    delta = angle * (soil.passive_ratio if passive else soil.active_ratio)
    bond = np.minimum(soil.adhesion / np.maximum(cohesion, 1e-100), 1.0)
    inputs = zip(angle.tolist(), delta.tolist(), bond.tolist(), strict=True)
    return np.array([level_coefficients(theory, *each, passive=passive) for each in inputs]).T


class Stretches(NamedTuple):
    """Stretches of wall with one soil each. Stresses have a row for the tops and a row for the bases."""

    edges: Array
    band: Indices
    soil: Column
    effective: Array
    solid: Array
    """Total vertical stress without standing water: the weight that has inertia."""
    cohesion: Array


class LevelGround(NamedTuple):
    column: Column
    ground: float
    toe: float
    surcharge: float = 0.0
    standing: float = 0.0
    """The pressure of water on the ground."""
    added_stress: Profile = EMPTY

    def stretches(self, *, curved: bool = False, breaks: Sequence[float] = ()) -> Stretches:
        column, ground, toe = self.column, self.ground, self.toe
        edges = cut(column.top, ground, toe)
        if len(self.added_stress.start):
            edges = merged(edges, cut(self.added_stress.edges, ground, toe))
        if curved:
            edges = merged(edges, np.linspace(ground, toe, _CURVE_PIECES + 1), cut(np.array(breaks), ground, toe))
        band = column.band(edges[:-1])
        depth = np.array((edges[:-1], edges[1:]))
        solid = column.total_stress(depth, band) + (self.surcharge - column.stress_at(ground))
        if len(self.added_stress.start):
            added = self.added_stress.on(edges)
            solid += (added.start, added.end)
        effective = solid + self.standing - column.pore_pressure(depth, band)
        # Bands under the toe may be mobilised past the pole of the coefficient, so they are left out first.
        soil = Column(*(values[band] for values in column))
        return Stretches(edges, band, soil, effective, solid, column.cohesion_at(depth, band))

    def pressure(self, *, passive: bool, theory: StaticTheory = "coulomb", inertia: float = 0.0) -> Profile:
        """Never below zero. Inertia raises an active pressure and lowers a passive one, as it does Coulomb's."""
        stretches = self.stretches(curved=bool(inertia or (self.column.cohesion_gradient * self.column.adhesion).any()))
        values = self.static(stretches, theory, passive=passive)
        if inertia:
            still, shaken = (wedge_pressure(stretches, each, passive=passive) for each in (0.0, inertia))
            values = values * shaken / np.maximum(still, 1e-100) if passive else values + shaken - still
        return Profile(stretches.edges, *values).positive_part()

    def static(self, stretches: Stretches, theory: StaticTheory, *, passive: bool) -> Array:
        """K σ′v ± Kc c, with any tension. In an undrained band K is 1 and the stress is total."""
        soil, stress, cohesion = stretches.soil, stretches.effective, stretches.cohesion
        if theory == "coulomb":
            coefficient = coefficients(soil, passive=passive)
            bond = 2 * np.sqrt(coefficient * cohesion * (cohesion + soil.adhesion))
            return np.asarray(coefficient * stress + (bond if passive else -bond))
        weight, surcharge, on_cohesion = np.stack(
            [theory_coefficients(theory, soil, row, passive=passive) for row in cohesion], axis=1
        )
        own = self._own_stress(stretches)
        return np.asarray(weight * own + surcharge * (stress - own) + (1 if passive else -1) * on_cohesion * cohesion)

    def _own_stress(self, stretches: Stretches) -> Array:
        """The effective stress gained since friction last changed. All above that bears as a surcharge."""
        soil, thickness = stretches.soil, np.diff(stretches.edges)
        gain = (soil.weight - soil.pore_gradient) * thickness
        changes = np.diff((soil.friction, soil.passive_ratio, soil.active_ratio), prepend=-1.0).any(axis=0)
        above = gain.cumsum() - gain
        above -= above[np.maximum.accumulate(np.arange(len(gain)) * changes)]
        return np.array((above, above + gain))

    def sliding_factor(self, inertia: float) -> float:
        """The least of strength over the shear of inertia, on any level plane down to the toe."""
        stretches = self.stretches()
        strength = np.maximum(stretches.effective, 0.0) * stretches.soil.friction + stretches.cohesion
        loaded = stretches.solid > 1e-9
        return float((strength[loaded] / stretches.solid[loaded]).min(initial=np.inf)) / inertia


def wedge_pressure(stretches: Stretches, inertia: float, *, passive: bool) -> Array:
    """The rate at which a wedge's force grows with depth, on the plane that is worst at each depth.

    It is the extreme of (a t² + b t + c) / (t (p − q t)) in t = tan θ. Without cohesion that is Mononobe-Okabe's
    pressure. Where the ground slides it keeps its last value, as in EN 1998-5, equation E.3.
    """
    soil = stretches.soil
    stress, friction = np.maximum(stretches.effective, 0.0), soil.friction
    roughness = np.tan((soil.passive_ratio if passive else soil.active_ratio) * np.arctan(friction))
    strength = stress * friction + stretches.cohesion
    shear = np.minimum(inertia * stretches.solid, strength)
    a, b, c = stretches.cohesion + soil.adhesion, stress + (soil.adhesion + shear) * friction, strength - shear
    p, q = 1 - roughness * friction, friction + roughness
    larger = b * p + 2 * c * q + 2 * np.sqrt(np.maximum(c * (c * q * q + b * p * q + a * p * p), 0.0))
    return np.asarray(larger / p**2 if passive else (b * b - 4 * a * c) / np.maximum(larger, 1e-9))
