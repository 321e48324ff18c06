"""The surcharges, line loads and props of a cross-section. Loads are drawn as entered, without partial factors."""

import math

import numpy as np

from berm_gui.drawing.shapes import Frame, Point
from berm_gui.drawing.sketch import ABOVE, ABOVE_LEFT, ABOVE_RIGHT, BELOW, BELOW_LEFT, LEFT, RIGHT, Sketch
from berm_gui.drawing.styles import Role
from solvers.model.loads import LineLoad, Surcharge
from solvers.model.section import Section
from solvers.model.situation import Situation

_ARROW, _PITCH = 12, 16
TIER = 28
"""The height in dots of a surcharge with its lettering."""
_MOST_TIERS = 4


def prop_end(depth: float, frame: Frame) -> Point:
    return frame.shifted((0.0, depth), 62, 0)


def line_load_tail(load: LineLoad, frame: Frame) -> Point:
    return frame.shifted((0.0, load.depth), -44 if load.force >= 0 else 44, 0)


def _far_edge(load: Surcharge) -> float:
    return math.inf if load.width is None else load.offset + load.width


def surcharge_tiers(section: Section) -> list[tuple[Surcharge, int]]:
    """Loads that overlap are stacked, the widest at the bottom."""
    placed: list[tuple[Surcharge, int]] = []
    for load in sorted(section.surcharges, key=lambda load: -(load.width or math.inf)):
        beneath = [
            tier
            for other, tier in placed
            if other.side == load.side and other.offset < _far_edge(load) and load.offset < _far_edge(other)
        ]
        placed.append((load, min(max(beneath, default=-1) + 1, _MOST_TIERS - 1)))
    return placed


def draw_loads(sketch: Sketch, situation: Situation) -> None:
    for depth in situation.prop_depths:
        arrow = [(3, 0), (14, -5), (14, -1.5), (62, -1.5), (62, 1.5), (14, 1.5), (14, 5)]
        sketch.area(Role.INK, sketch.around((0.0, depth), arrow))
        sketch.keep_clear(sketch.frame.shifted((0.0, depth), 34, 0), 33, 5)
        sketch.label(Role.INK, f"Prop {depth:.2f} m", [prop_end(depth, sketch.frame)], [RIGHT, ABOVE, BELOW], gap=8)
    for load in situation.section.line_loads:
        side = -1 if load.force >= 0 else 1
        tip, tail = sketch.frame.shifted((0.0, load.depth), side * 4, 0), line_load_tail(load, sketch.frame)
        sketch.segments(Role.GROUND, [(*tail, *tip)])
        sketch.area(Role.INK, sketch.around(tip, [(0, 0), (side * 9, -4), (side * 9, 4)]))
        sides = [LEFT if side < 0 else RIGHT, BELOW_LEFT, BELOW, ABOVE]
        sketch.label(Role.INK, _named(load, f"{abs(load.force):g} kN/m"), [tail], sides, gap=7)
    for surcharge, tier in surcharge_tiers(situation.section):
        _surcharge(sketch, situation, surcharge, tier)


def _named(load: Surcharge | LineLoad, size: str) -> str:
    return f"{'Q' if load.action == 'variable' else 'G'} {size}"


def _surcharge(sketch: Sketch, situation: Situation, load: Surcharge, tier: int) -> None:
    frame, in_front = sketch.frame, load.side == "front"
    side, edge = (1, frame.right) if in_front else (-1, -frame.left)
    far = min(_far_edge(load), edge)

    def foot(distance: float) -> Point:
        depth = float(np.interp(distance, *situation.ground)) if in_front else 0.0
        return frame.shifted((side * distance, depth), 0, -tier * TIER)

    text = _named(load, f"{load.pressure:g} kPa")
    if far <= load.offset:
        corners = [frame.shifted(foot(edge), 0, -up) for up in (0, _ARROW, TIER)]
        sketch.label(Role.INK, f"{text} at {load.offset:g} m", corners, [ABOVE_LEFT, ABOVE_RIGHT], gap=1)
        return
    count = min(max(round((far - load.offset) / frame.dot_x / _PITCH), 1), 100) + 1
    feet = np.array([foot(distance) for distance in np.linspace(load.offset, far, count).tolist()])
    tails = [frame.shifted((x, z), 0, -_ARROW) for x, z in feet.tolist()]
    arrow = sketch.around((0.0, 0.0), [(0, -_ARROW), (0, 0), (-2.5, -5), (0, 0), (2.5, -5), (0, 0)])
    sketch.segments(Role.INK, (feet[:, None] + arrow).reshape(-1, 2))
    sketch.line(Role.INK, tails)
    sketch.label(Role.INK, text, [tails[count // 2], *tails], [ABOVE, ABOVE_LEFT, ABOVE_RIGHT], gap=1)
