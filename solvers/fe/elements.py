"""Six-node triangles on a mesh. With three integration points they do not lock (Sloan and Randolph, 1982)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.mesh.mesh import Mesh
from solvers.model.profile import Array, Indices

_POINTS = (1 + 3 * np.eye(3)) / 6
"""The area coordinates of the integration points, each nearest to the corner of its number."""
_NEXT = [1, 2, 0]
SIDE_SHARES = np.array((1, 4, 1)) / 6


@dataclass(frozen=True, eq=False)
class Elements:
    mesh: Mesh

    @property
    def nodes(self) -> Indices:
        return self.mesh.six_nodes

    @cached_property
    def places(self) -> Array:
        """Of each node."""
        return np.concatenate((self.mesh.points, self.mesh.points[self.mesh.edges].mean(axis=1)))

    @cached_property
    def points(self) -> Array:
        """Where each element is integrated."""
        return np.asarray(_POINTS @ self.mesh.corners)

    @cached_property
    def weights(self) -> Array:
        """The area that each integration point stands for."""
        return np.outer(self.mesh.areas, np.full(3, 1 / 3))

    @cached_property
    def shapes(self) -> Array:
        """A row for each integration point and a column a node."""
        return np.concatenate((_POINTS * (2 * _POINTS - 1), 4 * _POINTS * _POINTS[:, _NEXT]), axis=1)

    @cached_property
    def gradients(self) -> Array:
        """By element, integration point, direction and node."""
        linear, at = self.mesh.gradients.transpose(0, 2, 1)[:, None], _POINTS[:, None]
        middles = 4 * (at * linear[..., _NEXT] + at[..., _NEXT] * linear)
        return np.concatenate(((4 * at - 1) * linear, middles), axis=3)

    @staticmethod
    def at_corners(values: Array) -> Array:
        """From the integration points, in the last axis."""
        return np.asarray(values @ np.linalg.inv(_POINTS))

    @cached_property
    def freedoms(self) -> Indices:
        """Each node moves across, as 2 × node, and down."""
        return (2 * self.nodes[..., None] + (0, 1)).reshape(len(self.nodes), -1)

    def strain_matrices(self) -> Array:
        """From an element's freedoms to εx, εz and γ at each of its points."""
        across, down = self.gradients[:, :, 0], self.gradients[:, :, 1]
        matrices = np.zeros((*across.shape[:2], 3, self.freedoms.shape[1]))
        matrices[:, :, 0, ::2] = matrices[:, :, 2, 1::2] = -across
        matrices[:, :, 1, 1::2] = matrices[:, :, 2, ::2] = -down
        return matrices

    def side_nodes(self, sides: Indices) -> Indices:
        """From start to end of each."""
        return np.asarray(self.nodes[sides[:, None] // 3, np.array(((0, 3, 1), (1, 4, 2), (2, 5, 0)))[sides % 3]])

    def side_weights(self, sides: Indices) -> Array:
        """The length that each node of a side stands for."""
        return np.outer(self.mesh.side_lengths.ravel()[sides], SIDE_SHARES)

    def weight_loads(self, unit_weights: Array) -> Array:
        """On each freedom, from a unit weight at each integration point."""
        return self._gathered(2 * self.nodes + 1, (unit_weights * self.weights) @ self.shapes)

    def pressure_loads(self, sides: Indices, pressures: Array, surcharges: Array | float = 0.0) -> Array:
        """On each freedom, from values at each node of some sides. A surcharge acts downwards, on the plan area."""
        normals, weights = self.mesh.normals.reshape(-1, 1, 2)[sides], self.side_weights(sides)
        pushes = -(pressures * weights)[..., None] * normals
        pushes[..., 1] -= surcharges * weights * normals[..., 1]
        return self._gathered(2 * self.side_nodes(sides)[..., None] + (0, 1), pushes)

    def pore_loads(self, pore: Array) -> Array:
        """On each freedom, from the water at each integration point, so that the soil need carry only the rest."""
        return self._gathered(self.freedoms, np.einsum("eq,eqxn->enx", pore * self.weights, self.gradients))

    def _gathered(self, freedoms: Indices, values: Array) -> Array:
        return np.bincount(freedoms.ravel(), values.ravel(), self.places.size).astype(float)
