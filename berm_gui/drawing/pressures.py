"""Pressure diagrams, on the depth axis of the cross-section. Each pressure is drawn on the side that it pushes from."""

import math
from typing import NamedTuple

import numpy as np

from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.drawing.sketch import CENTRE, LEFT, RIGHT, Sketch, text_width
from berm_gui.drawing.styles import Role
from solvers.model.profile import Array, Profile
from solvers.model.situation import Situation
from solvers.results import WallPressures

_HEADROOM = 1.08


class Diagram(NamedTuple):
    """Outlines are rows of pressure and depth, with pressure from behind to the left of the wall and so negative."""

    title: str
    fill: Role
    outlines: tuple[tuple[Role, Array], ...]

    @property
    def reach(self) -> float:
        """A round half-width that holds the whole diagram, kPa."""
        return round_reach(max((float(abs(points[:, 0]).max()) for _, points in self.outlines), default=0.0))


def round_reach(peak: float) -> float:
    largest = max(1.0, peak * _HEADROOM)
    decade = 10.0 ** math.floor(math.log10(largest))
    return next(step * decade for step in (1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8, 10) if step * decade >= largest)


def diagrams(pressures: WallPressures) -> tuple[Diagram, ...]:
    behind_soil, front_soil = pressures.behind_soil, pressures.front_soil
    behind, front = behind_soil + pressures.behind_water, front_soil + pressures.front_water
    return (
        _both_sides("Effective", Role.SOIL_PRESSURE, behind_soil, front_soil),
        _both_sides("Water", Role.WATER_BODY, pressures.behind_water, pressures.front_water),
        _both_sides("Total", Role.SUMMED_PRESSURE, behind, front),
        Diagram("Net", Role.SUMMED_PRESSURE, _outline(Role.INK, pressures.net, -1)),
    )


def _both_sides(title: str, fill: Role, behind: Profile, front: Profile) -> Diagram:
    return Diagram(title, fill, _outline(Role.BEHIND_PRESSURE, behind, -1) + _outline(Role.INK, front, 1))


def _outline(role: Role, profile: Profile, side: int) -> tuple[tuple[Role, Array], ...]:
    depths, values = profile.outline()
    return ((role, np.column_stack([side * values, depths])),) if values.any() else ()


def in_total_stress(situation: Situation) -> bool:
    """Whether some soil beside the wall is undrained, so that its pressure is not an effective one."""
    return any(not side.drained[side.top < situation.toe].all() for side in (situation.front, situation.behind))


def pressure_figure(
    diagram: Diagram, situation: Situation, pivot_depth: float, frame: Frame, chosen_depth: float | None = None
) -> list[Shape]:
    sketch = Sketch(frame)
    name = "Soil" if diagram.title == "Effective" and in_total_stress(situation) else diagram.title
    title = f"{name}, kPa"
    if text_width(title) > frame.width:
        title = name
    sketch.label(Role.TITLE, title, [frame.from_dots(frame.width / 2, 10)], [CENTRE])
    heading = frame.from_dots(frame.width / 2, 26)
    sketch.label(Role.NOTE, "behind", [heading], [LEFT], gap=2)
    sketch.label(Role.NOTE, "front", [heading], [RIGHT], gap=2)
    for depth in (situation.formation, pivot_depth):
        sketch.level(Role.GUIDE, depth)
    for _, points in diagram.outlines:
        sketch.area(diagram.fill, points)
    for role, points in diagram.outlines:
        sketch.line(role, points)
    sketch.segments(Role.GROUND, [(0.0, 0.0, 0.0, situation.toe)])
    if chosen_depth is not None:
        sketch.level(Role.CHOSEN_DEPTH, chosen_depth)
    if diagram.outlines:
        _peaks(sketch, np.vstack([points for _, points in diagram.outlines]))
    else:
        sketch.label(Role.NOTE, "none", [(0.0, situation.toe / 3)], [CENTRE])
    return sketch.shapes


def _peaks(sketch: Sketch, points: Array) -> None:
    """Each figure stays on its own side of the wall, and outside the diagram if there is room."""
    sketch.keep_clear((0.0, sketch.frame.top), 1, sketch.frame.height)
    for side in (-1, 1):
        pressure, depth = points[(side * points[:, 0]).argmax()].tolist()
        if side * pressure >= 0.5:
            places = [(side, 0), (0, 1), (-side, 1), (side, 1)]
            sketch.label(Role.INK, f"{abs(pressure):.0f}", [(pressure, depth), (0.0, depth)], places, gap=2)
