"""A push by finite elements on paper."""

from collections.abc import Iterator

from berm_gui.abutment.push_figures import failure_figure, push_scene
from berm_gui.abutment.sheet import listing_table
from berm_gui.drawing.fe_fields import DEFORMED, fields_figure
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Figure, Heading, Items, Paragraph
from berm_gui.report.charts import chart_block, side_by_side
from berm_gui.studies.push import charts
from berm_gui.studies.push import wording as words

_HEIGHT = 290


def push_blocks(pushed: words.Pushed) -> Iterator[Block]:
    result = pushed.result
    yield Heading("Push by finite elements")
    yield Paragraph(words.outcome_text(pushed), "boxed")
    yield Paragraph(f"{words.basis_text(result)} The result at the head of this sheet does not rest on this analysis.")
    if result.warnings:
        yield Paragraph("Warnings:", "lead")
        yield Items([warning.message for warning in result.warnings])
    yield listing_table(words.capacity_listing(pushed), words.CAPACITY_NOTE, [0])
    yield side_by_side(charts.load_charts(pushed), f"Load against deflection. {words.curve_note(pushed.project)}", 360)
    if stresses := charts.stress_charts(pushed):
        yield side_by_side(stresses, f"Stresses on the wall. {words.state_text(result)} {words.STRESS_NOTE}", _HEIGHT)
    if result.mechanism is not None:
        figure = failure_figure(pushed.analytical, result.mechanism, FIGURE_WIDTH, _HEIGHT)
        yield Figure([figure], words.mechanism_text(result))
    if result.fields is not None:
        for view in (DEFORMED, "Horizontal stress"):
            figure = fields_figure(result.fields, view, push_scene(pushed.analytical), FIGURE_WIDTH, _HEIGHT)
            yield Figure([figure], f"{view}. {words.state_text(result)}")
    if len(pushed.runs) > 1:
        yield Heading("Comparison of meshes", 2)
        yield chart_block(charts.mesh_chart(pushed), "The same push on each mesh.", _HEIGHT)
        yield listing_table(words.mesh_listing(pushed), words.MESH_NOTE)
    yield Heading("Assumptions of the push", 2)
    yield Items(result.assumptions)
