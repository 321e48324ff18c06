"""What any study's part of the calc sheet may need."""

from berm_gui.drawing.chart import Chart
from berm_gui.drawing.chart_figure import chart_figure
from berm_gui.report.blocks import FIGURE_WIDTH, Figure


def chart_block(chart: Chart, caption: str, height: float = 360) -> Figure:
    return Figure([chart_figure(chart, FIGURE_WIDTH, height)], caption)
