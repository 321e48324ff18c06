"""The critical slip circles, on a section wide enough to hold them."""

import numpy as np

from berm_gui.drawing.loads import draw_loads
from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.drawing.sketch import ABOVE, ABOVE_RIGHT, BELOW, BELOW_LEFT, BELOW_RIGHT, LEFT, RIGHT, Sketch
from berm_gui.drawing.soil import draw_soil, draw_water, ground_line, name_soils
from berm_gui.drawing.styles import Role
from berm_gui.text.wording import factor_text
from solvers.results import CaseResult, SlipCircle

_MARGIN = 36
_HALF_WALL = 2


def named_circles(case: CaseResult) -> dict[str, SlipCircle]:
    circles = {"Berm face": case.face_circle, "Overall slip": case.overall_circle}
    return {name: circle for name, circle in circles.items() if circle is not None}


def circles_frame(case: CaseResult, width: float, height: float) -> Frame:
    """The largest equal scale that holds the wall, the berm and the arcs. A centre may lie outside it."""
    situation = case.situation
    corners = [(-situation.toe / 2, 0.0), (float(situation.ground.x[-1]), situation.toe)]
    points = np.vstack([corners, *(circle.arc for circle in named_circles(case).values())])
    (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    if case.overall_circle is not None:
        top = min(top, max(case.overall_circle.centre[1], -situation.toe / 2))
    spans = (right - left, width), (bottom - top, height)
    dot = max(span / max(room - 2 * _MARGIN, room / 3) for span, room in spans)
    left, top = (left + right - width * dot) / 2, (top + bottom - height * dot) / 2
    return Frame(left, left + width * dot, top, top + height * dot, width, height)


def circles_figure(case: CaseResult, frame: Frame) -> list[Shape]:
    sketch, situation = Sketch(frame), case.situation
    draw_soil(sketch, situation)
    draw_water(sketch, situation)
    sketch.line(Role.GROUND, ground_line(situation, frame.right))
    sketch.line(Role.GROUND, [(frame.left, 0.0), (0.0, 0.0)])
    half, toe = _HALF_WALL * frame.dot_x, situation.toe
    sketch.area(Role.INK, [(-half, 0.0), (half, 0.0), (half, toe), (-half, toe)])
    sketch.keep_clear((0.0, toe / 2), _HALF_WALL + 2, toe / 2 / frame.dot_y)
    for name, circle in named_circles(case).items():
        sketch.line(Role.FACE_CIRCLE, circle.arc)
        along = [(x, z) for x, z in circle.arc[[len(circle.arc) * share // 8 for share in (4, 5, 3, 6, 2)]].tolist()]
        sides = [BELOW, BELOW_RIGHT, BELOW_LEFT] if circle is case.overall_circle else [ABOVE_RIGHT, BELOW_LEFT]
        sketch.label(Role.FACE_CIRCLE, f"{name} {factor_text(circle.factor)}", along, sides, gap=6)
    draw_loads(sketch, situation)
    if (overall := case.overall_circle) is not None:
        sketch.segments(Role.GUIDE, [(*overall.centre, *end) for end in overall.arc[[0, -1]].tolist()])
        sketch.ring(Role.INK, overall.centre, 2.5)
        sketch.label(Role.INK, f"R = {overall.radius:.2f} m", [overall.centre], [ABOVE, RIGHT, LEFT, BELOW], gap=6)
    name_soils(sketch, situation)
    return sketch.shapes
