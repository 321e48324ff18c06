"""The force on the wall against the angle of the slip plane, for one node."""

import numpy as np

from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.drawing.sketch import ABOVE, ABOVE_LEFT, ABOVE_RIGHT, BELOW, BELOW_LEFT, BELOW_RIGHT, CENTRE, Sketch
from berm_gui.drawing.styles import Role
from solvers.model.profile import Array
from solvers.results import Node


def force_frame(angles: Array, forces: Array, node: Node, width: float, height: float) -> Frame:
    """Close to the critical force, since the curve runs off to infinity where a wedge locks."""
    known = np.append(forces[np.isfinite(forces)], node.force)
    critical = known.min() if node.state == "passive" else known.max()
    reach = max(abs(float(critical)), 1.0)
    low, high = max(known.min(), min(critical - reach, node.force)), min(known.max(), critical + 2 * reach)
    margin = 0.25 * max(high - low, 0.01 * reach)
    first, last = angles.min(initial=node.angle), angles.max(initial=node.angle)
    return Frame(float(first) - 2, float(last) + 2, float(high + margin), float(low - margin), width, height)


def force_figure(angles: Array, forces: Array, node: Node, frame: Frame) -> list[Shape]:
    sketch = Sketch(frame)
    span = frame.top - frame.bottom
    curve = np.column_stack([angles, forces.clip(frame.bottom - 20 * span, frame.top + 20 * span)])
    sketch.line(Role.CURVE, curve[np.isfinite(forces)])
    critical = node.angle, node.force
    sketch.level(Role.CHOSEN_DEPTH, node.force)
    sketch.ring(Role.HANDLE, critical, 4, fill=Role.HANDLE)
    title = f"{node.state.capitalize()} wedges from {node.depth:.2f} m"
    sketch.label(Role.TITLE, title, [frame.from_dots(frame.width / 2, 10)], [CENTRE])
    below, above = [BELOW, BELOW_RIGHT, BELOW_LEFT], [ABOVE, ABOVE_RIGHT, ABOVE_LEFT]
    sides = below + above if node.state == "passive" else above + below
    sketch.label(Role.CHOSEN, f"{node.force:.1f} kN/m at {node.angle:.1f}°", [critical], sides, gap=6)
    return sketch.shapes
