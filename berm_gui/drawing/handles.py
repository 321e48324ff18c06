"""The points of a cross-section that can be dragged, and the edit that dragging each one makes."""

import math

from berm_gui.drawing.section import pivot_mark
from berm_gui.drawing.shapes import Frame, Point, Shape
from berm_gui.drawing.sketch import Sketch
from berm_gui.drawing.soil import water_marks
from berm_gui.drawing.styles import Role
from solvers.model.fields import Number
from solvers.model.parsing import declaration_at
from solvers.model.problems import FieldPath
from solvers.model.section import Section
from solvers.model.situation import Situation
from solvers.results import MethodResult

HANDLE_NAMES = {
    "crest": "the berm's crest",
    "berm_toe": "the berm's toe",
    "wall_toe": "the wall's toe",
    "pivot": "the pivot",
    "water_behind": "the water behind",
    "water_in_front": "the water in front",
}

_LENGTH_STEP = 0.05
_ANGLE_STEP = 0.1


def handle_points(situation: Situation, result: MethodResult, frame: Frame) -> dict[str, Point]:
    section = situation.section
    points = {"wall_toe": (0.0, situation.toe)}
    if situation.prop_depth is None:
        points["pivot"] = pivot_mark(result, frame)
    # A stage may have ground and water of its own, which the section's fields do not move.
    if situation.stage is None:
        points |= water_marks(situation, frame)
        if section.berm is not None and section.berm.points is None:
            _, crest, toe = ((x, section.wall.retained_height - height) for x, height in section.berm.outline)
            points |= {"crest": crest, "berm_toe": toe}
    return points


def handle_shapes(points: dict[str, Point], frame: Frame, lit: str | None) -> list[Shape]:
    sketch = Sketch(frame)
    for name, point in points.items():
        sketch.ring(Role.HANDLE, point, 5.5 if name == lit else 4, fill=Role.HANDLE if name == lit else Role.PAPER)
    return sketch.shapes


def drag_changes(section: Section, name: str, point: Point) -> dict[FieldPath, float]:
    """The values that put a handle at a point, snapped and held in range. `section` is as it was before the drag."""
    x, depth = point
    wall, formation = section.wall, section.wall.retained_height
    if name == "crest":
        return _set(("berm", "height"), formation - depth, most=formation) | _set(("berm", "bench_width"), x)
    if name == "berm_toe":
        assert section.berm is not None
        bench, height = section.berm.outline[1]
        return _set(("berm", "slope_angle"), math.degrees(math.atan2(height, x - bench)), step=_ANGLE_STEP)
    if name == "pivot":
        return _set(("wall", "pivot_depth"), depth, least=formation + _LENGTH_STEP, most=wall.toe_depth)
    if name == "wall_toe":
        changes = _set(("wall", "embedment"), depth - formation, least=_LENGTH_STEP)
        if wall.pivot_depth is not None:
            changes["wall", "pivot_depth"] = min(wall.pivot_depth, round(formation + changes["wall", "embedment"], 10))
        return changes
    return _set(("water", name.replace("water", "depth")), depth)


def _set(
    path: FieldPath, value: float, *, least: float = 0.0, most: float = math.inf, step: float = _LENGTH_STEP
) -> dict[FieldPath, float]:
    declared = declaration_at(path)
    assert isinstance(declared, Number)
    snapped = round(max(round(value / step) * step, least, declared.low), 10)
    return {path: float(min(snapped, most, declared.high))}
