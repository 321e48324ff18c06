"""A mesh of triangles, and what follows from its points and corners alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.mesh.lines import TOUCHING, cross
from solvers.model.profile import Array, Indices


@dataclass(frozen=True, eq=False)
class Mesh:
    """Side k of a triangle runs from its corner k to the next. Over the whole mesh, it is side 3 × triangle + k."""

    points: Array
    """Rows of distance in front of the wall, and depth."""
    triangles: Indices
    """Rows of three points, in the order that gives a positive area."""

    @cached_property
    def corners(self) -> Array:
        return self.points[self.triangles]

    @cached_property
    def centroids(self) -> Array:
        return np.asarray(self.corners.mean(axis=1))

    @cached_property
    def side_vectors(self) -> Array:
        return np.roll(self.corners, -1, axis=1) - self.corners

    @cached_property
    def side_lengths(self) -> Array:
        return np.asarray(np.linalg.norm(self.side_vectors, axis=2))

    @cached_property
    def normals(self) -> Array:
        """Of each side, pointing out."""
        return self.side_vectors[..., ::-1] * (1, -1) / self.side_lengths[..., None]

    @cached_property
    def areas(self) -> Array:
        return cross(self.side_vectors[:, 0], self.side_vectors[:, 1]) / 2

    @cached_property
    def gradients(self) -> Array:
        """Of the linear function that is one at each corner and zero at the other two."""
        return np.roll(self.side_vectors[..., ::-1] * (-1, 1), -1, axis=1) / (2 * self.areas[:, None, None])

    @cached_property
    def side_ends(self) -> Indices:
        return np.stack((self.triangles, np.roll(self.triangles, -1, axis=1)), axis=2).reshape(-1, 2)

    @cached_property
    def edge_numbers(self) -> Indices:
        """Of each side. Two triangles that meet share an edge."""
        keys = np.sort(self.side_ends, axis=1) @ (len(self.points), 1)
        return np.unique(keys, return_inverse=True)[1].reshape(-1, 3)

    @cached_property
    def edges(self) -> Indices:
        return self.side_ends[np.unique(self.edge_numbers, return_index=True)[1]]

    @cached_property
    def boundary_sides(self) -> Indices:
        numbers = self.edge_numbers.ravel()
        return np.flatnonzero(np.bincount(numbers)[numbers] == 1)

    @cached_property
    def shared_sides(self) -> Indices:
        """Rows of the two sides of each inner edge. They run in opposite senses."""
        numbers = self.edge_numbers.ravel()
        inner = np.flatnonzero(np.bincount(numbers)[numbers] == 2)
        return inner[numbers[inner].argsort(kind="stable")].reshape(-1, 2)

    @cached_property
    def six_nodes(self) -> Indices:
        """The corners of each triangle and then the middles of its sides, which are numbered after the points."""
        return np.concatenate((self.triangles, len(self.points) + self.edge_numbers), axis=1)

    def parted_at_wall(self, toe: float) -> "Mesh":
        """With points of its own for the soil behind the wall, all the way down to the toe, which is shared."""
        on_wall = (np.abs(self.points[:, 0]) < TOUCHING) & (self.points[:, 1] < toe - TOUCHING)
        twin = on_wall[self.triangles] & (self.centroids[:, :1] < 0)
        used, triangles = np.unique(self.triangles + twin * len(self.points), return_inverse=True)
        return Mesh(self.points[used % len(self.points)], triangles.reshape(-1, 3))
