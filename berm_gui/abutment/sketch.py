"""The block and its backfill to scale, with a slip surface. Depths run down from the top of the face."""

from collections.abc import Sequence

import numpy as np

from berm_gui.drawing.chart_figure import box
from berm_gui.drawing.shapes import Frame, Point, Shape
from berm_gui.drawing.sketch import ABOVE, ABOVE_LEFT, BELOW_RIGHT, CENTRE, LEFT, RIGHT, Sketch
from berm_gui.drawing.styles import Role
from solvers.abutment.inputs import Abutment, BearingSoil, Block
from solvers.model.profile import Array
from solvers.push.inputs import extent

_BEHIND, _BEYOND, _ABOVE, _BELOW = 150, 16, 48, 84
"""The dots kept for lettering around the block and its slip surface."""
_ARROW, _PITCH = 12, 18


def abutment_figure(
    project: Abutment, surface: Sequence[Point], name: str, width: float, height: float, *, sliced: bool = False
) -> tuple[Frame, list[Shape]]:
    frame = fitted_frame(project.abutment, surface, width, height)
    return frame, abutment_shapes(project, surface, name, frame, sliced=sliced)


def back_of(block: Block) -> float:
    """Without a thickness the block is drawn as a thin wall, and not dimensioned."""
    return -(block.thickness or 0.12 * block.height)


def abutment_shapes(
    project: Abutment, surface: Sequence[Point], name: str, frame: Frame, *, sliced: bool = False
) -> list[Shape]:
    """`name` labels the surface. If `sliced`, its points are the corners of slices."""
    sketch, back = Sketch(frame), back_of(project.abutment)
    _draw_ground(sketch, project, back)
    if surface:
        _draw_surface(sketch, np.array(surface), name, sliced)
    _draw_block(sketch, project, back)
    _name_soils(sketch, project)
    return sketch.shapes


def fitted_frame(block: Block, surface: Sequence[Point], width: float, height: float) -> Frame:
    left, right = back_of(block), max((x for x, _ in surface), default=3 * block.height)
    top, bottom = -block.top_depth, max((depth for _, depth in surface), default=block.height)
    across, down = max(width - _BEHIND - _BEYOND, 20), max(height - _ABOVE - _BELOW, 20)
    dot = max((right - left) / across, (bottom - top) / down)
    left -= (_BEHIND + (across - (right - left) / dot) / 2) * dot
    top -= (_ABOVE + (down - (bottom - top) / dot) / 3) * dot
    return Frame(left, left + width * dot, top, top + height * dot, width, height)


def backfill_boundary(project: Abutment, top: float) -> list[Point]:
    """Where a zone of backfill meets the natural soil, up to the depth `top`."""
    zone = extent(project).zone
    assert zone is not None
    length, depth = zone
    return [(0.0, min(depth, project.abutment.height)), (0.0, depth), (length, depth), (length, top)]


def _draw_ground(sketch: Sketch, project: Abutment, back: float) -> None:
    frame, ground, foot = sketch.frame, -project.abutment.top_depth, project.abutment.height
    around = Role.SOIL_A if project.natural_soil is None else Role.SOIL_C
    sketch.area(around, box(back, ground, frame.right, frame.bottom))
    sketch.area(around, box(frame.left, foot, back, frame.bottom))
    if project.natural_soil is not None:
        boundary = backfill_boundary(project, ground)
        for role in (Role.PAPER, Role.FILL):
            sketch.area(role, [*boundary, (0.0, ground)])
        sketch.line(Role.BEHIND_PRESSURE, boundary)
    if project.active_side is None:
        sketch.line(Role.GROUND, [(frame.left, foot), (back, foot), (back, ground), (frame.right, ground)])
    else:
        sketch.area(Role.SOIL_B, box(frame.left, ground, back, foot))
        sketch.level(Role.GROUND, ground)
        _draw_surcharge(sketch, project.active_side, frame.left, back, ground)
    _draw_surcharge(sketch, project.backfill, 0.0, frame.right, ground)


