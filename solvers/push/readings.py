"""From a state of the model to what an engineer reads: a point of the curve, stresses on the wall, and fields."""

from dataclasses import replace

import numpy as np

from solvers.fe.elements import Elements
from solvers.fe.readings import face_along
from solvers.fe.results import Face, Fields
from solvers.fe.soil_law import PLASTIC_STRAIN
from solvers.fe.system import State
from solvers.push.model import BASE, CONTACT, SOIL, Model
from solvers.push.results import PushPoint


def point_of(model: Model, state: State, deflection: float) -> PushPoint:
    contact, width = state.parts[CONTACT], model.ground.project.abutment.width
    force = model.parts[CONTACT].forces(contact, model.size)[model.across]
    uplift = contact[1] @ (model.contact_lengths * (model.faces != BASE))
    return PushPoint(deflection, float(force) * width, float(uplift) * width, 0.0 - float(state.displacement[-1]))


def face_of(model: Model, state: State, face: int) -> Face | None:
    sides, depths = np.flatnonzero(model.faces[::3] == face), model.contact_places[:, 1]
    if not len(sides):
        return None
    return face_along(sides, depths, state.parts[CONTACT], model.friction, np.zeros_like(depths))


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
