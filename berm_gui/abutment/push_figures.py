"""The wall and its soils over the fields of a push, and the mechanism of failure."""

from functools import partial

import numpy as np

from berm_gui.abutment.sketch import backfill_boundary
from berm_gui.drawing.chart_figure import box
from berm_gui.drawing.fe_fields import Scene
from berm_gui.drawing.fe_section import mechanism_of
from berm_gui.drawing.mechanism import draw_arrows, shearing_figure
from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.drawing.sketch import Sketch
from berm_gui.drawing.styles import Role
from solvers.abutment.inputs import Abutment
from solvers.abutment.results import AbutmentResult
from solvers.fe.results import Fields
from solvers.push.inputs import extent

_WALL_DOTS = 5


def _draw_section(sketch: Sketch, project: Abutment) -> None:
    size, height = extent(project), project.abutment.height
    outline = box(-(size.thickness or _WALL_DOTS * sketch.frame.dot_x), 0.0, 0.0, height)
    sketch.area(Role.SUMMED_PRESSURE if size.thickness else Role.INK, outline)
    sketch.line(Role.GROUND, outline)
    sketch.line(Role.GROUND, [(-size.thickness - size.behind, 0.0), (size.length, 0.0)])
    if project.natural_soil is not None:
        sketch.line(Role.BEHIND_PRESSURE, backfill_boundary(project, 0.0))


def push_scene(analytical: AbutmentResult) -> Scene:
    """The close view holds the block and the log spiral's wedge."""
    project = analytical.project
    size, height = extent(project), project.abutment.height
    reach = max((x for x, _ in analytical.capacities["log_spiral"].surface), default=3 * height)
    near = [(-size.thickness - size.behind / 3, 0.0), (min(1.2 * reach, size.length), min(1.6 * height, size.depth))]
    return Scene(np.array(near), partial(_draw_section, project=project))


def failure_figure(
    analytical: AbutmentResult, last_step: Fields, width: float, height: float
) -> tuple[Frame, list[Shape]]:
    mechanism = mechanism_of(last_step)

    def overlay(sketch: Sketch) -> None:
        _draw_section(sketch, analytical.project)
        draw_arrows(sketch, mechanism)
        if surface := analytical.capacities["log_spiral"].surface:
            sketch.line(Role.CHOSEN, surface)

    title = "Plastic shear strain in the last step, relative. The thick curve is the log spiral"
    return shearing_figure(mechanism, title, push_scene(analytical).near, overlay, width, height)
