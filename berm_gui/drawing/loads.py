"""The surcharges and line loads of a cross-section, as they were entered."""

import numpy as np

from berm_gui.drawing.shapes import Point
from berm_gui.drawing.sketch import ABOVE, ABOVE_LEFT, ABOVE_RIGHT, BELOW, LEFT, RIGHT, Sketch
from berm_gui.drawing.styles import Role
from solvers.model.loads import Surcharge
from solvers.model.situation import Situation

_ARROW, _PITCH = 12, 16


def draw_loads(sketch: Sketch, situation: Situation) -> None:
    for surcharge in situation.section.surcharges:
        _surcharge(sketch, situation, surcharge)
    for load in situation.section.line_loads:
        side = -1 if load.force >= 0 else 1
        tip, tail = (sketch.frame.shifted((0.0, load.depth), side * across, 0) for across in (4, 44))
        sketch.segments(Role.GROUND, [(*tail, *tip)])
        sketch.area(Role.INK, sketch.around(tip, [(0, 0), (side * 9, -4), (side * 9, 4)]))
        sketch.label(Role.INK, f"{abs(load.force):g} kN/m", [tail], [LEFT if side < 0 else RIGHT, BELOW, ABOVE])


def _surcharge(sketch: Sketch, situation: Situation, load: Surcharge) -> None:
    frame, in_front = sketch.frame, load.side == "front"
    side, edge = (1, frame.right) if in_front else (-1, -frame.left)
    far = edge if load.width is None else min(load.offset + load.width, edge)

    def foot(distance: float) -> Point:
        return side * distance, float(np.interp(distance, *situation.ground)) if in_front else 0.0

    text = f"{load.pressure:g} kPa"
    if far <= load.offset:
        corner = frame.shifted(foot(edge), 0, -_ARROW)
        sketch.label(Role.INK, f"{text} at {load.offset:g} m", [corner], [ABOVE_LEFT, ABOVE_RIGHT], gap=1)
        return
    count = min(max(round((far - load.offset) / frame.dot_x / _PITCH), 1), 100) + 1
    feet = [foot(distance) for distance in np.linspace(load.offset, far, count).tolist()]
    tails = [frame.shifted(point, 0, -_ARROW) for point in feet]
    arrow = [(0, -_ARROW), (0, 0), (-2.5, -5), (0, 0), (2.5, -5), (0, 0)]
    sketch.segments(Role.INK, np.vstack([sketch.around(point, arrow) for point in feet]))
    sketch.line(Role.INK, tails)
    sketch.label(Role.INK, text, [tails[count // 2], *tails], [ABOVE, ABOVE_LEFT, ABOVE_RIGHT], gap=1)
