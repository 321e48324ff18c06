"""The dimensioned section and the pressure diagrams."""

from collections.abc import Iterator

from berm_gui.drawing.axes import DEPTH_AXIS_WIDTH, depth_panel, pressure_axis
from berm_gui.drawing.pressures import diagrams, in_total_stress, pressure_figure
from berm_gui.drawing.section import section_figure, section_frame, shown_surfaces
from berm_gui.drawing.shapes import Frame
from berm_gui.report.basis import mobilised_text
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Figure, Heading
from berm_gui.report.parts.worked_wedge import can_be_worked, worked_node
from berm_gui.text.wording import method_name
from solvers.berm.methods import METHODS
from solvers.model.section import Section
from solvers.results import CaseResult, CheckResult

_SECTION_HEIGHT, _DIAGRAM_HEIGHT, _STAGE_HEIGHT = 390, 320, 280
_ABOVE, _BELOW = 42, 42


def figures(section: Section, result: CheckResult) -> Iterator[Block]:
    yield Heading("Section and pressures")
    yield surfaces_figure(result, result.governing_method)
    yield _pressures(result)
    yield from _other_stages(result)


def surfaces_figure(case: CaseResult, method: str) -> Figure:
    situation, wall = case.situation, case.methods[method]
    chosen, reach, slips = None, 0.0, ""
    if wall.nodes:
        chosen = worked_node(wall)
        # A nearly level plane may run out so far that the wall would be lost.
        reach = min(float(wall.surfaces[chosen][-1, 0]), 3 * situation.toe)
        slips = f", with {len(shown_surfaces(wall))} of the {len(wall.nodes)} critical surfaces"
        slips += "" if method == "mcw" else f" of {METHODS[method].label.lower()}"
    frame = section_frame(situation, FIGURE_WIDTH, _SECTION_HEIGHT, reach)
    return Figure(
        [(frame, section_figure(situation, wall, frame, chosen, case.face_circle))],
        f"The section to scale{slips}: {mobilised_text(case)}."
        + " The chosen wedge is the one worked in full." * (method == "mcw" and can_be_worked(case)),
    )


def _pressures(case: CaseResult) -> Figure:
    situation, wall = case.situation, case.wall
    dot = situation.toe / (_DIAGRAM_HEIGHT - _ABOVE - _BELOW)
    top, bottom = -_ABOVE * dot, situation.toe + _BELOW * dot
    shown, panels = diagrams(wall.pressures), []
    for diagram in shown:
        width, edge = (FIGURE_WIDTH - DEPTH_AXIS_WIDTH) / len(shown), 1.2 * diagram.reach
        frame = Frame(-edge, edge, top, bottom, width, _DIAGRAM_HEIGHT)
        shapes = pressure_figure(diagram, situation, wall.pivot_depth, frame)
        panels.append((frame, shapes + pressure_axis(frame, diagram.reach)))
    return Figure(
        [depth_panel(frame, situation.toe), *panels],
        f"Horizontal pressures by {method_name(case.governing_method)}: {mobilised_text(case)}. Each is drawn on the "
        "side that it pushes from, to its own scale. Dotted lines mark formation and the "
        f"{'pivot' if situation.prop_depth is None else 'prop'}."
        + " Soil pressure is effective in drained soil, and total in undrained."
        * in_total_stress(situation),
    )


def _other_stages(result: CheckResult) -> Iterator[Block]:
    """Each under its last static combination, since the ground is the same in all."""
    others = {case.stage: case for case in result.cases if case.stage != result.stage and not case.situation.earthquake}
    if others:
        yield Heading("The other stages", 2)
    for case in others.values():
        frame = section_frame(case.situation, FIGURE_WIDTH, _STAGE_HEIGHT)
        shapes = section_figure(case.situation, case.wall, frame, None, case.face_circle)
        yield Figure([(frame, shapes)], f"The section to scale: {mobilised_text(case)}.")
