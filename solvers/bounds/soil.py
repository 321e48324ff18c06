"""The soil and its pore pressures, triangle by triangle."""

import numpy as np

from solvers.mesh.lines import TOUCHING, nearest_on_lines
from solvers.mesh.mesh import Mesh
from solvers.model.column import Column
from solvers.model.profile import Array, Indices, Mask
from solvers.model.situation import Situation


def eases_seepage(situation: Situation) -> bool:
    """Linear seepage from standing water would leave the drowned ground's surface in effective tension."""
    water = situation.water
    return (
        water.front is not None and water.stands_above(situation.formation) and water.front.gradient > water.unit_weight
    )


def front_column(situation: Situation) -> Column:
    """Where seepage is eased: hydrostatic down to formation, and then straight to the same pressure at the toe."""
    column, water, formation = situation.front, situation.water, situation.formation
    if water.front is None or not eases_seepage(situation):
        return column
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


def changes(column: Column) -> list[float]:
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


def soil_of(mesh: Mesh, front: Column, behind: Column) -> Column:
    """With an entry for each triangle: that of the band in which it lies."""
    distances, depths = mesh.centroids.T
    ahead, back = front.band(depths), behind.band(depths)
    return Column(*(np.where(distances > 0, one[ahead], other[back]) for one, other in zip(front, behind, strict=True)))


def rough_stress(mesh: Mesh, soil: Column, triangles: Mask, loaded: Indices, pressure: Array) -> Array:
    """At the corners of some triangles: the effective stress on the nearest ground, growing with distance from it."""
    surface = mesh.points[mesh.side_ends[loaded]]
    distance, share = nearest_on_lines(mesh.points, surface)
    points, nearest = np.arange(len(mesh.points)), distance.argmin(axis=1)
    distance, share = distance[points, nearest], share[points, nearest]

    def at_nearest(ends: Array) -> Array:
        return np.asarray(ends[nearest, 0] + share * np.diff(ends)[nearest, 0])

    effective = pressure - soil.pore_pressure(surface[..., 1], loaded[:, None] // 3)
    buried = np.maximum(at_nearest(effective), 0.0) + 0.6 * soil.weight.mean() * distance
    # Where two soils meet the surface, each has its own pore pressure; and at a corner, each side has its own load.
    bearing = np.zeros(len(points))
    np.maximum.at(bearing, mesh.side_ends[loaded], pressure)
    corners = mesh.triangles[triangles]
    exposed = bearing[corners] - soil.pore_pressure(mesh.points[corners, 1], np.flatnonzero(triangles)[:, None])
    rough = np.where(distance[corners] < TOUCHING, exposed, buried[corners])
    return np.where(rough < 1e-6, 0.0, rough)
