"""Net pressure, shear and bending moment down the wall, in its balanced state."""

from typing import NamedTuple

import numpy as np

from berm_gui.drawing.pressures import round_reach
from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.drawing.sketch import ABOVE_LEFT, ABOVE_RIGHT, BELOW, BELOW_LEFT, BELOW_RIGHT, CENTRE, LEFT, RIGHT, Sketch
from berm_gui.drawing.styles import Role
from solvers.model.profile import Array
from solvers.model.situation import Situation
from solvers.results import InternalForces, MethodResult

_ABOVE = 50
_CORNERS = (ABOVE_RIGHT, ABOVE_LEFT, BELOW_RIGHT, BELOW_LEFT)


class ForceDiagram(NamedTuple):
    """Positive values are drawn behind the wall, to the left: the side that pushes, or that is in tension."""

    title: str
    sides: tuple[str, str]
    depths: Array
    values: Array
    closes: bool
    """Whether equilibrium brings it to zero at the toe."""

    @property
    def reach(self) -> float:
        return round_reach(float(abs(self.values).max()))


def force_diagrams(forces: InternalForces) -> tuple[ForceDiagram, ...]:
    depths = forces.depths
    return (
        ForceDiagram("Net pressure, kPa", ("+ behind", "− front"), depths, forces.net_pressure, False),
        ForceDiagram("Shear, kN/m", ("+", "−"), depths, forces.shear, True),
        ForceDiagram(
            "Bending moment, kNm/m", ("+ back tension", "− front tension"), depths, forces.bending_moment, True
        ),
    )


def diagram_frame(reach: float, toe: float, width: float, height: float, below: float = 22) -> Frame:
    dot = toe / max(height - _ABOVE - below, height / 3)
    return Frame(-1.2 * reach, 1.2 * reach, -_ABOVE * dot, (height - _ABOVE) * dot, width, height)


def force_diagram_figure(diagram: ForceDiagram, situation: Situation, wall: MethodResult, frame: Frame) -> list[Shape]:
    sketch, toe = Sketch(frame), situation.toe
    sketch.label(Role.TITLE, diagram.title, [frame.from_dots(frame.width / 2, 10)], [CENTRE])
    for text, side in zip(diagram.sides, (LEFT, RIGHT), strict=True):
        sketch.label(Role.NOTE, text, [frame.from_dots(frame.width / 2, 26)], [side], gap=3)
    points = np.vstack([(0.0, 0.0), np.column_stack([-diagram.values, diagram.depths])])
    sketch.area(Role.SUMMED_PRESSURE, np.vstack([points, (0.0, toe)]))
    sketch.line(Role.INK, points)
    sketch.segments(Role.GROUND, [(0.0, 0.0, 0.0, toe)])
    if diagram.closes:
        sketch.label(Role.NOTE, f"{_signed(diagram.values[-1])} at the toe", [(0.0, toe)], [BELOW])
    sketch.keep_clear((0.0, toe / 2), 1, toe / 2 / frame.dot_y)
    for sign in (1, -1):
        _peak(sketch, diagram, sign)
    levels = {
        "Formation": situation.formation,
        f"Prop {_signed(wall.prop_force or 0.0)} kN/m": situation.prop_depth,
        "Length needed": wall.design_toe_depth,
    }
    for name, depth in levels.items():
        if depth is not None:
            sketch.level(Role.GUIDE, depth)
        if depth is not None and not diagram.closes:
            sketch.label(Role.NOTE, name, [(frame.left, depth), (frame.right, depth)], _CORNERS, gap=1)
    return sketch.shapes


def _peak(sketch: Sketch, diagram: ForceDiagram, sign: int) -> None:
    index = (sign * diagram.values).argmax()
    value, depth = float(diagram.values[index]), float(diagram.depths[index])
    if sign * value < 0.05:
        return
    sketch.ring(Role.INK, (-value, depth), 2, fill=Role.INK)
    sides = [(-sign, 0), (sign, 0), *_CORNERS]
    drawn = len(sketch.shapes)
    # A narrow diagram has room for the value alone.
    for text in (f"{_signed(value)} at {depth:.2f} m", _signed(value)):
        if len(sketch.shapes) == drawn:
            sketch.label(Role.INK, text, [(-value, depth), (0.0, depth)], sides, gap=5)


def _signed(value: float) -> str:
    return f"{value:z.1f}".replace("-", "−")
