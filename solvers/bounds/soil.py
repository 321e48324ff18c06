"""Where the soil changes, and roughly how confined it is."""

import numpy as np

from solvers.mesh.lines import TOUCHING, nearest_on_lines
from solvers.mesh.mesh import Mesh
from solvers.model.column import Column
from solvers.model.profile import Array, Indices, Mask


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