def _draw_surcharge(sketch: Sketch, soil: BearingSoil, start: float, end: float, ground: float) -> None:
    if soil.surcharge:
        count = max(round((end - start) / sketch.frame.dot_x / _PITCH), 0) + 2
        feet = np.column_stack([np.linspace(start, end, count), np.full(count, ground)])
        arrow = sketch.around((0.0, 0.0), [(0, -_ARROW), (0, 0), (-2.5, -5), (0, 0), (2.5, -5), (0, 0)])
        sketch.segments(Role.INK, (feet[:, None] + arrow).reshape(-1, 2))
        tails = ground - _ARROW * sketch.frame.dot_y
        sketch.line(Role.INK, [(start, tails), (end, tails)])
        sketch.label(Role.INK, f"q = {soil.surcharge:g} kPa", [((start + end) / 2, tails)], [ABOVE], gap=1)


def _draw_surface(sketch: Sketch, points: Array, name: str, sliced: bool) -> None:
    reach = float(points[-1, 0])
    sketch.area(Role.CHOSEN_WEDGE, np.vstack([[(0.0, 0.0)], points]))
    if sliced:
        sketch.segments(Role.PASSIVE_SLIP, [(x, 0.0, x, z) for x, z in points.tolist()])
    sketch.line(Role.CHOSEN, points)
    below = float(points[:, 1].max()) + 16 * sketch.frame.dot_y
    sketch.segments(Role.GUIDE, [(reach, 0.0, reach, below)])
    sketch.dimension(f"{reach:.2f} m", (0.0, below), (reach, below), [CENTRE])
    along = [
        (share * reach, float(np.interp(share * reach, *points.T)) + 6 * sketch.frame.dot_y)
        for share in (0.7, 0.6, 0.5, 0.4)
    ]
    sketch.label(Role.CHOSEN, name, [*along, (reach / 2, sketch.frame.top)], [BELOW_RIGHT])


def _draw_block(sketch: Sketch, project: Abutment, back: float) -> None:
    frame, block = sketch.frame, project.abutment
    outline = box(back, 0.0, 0.0, block.height)
    sketch.area(Role.PAPER, outline)
    sketch.area(Role.SUMMED_PRESSURE, outline)
    sketch.line(Role.GROUND, outline)
    push = back, block.height / 2
    sketch.area(
        Role.INK, sketch.around(push, [(-1, 0), (-12, -5), (-12, -1.5), (-36, -1.5), (-36, 1.5), (-12, 1.5), (-12, 5)])
    )
    side = back - 48 * frame.dot_x
    sketch.dimension(f"h = {block.height:g} m", (side, 0.0), (side, block.height), [LEFT])
    if block.top_depth:
        sketch.dimension(f"z = {block.top_depth:g} m", (side, -block.top_depth), (side, 0.0), [LEFT, ABOVE_LEFT])
    if block.thickness:
        over = -block.top_depth - 22 * frame.dot_y
        sketch.dimension(f"t = {block.thickness:g} m", (back, over), (0.0, over), [ABOVE])
    if project.base is not None:
        under = frame.shifted((back / 2, block.height), 0, 7)
        sketch.line(Role.GROUND, sketch.around(under, [(12, 0), (-12, 0), (-5, 4)]))
        sketch.label(Role.INK, "Base shear", [frame.shifted(under, -14, 4)], [LEFT])


def _name_soils(sketch: Sketch, project: Abutment) -> None:
    lines = [f"Width b = {project.abutment.width:g} m", _soil_text("Backfill", project.backfill)]
    if project.active_side is not None:
        lines.append(_soil_text("Active side", project.active_side))
    if zone := extent(project).zone:
        natural = project.natural_soil
        assert natural is not None
        lines.append(f"In a push only, natural soil beyond {zone[0]:g} m and below {zone[1]:g} m:")
        lines.append(_soil_text(natural.name[:20], natural))
    for up, text in enumerate(reversed(lines)):
        sketch.label(Role.INK, text, [sketch.frame.from_dots(2, sketch.frame.height - 11 - 16 * up)], [RIGHT])


def _soil_text(side: str, soil: BearingSoil) -> str:
    strength = f"φ′ {soil.friction_angle:g}°, c′ {soil.cohesion:g} kPa, δ {soil.wall_friction_angle:g}°"
    return f"{side}: γ {soil.unit_weight:g} kN/m³, {strength}"
