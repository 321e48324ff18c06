"""The dimensioned section and the pressure diagrams."""

from collections.abc import Iterator

from berm_gui.drawing.axes import depth_axis, pressure_axis
from berm_gui.drawing.pressures import diagrams, pressure_figure
from berm_gui.drawing.section import section_figure, section_frame, shown_surfaces
from berm_gui.drawing.shapes import Frame
from berm_gui.report.basis import mobilised_text
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Figure, Heading
from berm_gui.report.parts.worked_wedge import worked_node
from solvers.model.section import Section
from solvers.results import CheckResult

_SECTION_HEIGHT, _DIAGRAM_HEIGHT, _AXIS_WIDTH = 390, 320, 48
_ABOVE, _BELOW = 42, 42


def figures(section: Section, result: CheckResult) -> Iterator[Block]:
    situation, wedges = result.situation, result.methods["mcw"]
    yield Heading("Section and pressures")
    chosen = worked_node(wedges)
    # A nearly level plane may run out so far that the wall would be lost.
    reach = min(float(wedges.surfaces[chosen][-1, 0]), 3 * situation.toe)
    frame = section_frame(situation, FIGURE_WIDTH, _SECTION_HEIGHT, reach)
    yield Figure(
        [(frame, section_figure(situation, wedges, frame, chosen, result.face_circle))],
        f"The section to scale, with {len(shown_surfaces(wedges))} of the {len(wedges.nodes)} critical planes: "
        f"{mobilised_text(result)}. The chosen wedge is the one worked in full.",
    )

    dot = situation.toe / (_DIAGRAM_HEIGHT - _ABOVE - _BELOW)
    top, bottom = -_ABOVE * dot, situation.toe + _BELOW * dot
    axis = Frame(0, 1, top, bottom, _AXIS_WIDTH, _DIAGRAM_HEIGHT)
    panels = [(axis, depth_axis(axis, situation.toe))]
    shown = diagrams(wedges.pressures)
    for diagram in shown:
        width, edge = (FIGURE_WIDTH - _AXIS_WIDTH) / len(shown), 1.2 * diagram.reach
        frame = Frame(-edge, edge, top, bottom, width, _DIAGRAM_HEIGHT)
        shapes = pressure_figure(diagram, situation, wedges.pivot_depth, frame)
        panels.append((frame, shapes + pressure_axis(frame, diagram.reach)))
    yield Figure(
        panels,
        f"Horizontal pressures by MCW: {mobilised_text(result)}. Each is drawn on the side that it pushes from, to its "
        "own scale. Dotted lines mark formation and the pivot.",
    )
