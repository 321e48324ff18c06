"""What any study's part of the calc sheet may need."""

from collections.abc import Sequence

from berm_gui.drawing.chart import Chart
from berm_gui.drawing.chart_figure import chart_figure
from berm_gui.report.blocks import FIGURE_WIDTH, Figure


def chart_block(chart: Chart, caption: str, height: float = 360) -> Figure:
    return side_by_side([chart], caption, height)


def side_by_side(row: Sequence[Chart], caption: str, height: float) -> Figure:
    return Figure([chart_figure(chart, FIGURE_WIDTH / len(row), height) for chart in row], caption)
