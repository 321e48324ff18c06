"""Scales for figures on paper. On screen, the plots draw their own."""

import math

from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.drawing.sketch import BELOW, CENTRE, LEFT, Sketch
from berm_gui.drawing.styles import Role

_MOST_STEPS = 10
DEPTH_AXIS_WIDTH = 48


def depth_panel(beside: Frame, deepest: float) -> tuple[Frame, list[Shape]]:
    frame = Frame(0, 1, beside.top, beside.bottom, DEPTH_AXIS_WIDTH, beside.height)
    return frame, depth_axis(frame, deepest)


def depth_axis(frame: Frame, deepest: float) -> list[Shape]:
    sketch = Sketch(frame)
    decade = 10.0 ** math.floor(math.log10(deepest / _MOST_STEPS))
    step = next(size * decade for size in (1, 2, 5, 10) if size * decade * _MOST_STEPS >= deepest)
    x, tick = frame.right - 8 * frame.dot_x, 4 * frame.dot_x
    depths = [index * step for index in range(int(deepest / step + 1e-9) + 1)]
    sketch.segments(Role.INK, [(x, 0.0, x, deepest), *((x - tick, z, x, z) for z in depths)])
    sketch.label(Role.TITLE, "z, m", [frame.from_dots(frame.width / 2, 10)], [CENTRE])
    for z in depths:
        sketch.label(Role.INK, f"{z:g}", [(x, z)], [LEFT], gap=6)
    return sketch.shapes


def pressure_axis(frame: Frame, reach: float) -> list[Shape]:
    """Along the foot of a diagram that has the wall at zero."""
    sketch = Sketch(frame)
    y, tick = frame.bottom - 22 * frame.dot_y, 4 * frame.dot_y
    marks = [share * reach for share in (0, -1, 1, -0.5, 0.5)]
    sketch.segments(Role.INK, [(-reach, y, reach, y), *((x, y, x, y + tick) for x in marks)])
    for x in marks[:3]:
        sketch.label(Role.INK, f"{abs(x):g}", [(x, y), (0.85 * x, y)], [BELOW], gap=6)
    return sketch.shapes
