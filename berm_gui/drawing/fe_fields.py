"""Contours and the deformed mesh of any finite element model of soil against a wall."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from berm_gui.drawing.contours import outlines_above
from berm_gui.drawing.field import Field, averaged_at_corners, field_figure
from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.drawing.sketch import Sketch
from berm_gui.drawing.styles import Role
from solvers.fe.results import Fields
from solvers.model.profile import Array

DEFORMED = "Deformed mesh"
_DRAWN_MOVEMENT = 0.06
"""The greatest movement is drawn at up to this share of the height in sight."""
_STRAIN_BANDS = 7
_LEAST_STRAIN = 1e-3
"""Per cent."""


class Scene(NamedTuple):
    """What a model adds to its fields."""

    near: Array
    """Points that the close view holds."""
    overlay: Callable[[Sketch], None] | None = None
    """Without it, the outline of the soil and the wall."""


class Contoured(NamedTuple):
    unit: str
    values: Callable[[Fields], Array]
    """At the corners of each triangle."""


def _smoothed(fields: Fields, values: Array) -> Array:
    """Soil with no pore pressure is kept apart, so that total stress is never averaged with effective."""
    shared = 2 * fields.triangles + fields.pore_pressure.any(axis=1, keepdims=True)
    return np.asarray(np.bincount(shared.ravel(), values.ravel())[shared] / np.bincount(shared.ravel())[shared])


def _stress(row: int, unit: str = "kPa, compression positive") -> Contoured:
    return Contoured(unit, lambda fields: _smoothed(fields, fields.stress[row]))


def _movement(fields: Fields) -> Array:
    return np.asarray(1000 * np.linalg.norm(fields.displacement, axis=1)[fields.triangles])


def _greatest_shear(fields: Fields) -> Array:
    across, down, shear = fields.stress[:3]
    return _smoothed(fields, np.hypot((across - down) / 2, shear))


def _plastic_strain(fields: Fields) -> Array:
    means = 100 * fields.plastic_strain.mean(axis=1)
    return averaged_at_corners(fields.points, fields.triangles, means, np.ones_like(means))


CONTOURS = {
    "Displacement": Contoured("mm", _movement),
    "Horizontal displacement": Contoured("mm, positive to the right", lambda f: 1000 * f.displacement[f.triangles, 0]),
    "Settlement": Contoured("mm, heave negative", lambda f: 1000 * f.displacement[f.triangles, 1]),
    "Horizontal stress": _stress(0),
    "Vertical stress": _stress(1),
    "Shear stress τxz": _stress(2, "kPa"),
    "Greatest shear stress": Contoured("kPa", _greatest_shear),
    "Pore pressure": Contoured("kPa, or 0 in undrained soil", lambda fields: fields.pore_pressure),
    "Plastic shear strain": Contoured("%", _plastic_strain),
}
VIEWS = (DEFORMED, *CONTOURS)


def fields_figure(
    fields: Fields, view: str, scene: Scene, width: float, height: float, *, whole: bool = False, mesh: bool = False
) -> tuple[Frame, list[Shape]]:
    """`view` is one of VIEWS."""
    holding = fields.points if whole else scene.near
    if view == DEFORMED:
        return _deformed_figure(fields, holding, width, height)
    unit, values_of = CONTOURS[view]
    values = values_of(fields)
    title, levels = f"{view}, {unit}", _strain_levels(values) if values_of is _plastic_strain else []
    if not values.any():
        title, levels = f"{view}: none anywhere", [0.0]
    field = Field(title, fields.points, fields.triangles, values, levels)
    overlay = scene.overlay or (lambda sketch: _outline(sketch, fields, 0.0, Role.GROUND, Role.CHOSEN))
    return field_figure(field, width, height, holding=holding, mesh=mesh, overlay=overlay)


def _round_numbers_below(top: float, count: int) -> list[float]:
    """Of 1, 2, 5, 10 and so on, rising."""
    decade = math.floor(math.log10(top))
    numbers = [size * 10.0**power for power in range(decade - count, decade + 1) for size in (1, 2, 5)]
    return [number for number in numbers if number <= top][-count:]


def _strain_levels(values: Array) -> list[float]:
    # Strain gathers at corners, where even bands would be spent.
    return _round_numbers_below(max(float(values.max()) / 2, _LEAST_STRAIN), _STRAIN_BANDS)


def magnification(fields: Fields, height_in_sight: float) -> float:
    moves = np.vstack((fields.displacement[fields.triangles.ravel()], fields.wall_displacement[:, 1:]))
    greatest = max(float(np.linalg.norm(moves, axis=1).max()), 1e-5)
    return _round_numbers_below(max(_DRAWN_MOVEMENT * height_in_sight / greatest, 1.0), 1)[0]


def _deformed_figure(fields: Fields, holding: Array, width: float, height: float) -> tuple[Frame, list[Shape]]:
    times = magnification(fields, float(np.ptp(holding[:, 1])))
    drawn = "true scale" if times == 1 else f"{times:g} times true size"
    moved = fields.points + times * fields.displacement
    field = Field(f"Displacement, mm, drawn at {drawn}", moved, fields.triangles, _movement(fields))

    def overlay(sketch: Sketch) -> None:
        _outline(sketch, fields, 0.0, Role.BEHIND_PRESSURE, Role.BEHIND_PRESSURE)
        _outline(sketch, fields, times, Role.INK, Role.CHOSEN)

    return field_figure(field, width, height, holding=holding, mesh=True, overlay=overlay)


def _outline(sketch: Sketch, fields: Fields, times: float, soil: Role, wall: Role) -> None:
    corners = (fields.points + times * fields.displacement)[fields.triangles]
    for loop in outlines_above(corners, np.ones(fields.triangles.shape), 0.0):
        sketch.line(soil, np.vstack((loop, loop[:1])))
    depths, moves = fields.wall_displacement[:, 0], fields.wall_displacement[:, 1:]
    sketch.line(wall, np.column_stack((np.zeros_like(depths), depths)) + times * moves)
