"""Interfaces between the soil and a rigid body that moves across and down."""

from dataclasses import dataclass, replace

import numpy as np

from solvers.fe.elements import Elements
from solvers.fe.interface import Friction
from solvers.fe.parts import Part
from solvers.model.profile import Array, Indices


@dataclass(frozen=True, eq=False)
class Parting(Friction):
    """Adhesion fades as a gap opens, so that a block which lifts keeps no grip on the soil under it."""

    parted_at: float
    """The gap that leaves no adhesion, m."""

    def updated(self, state: Array, strain: Array) -> Array:
        held = np.clip(1 - state[2] / self.parted_at, 0.0, 1.0)
        return Friction.updated(replace(self, adhesion=self.adhesion * held), state, strain)


def contact_part(elements: Elements, sides: Indices, lengths: Array, law: Friction) -> Part:
    """A point at each node of some sides. The body's two freedoms follow the soil's, and it slides down or forwards."""
    nodes, body = elements.side_nodes(sides).ravel(), elements.places.size
    into_soil = -elements.mesh.normals.reshape(-1, 2)[sides].repeat(3, axis=0)
    axes = np.stack((into_soil, np.abs(into_soil[:, ::-1])), axis=1)
    freedoms = np.column_stack((0 * nodes + body, 0 * nodes + body + 1, 2 * nodes, 2 * nodes + 1))
    return Part(freedoms, np.concatenate((axes, -axes), axis=2)[:, None], lengths.reshape(-1, 1), law)
