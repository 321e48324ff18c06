"""The cross-section, to scale. x is the distance in front of the wall and y the depth."""

from itertools import pairwise

import numpy as np

from berm_gui.drawing.loads import draw_loads
from berm_gui.drawing.shapes import Frame, Point, Shape
from berm_gui.drawing.sketch import (
    ABOVE,
    ABOVE_LEFT,
    ABOVE_RIGHT,
    BELOW,
    BELOW_LEFT,
    BELOW_RIGHT,
    LEFT,
    RIGHT,
    Sketch,
    text_width,
)
from berm_gui.drawing.soil import draw_soil, draw_water, ground_line, name_soils
from berm_gui.drawing.styles import Role
from berm_gui.wording import factor_text
from solvers.model.profile import Array
from solvers.model.situation import Situation
from solvers.results import MethodResult, SlipCircle

MOST_SURFACES = 20

# Room for lettering around the wall and the berm, in dots.
_BEHIND, _IN_FRONT, _ABOVE, _BELOW = 125, 100, 50, 22
_HALF_WALL = 3


def section_frame(situation: Situation, width: float, height: float, reach: float = 0.0) -> Frame:
    """The largest equal scale at which the wall, the berm and their lettering fit, and the ground out to `reach`."""
    berm_toe = float(situation.ground.x[-1])
    tables = (situation.water.depth_behind, situation.water.depth_in_front)
    depth = max([situation.toe, *(z for z in tables if z is not None and z < 1.3 * situation.toe)])
    dot = max(depth / max(height - _ABOVE - _BELOW, height / 3), berm_toe / max(width - _BEHIND - _IN_FRONT, width / 3))
    dot = max(dot, reach / max(width - _BEHIND - _BELOW, width / 3))
    spare_width = max(width - _BEHIND - max(_IN_FRONT + berm_toe / dot, _BELOW + reach / dot), 0)
    spare_height = max(height - _ABOVE - _BELOW - depth / dot, 0)
    left, top = -(_BEHIND + 0.15 * spare_width) * dot, -(_ABOVE + 0.3 * spare_height) * dot
    return Frame(left, left + width * dot, top, top + height * dot, width, height)


