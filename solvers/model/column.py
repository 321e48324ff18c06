"""The soil on one side of the wall, as level bands in each of which everything is linear in depth."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.model.design_code import Factors
from solvers.model.profile import Array, Indices, Profile, cut
from solvers.model.soil import Soil
from solvers.model.water import WaterSide


class Stratum(NamedTuple):
    top: float
    soil: Soil
    datum: float
    """The depth at which the undrained strength has its stated value."""


class Column(NamedTuple):
    """One entry a band, at the band's top. Soil is taken to reach depth 0, so stresses are used as differences."""

    top: Array
    stress: Array
    weight: Array
    pore: Array
    """Zero in undrained bands, which are in total stress."""
    pore_gradient: Array
    friction: Array
    """tan φ′."""
    cohesion: Array
    """c′, or su."""
    cohesion_gradient: Array
    adhesion: Array
    passive_ratio: Array
    active_ratio: Array
    drained: Array
    """1 or 0."""

    def band(self, depth: Array) -> Indices:
        """The band just below each depth."""
        return self.top[1:].searchsorted(depth, side="right")

    def total_stress(self, depth: Array, band: Indices) -> Array:
        return self.stress[band] + self.weight[band] * (depth - self.top[band])

    def pore_pressure(self, depth: Array, band: Indices) -> Array:
        return self.pore[band] + self.pore_gradient[band] * (depth - self.top[band])

    def effective_stress(self, depth: Array, band: Indices) -> Array:
        return (self.stress - self.pore)[band] + (self.weight - self.pore_gradient)[band] * (depth - self.top[band])

    def cohesion_at(self, depth: Array, band: Indices) -> Array:
        return self.cohesion[band] + self.cohesion_gradient[band] * (depth - self.top[band])

    def stress_at(self, depth: float) -> float:
        """Total stress at one depth."""
        depths = np.array([depth])
        return float(self.total_stress(depths, self.band(depths))[0])

    def thicknesses(self, top: float, bottom: float) -> Array:
        """How much of each band lies between two depths."""
        edges = np.minimum(np.maximum(np.append(self.top, bottom), top), bottom)
        return np.asarray(edges[1:] - edges[:-1])

    def pore_profile(self, top: float, bottom: float) -> Profile:
        edges = cut(self.top, top, bottom)
        band = self.band(edges[:-1])
        return Profile(edges, self.pore_pressure(edges[:-1], band), self.pore_pressure(edges[1:], band))

    def mobilised(self, factor: float) -> "Column":
        return self._replace(
            friction=self.friction / factor,
            cohesion=self.cohesion / factor,
            cohesion_gradient=self.cohesion_gradient / factor,
            adhesion=self.adhesion / factor,
        )

    def without_suction(self) -> "Column":
        wet = self.pore >= 0
        return self._replace(pore=self.pore * wet, pore_gradient=self.pore_gradient * wet)


def build_column(strata: Sequence[Stratum], water: WaterSide | None, factors: Factors, gravity: float = 1.0) -> Column:
    stratum_tops = [stratum.top for stratum in strata]
    tops = sorted({*stratum_tops, *((water.depth, max(water.toe, water.depth)) if water else ())})
    rows = []
    stress = 0.0
    for top, bottom in zip(tops, [*tops[1:], tops[-1]], strict=True):
        _, soil, datum = strata[bisect_right(stratum_tops, top) - 1]
        submerged = water is not None and top >= water.depth
        weight = gravity * ((soil.saturated_unit_weight or soil.unit_weight) if submerged else soil.unit_weight)
        pore = water.pressure_and_gradient(top) if water and not soil.undrained else (0.0, 0.0)
        rows.append((top, stress, weight, *pore, *_strength(soil, top - datum, factors)))
        stress += weight * (bottom - top)
    return Column(*np.array(rows).T.copy())


def _strength(soil: Soil, below_datum: float, factors: Factors) -> tuple[float, ...]:
    if soil.undrained_strength is not None:
        factor, gradient = factors.undrained_strength, soil.undrained_strength_gradient
        strength = soil.undrained_strength + gradient * below_datum
        return 0.0, strength / factor, gradient / factor, soil.wall_adhesion / factor, 0.0, 0.0, 0.0
    factor = factors.drained_strength
    friction = math.tan(math.radians(soil.friction_angle or 0.0))
    ratios = soil.passive_friction_ratio or 0.0, soil.active_friction_ratio or 0.0
    return friction / factor, soil.cohesion / factor, 0.0, soil.wall_adhesion / factor, *ratios, 1.0


def distinct(strata: Sequence[Stratum]) -> list[Stratum]:
    """Without the boundaries across which nothing changes, so that splitting a layer changes no result."""
    kept = [strata[0]]
    for stratum in strata[1:]:
        if not np.allclose(_behaviour(stratum, stratum.top), _behaviour(kept[-1], stratum.top), rtol=1e-12, atol=0):
            kept.append(stratum)
    return kept


def _behaviour(stratum: Stratum, depth: float) -> tuple[float, ...]:
    soil = stratum.soil
    weights = soil.unit_weight, soil.saturated_unit_weight or soil.unit_weight
    return *weights, *_strength(soil, depth - stratum.datum, Factors())
