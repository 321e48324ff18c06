"""The skin of a berm that keeps its strength, so that a shallow slip of the face does not hide the wall's factor."""

import numpy as np

from solvers.fe.model import Model
from solvers.mesh.lines import TOUCHING, nearest_on_lines, sides
from solvers.model.profile import Mask
from solvers.model.situation import Situation

THICKNESSES = (0.3, 0.45, 0.65)
"""As shares of the berm's height. Each is tried only if the berm slips under the one before."""
_FLATTER = 0.9
"""The gradient under the skin, as a share of the weakened tan φ′."""
_THINNER_AT_TOE = 0.2
"""As a share of the berm's height. A skin that thinned to nothing at the toe would slip there."""


def skin(model: Model, stage: Situation, factor: float, thickness: float) -> Mask:
    """The integration points in drained soil, near a face, above a slope which the weakened soil could hold."""
    site, ground = model.site, np.column_stack(stage.ground)
    points = site.elements.points.reshape(-1, 2)
    faces = sides(ground)[np.abs(np.diff(ground[:, 1])) > TOUCHING]
    if not len(faces):
        return np.zeros(len(points), dtype=bool)
    friction = np.tan(np.radians(site.by_element([soil.friction_angle or 0.0 for soil in site.soils]))).repeat(3)
    gradient = _FLATTER * friction / factor
    height = np.ptp(ground[:, 1])
    starts = ground[:, 1] + thickness - _THINNER_AT_TOE * height
    steep = (points[:, 1:] < starts - gradient[:, None] * np.abs(points[:, :1] - ground[:, 0])).any(axis=1)
    shallow = nearest_on_lines(points, faces)[0].min(axis=1) < thickness
    return np.asarray(steep & shallow & (site.in_front & site.present(stage) & (site.drained > 0)).repeat(3))