def shown_surfaces(result: MethodResult) -> list[int]:
    """The nodes of the fan: evenly thinned, with the deepest passive wedge and the toe's always among them."""
    count = len(result.surfaces)
    step = max(-(-count // MOST_SURFACES), 1)
    passive = sum(node.state == "passive" for node in result.nodes)
    return sorted({*range(passive - 1, -1, -step), *range(count - 1, passive - 1, -step)})


def pivot_mark(result: MethodResult, frame: Frame) -> Point:
    """The end of the pivot's leader, clear of the wall's toe."""
    return frame.shifted((0.0, result.pivot_depth), 22, 0)


def section_figure(
    situation: Situation, result: MethodResult, frame: Frame, chosen: int | None = None, face: SlipCircle | None = None
) -> list[Shape]:
    sketch = Sketch(frame)
    ground = ground_line(situation, frame.right)
    draw_soil(sketch, situation)
    _key(sketch, result)
    draw_water(sketch, situation)
    _fan(sketch, result)
    if chosen is not None:
        _wedge(sketch, ground, result.surfaces[chosen])
    sketch.line(Role.GROUND, ground)
    sketch.line(Role.GROUND, [(min(frame.left, 0.0), 0.0), (0.0, 0.0)])
    if face is not None:
        # Over the ground line, which would hide the shallow slip of a soil without cohesion.
        sketch.line(Role.FACE_CIRCLE, face.arc)
    _wall(sketch, situation, result)
    _wall_dimensions(sketch, situation)
    if situation.has_berm:
        _berm_dimensions(sketch, situation)
    draw_loads(sketch, situation)
    name_soils(sketch, situation)
    if face is not None:
        along = [(x, z) for x, z in face.arc[[len(face.arc) * share // 8 for share in (4, 5, 3, 6, 2)]].tolist()]
        sides = [BELOW_LEFT, BELOW, BELOW_RIGHT, ABOVE_RIGHT]
        sketch.label(Role.FACE_CIRCLE, f"Face {factor_text(face.factor)}", along, sides)
    return sketch.shapes


def _key(sketch: Sketch, result: MethodResult) -> None:
    entries = [(Role.PASSIVE_SLIP, "Passive slip")]
    if result.nodes and result.nodes[-1].state == "active":
        entries.append((Role.ACTIVE_SLIP, "Active slip"))
    entries.append((Role.CHOSEN, "Chosen wedge"))
    across = 8.0
    for role, text in entries:
        start, end = sketch.frame.from_dots(across, 10), sketch.frame.from_dots(across + 18, 10)
        sketch.segments(role, [(*start, *end)])
        sketch.label(Role.NOTE, text, [end], [RIGHT], gap=3)
        across += 26 + text_width(text)


def _fan(sketch: Sketch, result: MethodResult) -> None:
    shown = shown_surfaces(result)
    for state, role in (("passive", Role.PASSIVE_SLIP), ("active", Role.ACTIVE_SLIP)):
        surfaces = [result.surfaces[index].tolist() for index in shown if result.nodes[index].state == state]
        sketch.segments(role, [a + b for points in surfaces for a, b in pairwise(points)])


def _wedge(sketch: Sketch, ground: Array, surface: Array) -> None:
    exit_x, exit_z = surface[-1]
    # On a vertical face, the corner above the exit belongs to the wedge.
    inside = (ground[:, 0] < exit_x) | ((abs(ground[:, 0] - exit_x) < 1e-9) & (ground[:, 1] < exit_z))
    sketch.area(Role.CHOSEN_WEDGE, np.vstack([surface, ground[inside][::-1]]))
    sketch.line(Role.CHOSEN, surface)


def _wall(sketch: Sketch, situation: Situation, result: MethodResult) -> None:
    frame, toe = sketch.frame, situation.toe
    half = _HALF_WALL * frame.dot_x
    sketch.area(Role.INK, [(-half, 0.0), (half, 0.0), (half, toe), (-half, toe)])
    sketch.keep_clear((0.0, toe / 2), _HALF_WALL + 3, toe / 2 / frame.dot_y + 6)
    if situation.prop_depth is not None:
        arrow = [(3, 0), (14, -5), (14, -1.5), (60, -1.5), (60, 1.5), (14, 1.5), (14, 5)]
        sketch.area(Role.INK, sketch.around((0.0, situation.prop_depth), arrow))
    pivot, mark = (0.0, result.pivot_depth), pivot_mark(result, frame)
    sketch.segments(Role.INK, [(*pivot, *mark)])
    sketch.ring(Role.INK, pivot, 5)
    sketch.ring(Role.INK, pivot, 1.2, fill=Role.INK)
    name, gap = ("Pivot", 8) if situation.prop_depth is None else ("Prop", 42)
    sketch.label(Role.INK, f"{name} {result.pivot_depth:.2f} m", [mark], [RIGHT, ABOVE_RIGHT, BELOW_RIGHT], gap=gap)


def _wall_dimensions(sketch: Sketch, situation: Situation) -> None:
    dot, formation, toe = sketch.frame.dot_x, situation.formation, situation.toe
    x = -20 * dot
    sketch.segments(Role.NOTE, [(x - 5 * dot, z, -6 * dot, z) for z in (formation, toe)])
    sides = [LEFT, ABOVE_LEFT, BELOW_LEFT]
    sketch.dimension(f"f = {formation:.2f} m", (x, 0.0), (x, formation), sides)
    sketch.dimension(f"d = {toe - formation:.2f} m", (x, formation), (x, toe), sides)


def _berm_dimensions(sketch: Sketch, situation: Situation) -> None:
    dot, berm = sketch.frame.dot_x, situation.section.berm
    x, z = situation.ground.x.tolist(), situation.ground.z.tolist()
    top, toe = min(z), (x[-1], z[-1])
    crest = max(distance for distance, depth in zip(x, z, strict=True) if depth == top), top
    for corner in (crest, toe):
        sketch.keep_clear(corner, 6, 6)
    beyond = toe[0] + 18 * dot
    sketch.segments(Role.GUIDE, [(crest[0] + 6 * dot, top, beyond + 5 * dot, top)])
    sketch.dimension(f"h = {toe[1] - top:.2f} m", (beyond, top), (beyond, toe[1]), [RIGHT, ABOVE_RIGHT, BELOW_RIGHT])
    if berm is None or berm.slope_angle is None:
        return
    if crest[0] > 0:
        over = top - 13 * dot
        sketch.segments(Role.NOTE, [(crest[0], top - 5 * dot, crest[0], over - 4 * dot)])
        sketch.dimension(f"b = {crest[0]:.2f} m", (0.0, over), (crest[0], over), [ABOVE, ABOVE_RIGHT, RIGHT])
    face = [(crest[0] + share * (toe[0] - crest[0]), top + share * (toe[1] - top)) for share in (0.5, 0.35, 0.65, 0)]
    sketch.label(Role.INK, f"α = {berm.slope_angle:.1f}°", face, [ABOVE_RIGHT, BELOW_LEFT])


def nearest_node(result: MethodResult, depth: float) -> int:
    return min(range(len(result.nodes)), key=lambda index: abs(result.nodes[index].depth - depth))


def nearest_surface(result: MethodResult, point: Point) -> int:
    """The node whose slip surface passes closest to a point."""
    starts = np.vstack([surface[:-1] for surface in result.surfaces])
    runs = np.vstack([surface[1:] for surface in result.surfaces]) - starts
    owners = np.repeat(np.arange(len(result.surfaces)), [len(surface) - 1 for surface in result.surfaces])
    shares = ((point - starts) * runs).sum(axis=1) / np.maximum((runs**2).sum(axis=1), 1e-18)
    misses = starts + shares.clip(0, 1)[:, None] * runs - point
    return int(owners[(misses**2).sum(axis=1).argmin()])
