"""From a state of the model to what an engineer reads: a point of the curve, stresses on the wall, and fields."""

from dataclasses import replace

import numpy as np

from solvers.fe.elements import SIDE_SHARES, Elements
from solvers.fe.results import Face, Fields
from solvers.fe.soil_law import PLASTIC_STRAIN
from solvers.fe.system import State
from solvers.model.profile import Array
from solvers.push.model import BASE, CONTACT, SOIL, Model
from solvers.push.results import PushPoint


def point_of(model: Model, state: State, deflection: float) -> PushPoint:
    contact, width = state.parts[CONTACT], model.ground.project.abutment.width
    force = model.parts[CONTACT].forces(contact, model.size)[model.across]
    uplift = contact[1] @ (model.contact_lengths * (model.faces != BASE))
    return PushPoint(deflection, float(force) * width, float(uplift) * width, 0.0 - float(state.displacement[-1]))


def face_of(model: Model, state: State, face: int) -> Face | None:
    contact, sides = state.parts[CONTACT], model.faces[::3] == face
    if not sides.any():
        return None

    def mean(values: Array) -> Array:
        return np.asarray(values.reshape(-1, 3)[sides] @ SIDE_SHARES)

    mobilised = mean(np.abs(contact[1])) / np.maximum(mean(model.friction.strength(contact)), 1e-9)
    depths = mean(model.contact_places[:, 1])
    return Face(depths, mean(contact[0]), 0 * depths, mean(contact[1]), mobilised)


def fields_of(model: Model, state: State) -> Fields:
    mesh = model.ground.elements.mesh
    soil = state.parts[SOIL].reshape(len(state.parts[SOIL]), -1, 3)
    return Fields(
        points=mesh.points,
        triangles=mesh.triangles,
        displacement=state.displacement[: mesh.points.size].reshape(-1, 2),
        stress=Elements.at_corners(soil[:4]),
        pore_pressure=np.zeros(mesh.triangles.shape),
        plastic_strain=soil[PLASTIC_STRAIN],
        wall_displacement=np.array([(depth, *state.displacement[-2:]) for depth in (0.0, model.ground.height)]),
    )


def step_between(model: Model, before: State, after: State) -> Fields:
    moved = fields_of(model, after._replace(displacement=after.displacement - before.displacement))
    return replace(moved, plastic_strain=moved.plastic_strain - before.parts[SOIL][PLASTIC_STRAIN].reshape(-1, 3))
