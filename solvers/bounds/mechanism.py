"""The mechanism behind an upper bound: its velocities, what fails in it, and whether the mesh confines it."""

import numpy as np

from solvers.bounds.body import Body, FreeWall
from solvers.bounds.bracket import Failure, Mechanism
from solvers.bounds.equilibrium import Equilibrium
from solvers.bounds.program import Solution
from solvers.mesh.lines import TOUCHING
from solvers.model.profile import Array

_STILL = 0.03
"""As a share of the speed of the shearing soil."""
_UNDER_TOE = 0.35
"""In an overall failure, the least flow under the toe, as a share of what the wall sweeps."""
_AT_BOUNDARY = 0.02
"""The share of all shearing that must touch the rigid boundary for the boundary to matter."""


def velocities_of(body: Body, virtual: Equilibrium, upper: Solution, wall: FreeWall | None) -> tuple[Array, Array]:
    """Bernstein's values at the six nodes; and a free wall's speed across at depth 0, down, and across per metre."""
    velocities = np.zeros(2 * (body.mesh.six_nodes.max() + 1))
    velocities[virtual.rows] = -upper.multipliers[: len(virtual.rows)]
    motion = np.zeros(3) if wall is None else upper.multipliers[len(virtual.rows) :] @ wall.freedoms
    return velocities.reshape(-1, 2), motion


def mechanism_of(body: Body, virtual: Equilibrium, upper: Solution, wall: FreeWall | None) -> Mechanism:
    mesh = body.mesh
    velocities, (across, down, turn) = velocities_of(body, virtual, upper, wall)
    velocities = velocities[: len(mesh.points)]
    ends = np.array([(across + turn * depth, down) for depth in ((0.0, _toe(body)) if wall else ())]).reshape(-1, 2)
    fastest = np.linalg.norm(velocities, axis=1).max() + 1e-300
    shearing = np.maximum(-(upper.stress[..., 1:] * upper.flow[..., 1:]).sum(axis=(1, 2)) / mesh.areas, 0.0)
    return Mechanism(mesh.points, mesh.triangles, velocities / fastest, shearing / fastest, ends / fastest)


def failure_of(body: Body, mechanism: Mechanism) -> Failure:
    """Of a mechanism in which the wall, if there is one, is not driven."""
    mesh, speeds = body.mesh, mechanism.speeds
    typical = np.average(speeds[mesh.triangles].mean(axis=1), weights=mechanism.dissipation * mesh.areas + 1e-300)
    if len(mechanism.wall_velocities):
        toe, ends = _toe(body), mesh.points[mesh.edges]
        below = ((np.abs(ends[..., 0]) < TOUCHING) & (ends[..., 1] > toe - TOUCHING)).all(axis=1)
        under = np.abs(mechanism.velocities[mesh.edges[below], 0]).mean(axis=1) @ np.ptp(ends[below, :, 1], axis=1)
        swept = np.abs(np.linspace(*mechanism.wall_velocities[:, 0])).mean() * toe
        if under + swept > _STILL * typical * toe:
            return "overall" if under > _UNDER_TOE * swept else "wall"
    face = body.loaded[np.abs(mesh.normals.reshape(-1, 2)[body.loaded, 0]) > TOUCHING]
    return "face" if speeds[mesh.side_ends[face]].max(initial=0.0) > typical / 2 else "local"


def reaches_boundary(body: Body, mechanism: Mechanism) -> bool:
    """Whether it shears along the rigid base or ends of the mesh. The line below the wall is not one of them."""
    mesh = body.mesh
    ends = mesh.side_ends[body.held]
    far = ends[(np.abs(mesh.points[ends, 0]) > TOUCHING).any(axis=1)]
    work = mechanism.dissipation * mesh.areas
    return bool(work[np.isin(mesh.triangles, far).any(axis=1)].sum() > _AT_BOUNDARY * work.sum())


def _toe(body: Body) -> float:
    return float(body.mesh.points[body.mesh.side_ends[body.contact.sides], 1].max())
