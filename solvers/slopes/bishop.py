"""Bishop's (1955) simplified method, for many circles at once."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.model.column import Column
from solvers.model.ground import Surface, build_surface
from solvers.model.profile import Array, Indices, merged, running_sum
from solvers.model.situation import Situation
from solvers.model.water import Seepage
from solvers.wall.westergaard import westergaard_load

_SLICES = 20
_BEHIND = 1e5
"""Added to a depth behind the wall, so that one search finds its band on either side."""


class Circles(NamedTuple):
    """Arcs between two distances from the wall. Each field is a column with a row a circle."""

    centre_x: Array
    centre_z: Array
    radius: Array
    left: Array
    right: Array


class _Shaking(NamedTuple):
    inertia: float
    segments: Array
    """Rows: the ground's depth at the segment's distance, its rate, the stress offset of solids there, and its rate."""
    stress_integrals: Array
    """Of total stress over depth, down to the top of each band."""


@dataclass(frozen=True)
class Terrain:
    """Ground and soil on both sides of the wall. Distances are negative behind it."""

    corners: Array
    """Distances at which the ground or its load changes."""
    segments: Array
    """Rows: a distance, the surface's stress offset there, its rate, and the variable surcharge."""
    band_keys: Array
    bands: Column
    levels: Array
    """Depths at which a slice must end."""
    standing_water: Seepage | None
    line_loads: tuple[tuple[float, float], ...]
    shaking: _Shaking | None = None

    @staticmethod
    def of(situation: Situation, *, both_sides: bool) -> "Terrain":
        front, surface = situation.front, situation.surface
        segments, corners = _segments(surface, 1.0), surface.x[1:-1]
        keys, bands, levels = front.top, front, front.top[front.top > surface.z.min()]
        retained = None
        if both_sides:
            behind = situation.behind
            retained = build_surface([(0.0, 0.0)], behind, situation.strips_behind, None)
            segments = np.concatenate((_segments(retained, -1.0)[:, ::-1], segments), axis=1)
            corners = np.concatenate((-retained.x[-2::-1], corners))
            keys = np.concatenate((front.top, behind.top + _BEHIND))
            bands = Column(*np.concatenate((front, behind), axis=1))
            levels = merged(levels, behind.top[1:])
        standing = situation.water if situation.water.stands_above(situation.formation) else None
        loads = tuple((depth, force / situation.factors.permanent) for depth, force in situation.line_loads)
        loads = (*loads, *westergaard_load(situation)) if both_sides else ()
        shaking = _shaking(situation, retained) if situation.inertia else None
        return Terrain(corners, segments, keys, bands, levels, standing, loads, shaking)

    def band(self, x: Array, depth: Array) -> Indices:
        return self.band_keys[1:].searchsorted(depth + _BEHIND * (x < 0), side="right")


def _lines(surface: Surface, ends: Array, direction: float) -> tuple[Array, Array]:
    """The start and the rate of something that is linear along each segment."""
    return ends[0], direction * (ends[1] - ends[0]) / np.maximum(np.diff(surface.x), 1e-100)


def _segments(surface: Surface, direction: float) -> Array:
    return np.array((direction * surface.x[:-1], *_lines(surface, surface.offset, direction), surface.variable))


def _shaking(situation: Situation, retained: Surface | None) -> _Shaking:
    def rows(surface: Surface, solid: Array, direction: float) -> Array:
        depths = np.array((surface.z[:-1], surface.z[1:]))
        return np.array((*_lines(surface, depths, direction), *_lines(surface, solid, direction)))

    def integrals(column: Column) -> Array:
        return running_sum((column.stress[:-1] + column.stress[1:]) / 2 * np.diff(column.top))

    segments = rows(situation.surface, situation.surface.solid_offset(situation.water), 1.0)
    totals = integrals(situation.front)
    if retained is not None:
        segments = np.concatenate((rows(retained, retained.offset, -1.0)[:, ::-1], segments), axis=1)
        totals = np.concatenate((totals, integrals(situation.behind)))
    return _Shaking(situation.inertia, segments, totals)


def _inertia_moments(terrain: Terrain, shaking: _Shaking, x: Array, base: Array, centre: Array) -> tuple[Array, Array]:
    """About the centre's depth: of each slice for its width, and of a unit surcharge on it."""
    segment, bands = terrain.corners.searchsorted(x), terrain.bands
    ground, fall, solid, rate = shaking.segments.take(segment, axis=1)
    along = x - terrain.segments[0].take(segment)
    ground, solid = ground + fall * along, solid + rate * along

    def stress_and_integral(depth: Array) -> tuple[Array, Array]:
        band = terrain.band(x, depth)
        stress = bands.total_stress(depth, band)
        return stress, shaking.stress_integrals[band] + (bands.stress[band] + stress) / 2 * (depth - bands.top[band])

    # The moment of the soil's weight, integrated by parts.
    (stress, to_base), (_, to_ground) = stress_and_integral(base), stress_and_integral(ground)
    moment = stress * (base - centre) + solid * (ground - centre) - to_base + to_ground
    return shaking.inertia * moment, shaking.inertia * (ground - centre)


