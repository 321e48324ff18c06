"""The skin of a berm that keeps its strength, so that a shallow slip of the face does not hide the wall's factor."""

from collections.abc import Callable

import numpy as np

from solvers.fe.model import SOIL, Model
from solvers.mesh.lines import TOUCHING, nearest_on_lines, sides
from solvers.model.profile import Array, Mask
from solvers.model.situation import Situation

_FLATTER = 0.9
"""The gradient under the skin, as a share of the weakened tan φ′."""
_THICKEST = 0.3
_UNDER_TOE = 0.1
"""Both are shares of the berm's height. A skin that thinned to nothing at the toe would slip there."""


def skin(model: Model, stage: Situation, factor: float) -> Mask:
    """The integration points in drained soil, near a face, above a slope which the weakened soil could hold."""
    site, ground = model.site, np.column_stack(stage.ground)
    points = site.elements.points.reshape(-1, 2)
    faces = sides(ground)[np.abs(np.diff(ground[:, 1])) > TOUCHING]
    if not len(faces):
        return np.zeros(len(points), dtype=bool)
    friction = np.tan(np.radians(site.by_element([soil.friction_angle or 0.0 for soil in site.soils]))).repeat(3)
    gradient = _FLATTER * friction / factor
    height = np.ptp(ground[:, 1])
    starts = ground[:, 1] + _UNDER_TOE * height
    steep = (points[:, 1:] < starts - gradient[:, None] * np.abs(points[:, :1] - ground[:, 0])).any(axis=1)
    shallow = nearest_on_lines(points, faces)[0].min(axis=1) < _THICKEST * height
    return np.asarray(steep & shallow & (site.in_front & site.present(stage) & (site.drained > 0)).repeat(3))


def sparing_face(model: Model, stage: Situation) -> Callable[[float], list[Array]]:
    """From a factor on strength to that on each part."""

    def factors(factor: float) -> list[Array]:
        each = [np.array(factor)] * len(model.parts)
        each[SOIL] = np.where(skin(model, stage, factor), 1.0, factor)
        return each

    return factors
