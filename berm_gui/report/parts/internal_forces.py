"""Net pressure, shear and bending moment: of the governing case, and of those that size the wall and its prop."""

from collections.abc import Iterator

from berm_gui.drawing.axes import depth_panel, pressure_axis
from berm_gui.drawing.internal_forces import diagram_frame, force_diagram_figure, force_diagrams
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Column, Figure, Heading, Paragraph, Table, fixed
from berm_gui.text.wall_forces import largest_effects, stations
from berm_gui.text.wording import SIGNS, state_text
from solvers.model.section import Section
from solvers.results import CaseResult, CheckResult

_HEIGHT, _BELOW = 310, 46
_COLUMNS = ("Depth, m", "Net pressure, kPa", "Shear, kN/m", "Bending moment, kNm/m")


def internal_forces(section: Section, result: CheckResult) -> Iterator[Block]:
    yield Heading("Shear and bending moment")
    yield Paragraph(
        "Each diagram is of a state in which forces and moments balance, so both close at the toe. They are not the "
        f"forces in service. {SIGNS}",
        "lead",
    )
    sizing = {id(case.situation) for _, _, case in largest_effects(result)}
    for case in result.cases:
        if case.situation is result.situation or id(case.situation) in sizing:
            yield from _diagrams(case)
    if rows := stations(result.situation, result.wall):
        yield Table(
            [Column(title) for title in _COLUMNS],
            [[fixed(row.depth), *(fixed(value, 1) for value in row[1:])] for row in rows],
            "Just above each depth, and also just below where it repeats. "
            + state_text(result, result.governing_method),
            [max(range(len(rows)), key=lambda index: abs(rows[index].bending_moment))],
        )


def _diagrams(case: CaseResult) -> Iterator[Block]:
    situation, wall = case.situation, case.wall
    if wall.internal_forces is None:
        yield Paragraph(state_text(case, case.governing_method))
        return
    shown = force_diagrams(wall.internal_forces)
    panels = [depth_panel(diagram_frame(1, situation.toe, 1, _HEIGHT, _BELOW), situation.toe)]
    width = (FIGURE_WIDTH - panels[0][0].width) / len(shown)
    for diagram in shown:
        frame = diagram_frame(diagram.reach, situation.toe, width, _HEIGHT, _BELOW)
        shapes = force_diagram_figure(diagram, situation, wall, frame)
        panels.append((frame, shapes + pressure_axis(frame, diagram.reach)))
    prop = "" if wall.prop_force is None else f" The prop carries {fixed(wall.prop_force, 1)}\u00a0kN/\u2060m."
    yield Figure(panels, state_text(case, case.governing_method) + prop)
