"""The points of a cross-section that can be dragged, and the edit that dragging each one makes."""

import math
from typing import Any

from berm_gui.drawing.loads import line_load_tail, prop_end
from berm_gui.drawing.outline import nearest_on_outline
from berm_gui.drawing.section import pivot_mark
from berm_gui.drawing.shapes import Frame, Point, Shape
from berm_gui.drawing.sketch import Sketch
from berm_gui.drawing.soil import water_marks
from berm_gui.drawing.styles import Role
from solvers.model.fields import Number, Points
from solvers.model.parsing import declaration_at
from solvers.model.problems import FieldPath
from solvers.model.section import Section
from solvers.model.situation import Situation
from solvers.results import MethodResult

Changes = dict[FieldPath, Any]

# A handle is named by its kind, and by its row if it belongs to a list: "layer:2".
_KINDS = {
    "crest": "the berm's crest",
    "berm_toe": "the berm's toe",
    "point": "a point of the berm",
    "wall_toe": "the wall's toe",
    "pivot": "the pivot",
    "prop": "the prop",
    "line_load": "a line load",
    "layer": "the top of a layer",
    "water_behind": "the water behind",
    "water_in_front": "the water in front",
}

_OUTLINE: FieldPath = ("berm", "points")
_LENGTH_STEP = 0.05
_ANGLE_STEP = 0.1
_THINNEST_LAYER = 8
"""In dots. Closer handles could not be told apart until the view is zoomed."""


def handle_kind(name: str) -> str:
    return name.partition(":")[0]


def handle_title(name: str) -> str:
    return _KINDS[handle_kind(name)]


def _row(name: str) -> int | None:
    row = name.partition(":")[2]
    return int(row) if row else None


def handle_points(situation: Situation, result: MethodResult | None, frame: Frame) -> dict[str, Point]:
    section = situation.section
    points = {"wall_toe": (0.0, situation.toe)}
    if result is not None and not situation.prop_depths:
        points["pivot"] = pivot_mark(result, frame)
    for index, depth in enumerate(situation.prop_depths):
        points[f"prop:{index}"] = prop_end(depth, frame)
    for index, load in enumerate(section.line_loads):
        points[f"line_load:{index}"] = line_load_tail(load, frame)
    for index, layer in enumerate(section.layers[1:], start=1):
        if layer.top_depth - section.layers[index - 1].top_depth >= _THINNEST_LAYER * frame.dot_y:
            points[f"layer:{index}"] = frame.left + 7 * frame.dot_x, layer.top_depth
    return points | _water_handles(situation, frame) | _berm_handles(situation)


def _water_handles(situation: Situation, frame: Frame) -> dict[str, Point]:
    """Where the stage shown has water of its own, that is what moves."""
    points = {}
    for name, point in water_marks(situation, frame).items():
        stages = enumerate(situation.section.stages)
        own = [
            i for i, stage in stages if stage.name == situation.stage and getattr(stage, _stage_key(name)) is not None
        ]
        points[f"{name}:{own[0]}" if own else name] = point
    return points


def _stage_key(kind: str) -> str:
    return kind.replace("water", "water_depth")


def _berm_handles(situation: Situation) -> dict[str, Point]:
    section = situation.section
    if section.berm is None or (situation.stage is not None and not situation.has_berm):
        return {}
    corners = [(x, section.wall.retained_height - height) for x, height in section.berm.outline]
    if section.berm.points is None:
        return {"crest": corners[1], "berm_toe": corners[2]}
    return {f"point:{index}": corner for index, corner in enumerate(corners)}


def handle_shapes(points: dict[str, Point], frame: Frame, lit: str | None) -> list[Shape]:
    sketch = Sketch(frame)
    for name, point in points.items():
        sketch.ring(Role.HANDLE, point, 5.5 if name == lit else 4, fill=Role.HANDLE if name == lit else Role.PAPER)
    return sketch.shapes


