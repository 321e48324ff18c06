"""The soil and the water of a cross-section."""

from itertools import pairwise

import numpy as np

from berm_gui.drawing.shapes import Frame, Point
from berm_gui.drawing.sketch import ABOVE, ABOVE_LEFT, ABOVE_RIGHT, BELOW, CENTRE, LEFT, RIGHT, Sketch
from berm_gui.drawing.styles import SOIL_ROLES, Role
from solvers.model.profile import Array
from solvers.model.situation import Situation
from solvers.model.soil import Soil

_LONGEST_NAME = 24


def ground_line(situation: Situation, right: float) -> Array:
    """The ground in front, from the wall to `right` or the berm's toe, whichever is further."""
    x, z = situation.ground.x, situation.ground.z
    return np.array([*zip(x, z, strict=True), (max(right, x[-1]), z[-1])])


def _held_between(ground: Array, top: float, bottom: float) -> list[Point]:
    """The ground line, pressed flat wherever it leaves a band of depths."""
    corners = ground.tolist()
    points = [corners[0]]
    for (x0, z0), (x1, z1) in pairwise(corners):
        for level in (top, bottom) if z0 < z1 else (bottom, top):
            if (z0 - level) * (z1 - level) < 0:
                points.append((x0 + (x1 - x0) * (level - z0) / (z1 - z0), level))
        points.append((x1, z1))
    return [(x, min(max(z, top), bottom)) for x, z in points]


def _band(ground: Array, top: float, bottom: float) -> list[Point]:
    """The soil in front between two depths."""
    return [*_held_between(ground, top, bottom), (ground[-1, 0], bottom), (0.0, bottom)]


def _layer_depths(situation: Situation, frame: Frame) -> list[tuple[float, float]]:
    tops = [layer.top_depth for layer in situation.section.layers]
    return list(zip(tops, [*tops[1:], max(frame.bottom, tops[-1])], strict=True))


def _has_fill(situation: Situation) -> bool:
    berm = situation.section.berm
    return situation.has_berm and berm is not None and berm.fill is not None


def _fill_base(situation: Situation) -> float:
    """Formation as it is planned: unplanned excavation cuts into the ground beneath the fill."""
    section = situation.section
    planned = [stage.excavation_depth for stage in section.stages if stage.name == situation.stage]
    return (planned and planned[0]) or section.wall.retained_height


def draw_soil(sketch: Sketch, situation: Situation) -> None:
    frame = sketch.frame
    ground, left = ground_line(situation, frame.right), min(frame.left, 0.0)
    layers_from = _fill_base(situation) if _has_fill(situation) else 0.0
    boundaries = []
    for index, (top, bottom) in enumerate(_layer_depths(situation, frame)):
        front = _band(ground, max(top, layers_from), bottom) if bottom > layers_from else [(0.0, bottom)]
        sketch.area(SOIL_ROLES[index % len(SOIL_ROLES)], [(left, top), (0.0, top), *front, (left, bottom)])
        if index:
            boundaries.append((left, top, 0.0, top))
            boundaries += [(*a, *b) for a, b in pairwise(front) if a[1] == b[1] == top]
    if _has_fill(situation):
        sketch.area(Role.FILL, _band(ground, 0.0, layers_from))
    sketch.segments(Role.LAYER_BOUNDARY, boundaries)
    if situation.has_berm:
        sketch.segments(Role.GUIDE, [(0.0, situation.formation, situation.ground.x[-1], situation.formation)])


def name_soils(sketch: Sketch, situation: Situation) -> None:
    frame, section = sketch.frame, situation.section
    for layer, (top, bottom) in zip(section.layers, _layer_depths(situation, frame), strict=True):
        top, bottom = max(top, frame.top), min(bottom, frame.bottom)
        if top < bottom:
            # Thin layers go unnamed, since a name that spilled over would seem to be another's.
            room = bottom - top - 10 * frame.dot_y
            shares = (0.35, 0.5, 0.15, 0.65, 0.8, 0.0, 1.0) if room > 0 else ()
            depths = [top + 5 * frame.dot_y + share * room for share in shares]
            at = sketch.label(Role.TITLE, shortened(layer.name), [(frame.left, z) for z in depths], [RIGHT], gap=13)
            if at is not None and len(section.layers) > 1 and at[1] + 21 * frame.dot_y < bottom:
                sketch.label(Role.NOTE, _strength_text(layer), [frame.shifted(at, 0, 14.5)], [RIGHT], gap=0)
    if _has_fill(situation) and section.berm and section.berm.fill:
        feet = [(situation.ground.x[-1] * share, _fill_base(situation)) for share in (0.33, 0.5, 0.2)]
        sketch.label(Role.TITLE, shortened(section.berm.fill.name), feet, [ABOVE, ABOVE_RIGHT, CENTRE])


def _strength_text(soil: Soil) -> str:
    """As entered, without partial factors."""
    if soil.undrained:
        gradient = f" + {soil.undrained_strength_gradient:g}/m" if soil.undrained_strength_gradient else ""
        return f"su {soil.undrained_strength:.4g} kPa{gradient}"
    return f"φ′ {soil.friction_angle:g}°" + (f", c′ {soil.cohesion:g} kPa" if soil.cohesion else "")


def shortened(name: str, longest: int = _LONGEST_NAME) -> str:
    name = " ".join(name.split())
    return name if len(name) <= longest else name[: longest - 1] + "…"


def water_marks(situation: Situation, frame: Frame) -> dict[str, Point]:
    """Where each water table's symbol stands."""
    behind, in_front = situation.water.depth_behind, situation.water.depth_in_front
    if behind is None or in_front is None:
        return {}
    return {
        "water_behind": (min(frame.left + 26 * frame.dot_x, -24 * frame.dot_x), behind),
        "water_in_front": (max(frame.right - 24 * frame.dot_x, 24 * frame.dot_x), in_front),
    }


def draw_water(sketch: Sketch, situation: Situation) -> None:
    frame = sketch.frame
    for x, depth in water_marks(situation, frame).values():
        if x > 0 and depth < situation.ground.z.max():
            bed = _held_between(ground_line(situation, frame.right), depth, np.inf)
            sketch.area(Role.WATER_BODY, [*bed, (bed[-1][0], depth), (0.0, depth)])
        if depth > frame.bottom:
            corner = x, frame.bottom
            sketch.label(Role.WATER, f"Water at {depth:.2f} m ↓", [corner], [ABOVE_LEFT, ABOVE_RIGHT])
            continue
        sketch.segments(Role.WATER_TABLE, [(0.0, depth, frame.right if x > 0 else frame.left, depth)])
        sketch.area(Role.WATER, sketch.around((x, depth), [(0, 0), (-6, -10), (6, -10)]))
        sketch.segments(Role.WATER, sketch.around((x, depth), [(-7, 3), (7, 3), (-4, 6), (4, 6)]))
        sketch.keep_clear((x, depth), 7, 10)
        beside = [frame.shifted((x, depth), 0, down) for down in (-9, 10)]
        sketch.label(Role.WATER, f"{depth:.2f} m", beside, [LEFT if x > 0 else RIGHT, BELOW], gap=9)
