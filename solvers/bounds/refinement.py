"""Where to refine: the triangles that hold the gap between two bounds."""

import numpy as np
from scipy.spatial import KDTree

from solvers.bounds.body import Body
from solvers.bounds.equilibrium import Equilibrium
from solvers.bounds.program import Solution
from solvers.mesh.triangulation import Triangulation
from solvers.model.profile import Array

_HELD_BACK = 0.5
"""The weight of the lower bound's own mechanism."""
_ORDER = 1.5
"""A triangle's share of the gap is expected to fall as this power of its area."""
_STEP = 0.06


def shares_of_gap(body: Body, virtual: Equilibrium, lower: Solution | None, upper: Solution) -> Array:
    """Each triangle's part is the power that the mechanism dissipates in it beyond what the stresses supply.

    See Ciria, Peraire and Bonet (2008). The lower bound may be held back by another mechanism, so its own counts too.
    """
    if lower is None:
        return np.asarray(upper.flow[..., 0].sum(axis=1))
    angle, blend = np.arctan(body.friction)[:, None], virtual.corner_blend

    def shares(stress: Array, flow: Array) -> Array:
        spare = np.einsum("eik,ij->ejk", stress, blend)
        spare[..., 0] = spare[..., 0] * np.sin(angle) + body.cohesion @ blend * np.cos(angle)
        parts = np.maximum((spare * flow).sum(axis=(1, 2)), 0.0)
        return np.asarray(parts / (parts.sum() + 1e-300))

    return shares(lower.stress, upper.flow) + _HELD_BACK * shares(upper.stress, lower.flow)


def refined(triangles: Triangulation, shares: Array, count: int) -> Triangulation:
    """To about `count` triangles, a few at a time, so that the worst are halved again and again."""
    first = triangles.mesh
    parents, expected = KDTree(first.centroids), shares
    while len(expected) < count:
        triangles = triangles.refined(np.argsort(-expected)[: 1 + int(_STEP * len(expected))])
        parent = parents.query(triangles.mesh.centroids)[1]
        expected = shares[parent] * np.minimum(triangles.mesh.areas / first.areas[parent], 1.0) ** _ORDER
    return triangles