def drag_changes(section: Section, name: str, point: Point) -> Changes:
    """The values that put a handle at a point, snapped and held in range. `section` is as it was before the drag."""
    x, depth = point
    wall, formation = section.wall, section.wall.retained_height
    match handle_kind(name), _row(name):
        case "crest", _:
            return _set(("berm", "height"), formation - depth, most=formation) | _set(("berm", "bench_width"), x)
        case "berm_toe", _:
            assert section.berm is not None
            bench, height = section.berm.outline[1]
            return _set(("berm", "slope_angle"), math.degrees(math.atan2(height, x - bench)), step=_ANGLE_STEP)
        case "point", int(row):
            return _moved_corner(section, row, (x, formation - depth))
        case "pivot", _:
            return _set(("wall", "pivot_depth"), depth, least=formation + _LENGTH_STEP, most=wall.toe_depth)
        case "wall_toe", _:
            changes = _set(("wall", "embedment"), depth - formation, least=_LENGTH_STEP)
            if wall.pivot_depth is not None:
                toe = round(formation + changes["wall", "embedment"], 10)
                changes["wall", "pivot_depth"] = min(wall.pivot_depth, toe)
            return changes
        case "prop", int(row):
            return _set(("props", row, "depth"), depth, most=formation - _LENGTH_STEP)
        case "line_load", int(row):
            return _set(("line_loads", row, "depth"), depth, most=wall.toe_depth)
        case "layer", int(row):
            tops = [*(layer.top_depth for layer in section.layers), math.inf]
            least, most = tops[row - 1] + _LENGTH_STEP, tops[row + 1] - _LENGTH_STEP
            return _set(("layers", row, "top_depth"), depth, least=least, most=most)
        case kind, int(row):
            return _set(("stages", row, _stage_key(kind)), depth)
    return _set(("water", name.replace("water", "depth")), depth)


def _moved_corner(section: Section, row: int, to: Point) -> Changes:
    """The first corner stays on the wall, the last on formation, and each between its neighbours."""
    assert section.berm is not None
    points = [list(point) for point in section.berm.outline]
    last = row == len(points) - 1
    if row:
        least = points[row - 1][0] or _LENGTH_STEP
        points[row][0] = snapped(to[0], least, math.inf if last else points[row + 1][0])
    if not last:
        points[row][1] = snapped(to[1], 0.0, section.wall.retained_height)
    return {_OUTLINE: points}


def corner_added(section: Section, near: Point, reach: float = math.inf) -> Changes | None:
    """A new corner on the berm's outline, if that passes within `reach`. A trapezoid becomes points."""
    declared = declaration_at(_OUTLINE)
    assert isinstance(declared, Points)
    if section.berm is None or len(outline := list(dict.fromkeys(section.berm.outline))) not in range(2, declared.most):
        return None
    target = near[0], section.wall.retained_height - near[1]
    index, corner = nearest_on_outline(outline, target)
    if math.dist(corner, target) > reach or min(math.dist(corner, other) for other in outline) < _LENGTH_STEP:
        return None
    outline.insert(index, corner)
    fill = section.berm.model_dump(mode="json", include={"fill"}, exclude_none=True)
    return {("berm",): fill | {"points": [list(point) for point in outline]}}


def corner_removed(section: Section, name: str | None) -> Changes | None:
    """None unless the handle is a corner between the wall and the berm's toe."""
    if name is None or handle_kind(name) != "point" or section.berm is None:
        return None
    points, row = section.berm.outline, _row(name)
    if row in (0, len(points) - 1):
        return None
    return {_OUTLINE: [list(point) for index, point in enumerate(points) if index != row]}


def snapped(value: float, least: float, most: float, step: float = _LENGTH_STEP) -> float:
    return float(min(max(round(round(value / step) * step, 10), least), most))


def _set(
    path: FieldPath, value: float, *, least: float = 0.0, most: float = math.inf, step: float = _LENGTH_STEP
) -> Changes:
    declared = declaration_at(path)
    assert isinstance(declared, Number)
    return {path: snapped(value, max(round(least, 10), declared.low), min(round(most, 10), declared.high), step)}