def bishop_factors(terrain: Terrain, circles: Circles) -> Array:
    """The factor on strength of each circle, or infinity where nothing drives it."""
    centre_x, centre_z, radius, left, right = circles
    # Slices end at every corner and band, which keeps the factor a continuous function of the circle.
    first, last = (np.arcsin(np.clip((x - centre_x) / radius, -1, 1)) for x in (left, right))
    even = centre_x + radius * np.sin(first + (last - first) * np.linspace(0, 1, _SLICES + 1))
    half_chords = np.sqrt(np.maximum(radius**2 - (terrain.levels - centre_z) ** 2, 0.0))
    corners = np.broadcast_to(terrain.corners, (len(radius), len(terrain.corners)))
    edges = np.concatenate((even, centre_x - half_chords, centre_x + half_chords, corners), axis=1)
    edges = np.sort(np.minimum(np.maximum(edges, left), right), axis=1)
    width, x = edges[:, 1:] - edges[:, :-1], (edges[:, 1:] + edges[:, :-1]) / 2

    # The base of a slice is its chord, which stays accurate where the arc is near vertical.
    rim = np.sqrt(np.maximum(radius**2 - (edges - centre_x) ** 2, 0.0))
    arm, below_centre = centre_x - x, (rim[:, 1:] + rim[:, :-1]) / 2 + 1e-9
    scale = 1 / np.sqrt(arm * arm + below_centre * below_centre)
    sine, cosine = arm * scale, below_centre * scale
    depth = centre_z + np.sqrt(np.maximum(radius**2 - arm * arm, 0.0)) / 3 * 2 + below_centre / 3

    origin, offset, rate, variable = terrain.segments.take(terrain.corners.searchsorted(x), axis=1)
    bands = terrain.bands
    band = terrain.band(x, depth)
    stress = bands.total_stress(depth, band) + offset + rate * (x - origin)
    effective = stress - bands.pore_pressure(depth, band)
    if terrain.standing_water is not None:
        # Weighing the mass as if submerged accounts for the thrust of the water that stands on it.
        stress = stress - terrain.standing_water.standing_pressure(depth)
    driving = (stress * width * arm).sum(axis=1, keepdims=True)
    for load_depth, force in terrain.line_loads:
        driving += force * (load_depth - centre_z)
    # A mass that ends on the wall cannot move towards it.
    sense = np.where((driving < 0) & (left != 0), -1.0, 1.0)
    sine, driving = sine * sense, driving * sense / radius
    push = sine
    if terrain.shaking is not None:
        # Inertia acts the way that the mass slides.
        of_slice, of_surcharge = _inertia_moments(terrain, terrain.shaking, x, depth, centre_z)
        driving += (of_slice * width).sum(axis=1, keepdims=True) / radius
        push = sine + of_surcharge / radius

    friction, cohesion = bands.friction[band], bands.cohesion_at(depth, band)

    def solve(surcharge: Array | float) -> Array:
        strength = (cohesion + np.maximum(effective + surcharge, 0.0) * friction) * width
        return _solve(
            strength, friction * sine, cosine, driving + (surcharge * width * push).sum(axis=1, keepdims=True)
        )

    if not terrain.segments[3].any():
        return solve(0.0)[:, 0]
    # A variable load stands only on the slices where it drives more than it holds.
    factor = np.minimum(solve(variable * (push > 0)), 1e6)
    return solve(variable * (push * (factor * cosine + friction * sine) > friction))[:, 0]


def _solve(strength: Array, lift: Array, cosine: Array, driving: Array) -> Array:
    """F from Σ strength / (F cos α + tan φ′ sin α) = driving, by Newton's method on the reciprocal of that sum."""
    driven = driving > 1e-12
    driving = np.where(driven, driving, 1.0)
    capacity, shift = strength / cosine, np.where(strength > 0, lift / cosine, 0.0)
    # Just past the pole, since with almost no strength the root would round onto it.
    pole = np.maximum(-shift.min(axis=1, keepdims=True), 0.0) * (1 + 1e-12)
    factor = pole + capacity.sum(axis=1, keepdims=True) / driving + 1e-9
    for _ in range(50):
        inverse = 1 / (factor + shift)
        terms = capacity * inverse
        total = terms.sum(axis=1, keepdims=True)
        slope = (terms * inverse).sum(axis=1, keepdims=True) + 1e-100
        following = np.maximum(factor + total * (total - driving) / (driving * slope), pole + 0.1 * (factor - pole))
        settled = np.abs(following - factor) <= 1e-4 * following + 1e-7
        factor = following
        if settled.all():
            break
    return np.where(driven, factor, np.inf)
