"""A section as a body for limit analysis: the ground in front of the wall alone, or on both sides."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.bounds.body import Body, Contact, FreeWall
from solvers.mesh.lines import TOUCHING, fans, nearest_on_lines, sides
from solvers.mesh.mesh import Mesh
from solvers.mesh.triangulation import Triangulation
from solvers.model.column import Column
from solvers.model.ground import FAR, Strip
from solvers.model.profile import Array, Indices, Mask
from solvers.model.situation import Situation
from solvers.wall.retained import MINIMUM_FLUID_WEIGHT, undrained_stretches

_FAN_SPREAD = math.radians(12)
_MOST_FANS = 8
_RAMP_GRADIENT = 15.0
"""kPa/m. No cohesionless soil can carry the sharp edge of a strip load, so each edge is spread at this rate."""


@dataclass(frozen=True, eq=False)
class Domain:
    situation: Situation
    pivot: float
    """Where the wall's friction changes between its passive and active values."""
    both_sides: bool

    @cached_property
    def base(self) -> float:
        """The depth of the rigid ground that closes the mesh."""
        return 2.5 * self.situation.toe

    @cached_property
    def ground(self) -> Array:
        """From the back of the mesh to its front, down the exposed wall."""
        situation = self.situation
        front = np.column_stack(situation.ground)
        # A passive zone reaches further the stronger the soil.
        reach = (3 + 5 * float(situation.front.friction.max())) * situation.toe
        front = np.concatenate((front, [(front[-1, 0] + reach, situation.formation)]))
        if not self.both_sides:
            return front
        return np.concatenate(([(-3 * situation.toe, 0.0), (0.0, 0.0)][: 2 if front[0, 1] > 0 else 1], front))

    def triangulation(self) -> Triangulation:
        """A coarse start, with fans wherever the stress turns about a point."""
        situation, ground = self.situation, self.ground
        toe, left, right = situation.toe, ground[0, 0], ground[-1, 0]
        outline = np.concatenate((ground, [(right, self.base), (left, self.base)]))
        lines = [((0.0, 0.0), (0.0, depth)) for depth in (self.pivot, toe, self.base)]
        for end, column in ((right, self._front), (left, situation.behind)):
            lines += [((0.0, depth), (end, depth)) for depth in _changes(column) if end]
        # Points on the ground where the load on it changes its slope.
        stations = [x for x, _ in self._load_line(front=True)] + [-x for x, _ in self._load_line(front=False)]
        marks = [(x, float(np.interp(x, *ground.T))) for x in stations if left < x < right and x]
        lines += [(mark, mark) for mark in marks]
        corners = np.column_stack(situation.ground)
        centres = np.concatenate((corners[:1], [(0.0, toe if self.both_sides else self.pivot)], corners[:0:-1]))
        if self.both_sides:
            centres = np.concatenate(([(0.0, 0.0)], centres))
        centres = np.unique(centres[:_MOST_FANS], axis=0)
        rays = fans(outline, np.array(lines), centres, _FAN_SPREAD, 0.15 * toe)
        features = np.concatenate((sides(corners), [((0.0, ground[0, 1]), (0.0, toe))]))

        def size(points: Array) -> Array:
            return np.asarray(0.22 * toe + 0.7 * nearest_on_lines(points, features)[0].min(axis=1))

        return Triangulation.of(outline, np.concatenate((lines, rays))).graded(size)

    def body(self, mesh: Mesh) -> Body:
        situation = self.situation
        mesh = mesh.parted_at_wall(situation.toe)
        depths, in_front = mesh.corners[..., 1], mesh.centroids[:, 0] > 0
        soil = Column(
            *(
                np.where(
                    in_front,
                    front[self._front.band(mesh.centroids[:, 1])],
                    behind[situation.behind.band(mesh.centroids[:, 1])],
                )
                for front, behind in zip(self._front, situation.behind, strict=True)
            )
        )
        own = np.arange(len(depths))[:, None]
        pore, cohesion = soil.pore_pressure(depths, own), soil.cohesion_at(depths, own)

        boundary = mesh.boundary_sides
        ends = mesh.points[mesh.side_ends[boundary]]
        middles = ends.mean(axis=1)
        at_wall = (np.abs(ends[..., 0]) < TOUCHING).all(axis=1)
        touching = at_wall & (middles[:, 1] < situation.toe)
        on_ground = ~at_wall & (nearest_on_lines(middles, sides(self.ground))[0].min(axis=1) < TOUCHING)
        loaded = boundary[on_ground]
        pressure = self._pressure(ends[on_ground], in_front[loaded // 3], mesh.normals.reshape(-1, 2)[loaded])

        confinement = np.zeros_like(depths)
        for side in np.unique(in_front):
            inside, above = in_front == side, in_front[loaded // 3] == side
            confinement[inside] = _rough_stress(mesh, soil, inside, loaded[above], pressure[above])

        beside, wall_depths = boundary[touching] // 3, ends[touching][..., 1]
        passive = self._is_passive(middles[touching, 1], in_front[beside])
        contact = Contact(
            sides=boundary[touching],
            friction=soil.friction[beside],
            ratio=np.where(passive, soil.passive_ratio[beside], soil.active_ratio[beside]),
            adhesion=soil.adhesion[beside],
            pore=soil.pore_pressure(wall_depths, beside[:, None])
            + ~in_front[beside, None] * self._crack_fluid(wall_depths),
        )
        return Body(mesh, soil.weight, soil.friction, cohesion, pore, confinement, loaded, pressure, contact)

    def free_wall(self) -> FreeWall:
        situation = self.situation
        forces = list(situation.line_loads)
        level = situation.water.depth_in_front
        if level is not None and (head := situation.contact_top - level) > 0:
            forces.append((level + 2 * head / 3, -situation.water.unit_weight * head**2 / 2))
        loads = sum(force for _, force in forces), 0.0, sum(force * depth for depth, force in forces)
        return FreeWall(np.array(loads, dtype=float), situation.prop_depth)

    def drive(self, places: Array) -> Array:
        """A unit turn about the pivot, of the stretch of wall that is passive. The rest stays still."""
        return np.abs(places[:, 1] - self.pivot) * self._is_passive(places[:, 1], places[:, 0] > -TOUCHING)

    @property
    def eases_seepage(self) -> bool:
        """Linear seepage from standing water would leave the drowned ground's surface in effective tension."""
        water = self.situation.water
        return (
            water.front is not None
            and water.stands_above(self.situation.formation)
            and water.front.gradient > water.unit_weight
        )

    @cached_property
    def _front(self) -> Column:
        situation = self.situation
        column, water, formation = situation.front, situation.water, situation.formation
        if not self.eases_seepage:
            return column
        assert water.front is not None
        # Hydrostatic down to formation, and then straight to the same pressure at the toe.
        tops = np.union1d(column.top, [formation])
        band = column.band(tops)
        column = Column(*(values[band] for values in column))._replace(
            top=tops,
            stress=column.total_stress(tops, band),
            cohesion=column.cohesion_at(tops, band),
            pore=column.pore_pressure(tops, band),
        )
        knots = (water.front.depth, formation, situation.toe)
        relief = (0.0, (water.front.gradient - water.unit_weight) * (formation - water.front.depth), 0.0)
        here, below = np.interp((tops, tops + 1e-4), knots, relief) * column.drained
        return column._replace(pore=column.pore - here, pore_gradient=column.pore_gradient - (below - here) / 1e-4)

    def _is_passive(self, depths: Array, in_front: Mask) -> Mask:
        if self.situation.prop_depth is not None:
            return in_front & (depths > self.pivot)
        return np.asarray(in_front == (depths < self.pivot))

    def _crack_fluid(self, depths: Array) -> Array:
        """The least pressure of undrained soil behind the wall, which acts on both as a fluid in a crack would."""
        situation = self.situation
        analysis, table = situation.section.analysis, situation.water.depth_behind
        pressure = np.zeros_like(depths)
        for top, bottom in undrained_stretches(situation):
            fluid = MINIMUM_FLUID_WEIGHT * depths * analysis.minimum_fluid_pressure
            if analysis.tension_cracks == "flooded":
                fluid = np.maximum(
                    fluid, situation.water.unit_weight * (depths - (top if table is None else min(top, table)))
                )
            middles = depths.mean(axis=1, keepdims=True)
            pressure += fluid * ((middles > top) & (middles < bottom))
        return pressure

    def _load_line(self, *, front: bool) -> list[tuple[float, float]]:
        """Surcharge against distance from the wall. A variable load in front would help the wall, so it is left off."""
        situation = self.situation
        strips = (
            [strip for strip in situation.strips_in_front if not strip.variable] if front else situation.strips_behind
        )
        return _ramped(strips)

    def _pressure(self, ends: Array, in_front: Mask, normals: Array) -> Array:
        front, behind = (
            np.interp(np.abs(ends[..., 0]), *np.array(self._load_line(front=side)).T) for side in (True, False)
        )
        standing = self.situation.water.standing_pressure(ends[..., 1])
        return np.asarray(np.where(in_front[:, None], front + standing, behind))


def _rough_stress(mesh: Mesh, soil: Column, triangles: Mask, loaded: Indices, pressure: Array) -> Array:
    """At the corners of some triangles: the effective stress on the nearest ground, growing with distance from it."""
    surface = mesh.points[mesh.side_ends[loaded]]
    distance, share = nearest_on_lines(mesh.points, surface)
    points = np.arange(len(mesh.points))
    nearest = distance.argmin(axis=1)
    distance, share = distance[points, nearest], share[points, nearest]
    bearing = pressure[nearest, 0] + share * np.diff(pressure)[nearest, 0]
    effective = pressure - soil.pore_pressure(surface[..., 1], loaded[:, None] // 3)
    buried = (
        np.maximum(effective[nearest, 0] + share * np.diff(effective)[nearest, 0], 0.0)
        + 0.6 * soil.weight.mean() * distance
    )
    corners = mesh.triangles[triangles]
    # Where two soils meet the surface, each has its own pore pressure.
    exposed = bearing[corners] - soil.pore_pressure(mesh.points[corners, 1], np.flatnonzero(triangles)[:, None])
    rough = np.where(distance[corners] < TOUCHING, exposed, buried[corners])
    return np.where(rough < 1e-6, 0.0, rough)


def _changes(column: Column) -> list[float]:
    """The tops of the bands that are not just more of the band above."""
    upper, tops = np.arange(len(column.top) - 1), column.top[1:]
    carried = column._replace(
        top=tops,
        stress=column.stress[1:],
        pore=column.pore_pressure(tops, upper),
        cohesion=column.cohesion_at(tops, upper),
    )
    same = [
        np.isclose(above[: len(tops)], below[1:], rtol=1e-9, atol=1e-9)
        for above, below in zip(carried, column, strict=True)
    ]
    return list(tops[~np.all(same, axis=0)])


def _ramped(strips: Sequence[Strip]) -> list[tuple[float, float]]:
    shapes = []
    for near, far, pressure, _ in strips:
        half = min(pressure / _RAMP_GRADIENT, far - near) / 2
        rise = min(half, near)
        shapes.append(((near - rise - 1e-12, near + rise, far - half, far + half), (0.0, pressure, pressure, 0.0)))
    places = sorted({0.0, FAR, *(max(x, 0.0) for places, _ in shapes for x in places)})
    return [(x, sum(float(np.interp(x, *shape)) for shape in shapes)) for x in places]
