"""The plot of force against slip angle for the chosen node."""

from berm_gui.drawing.force_angle import force_figure, force_frame
from berm_gui.window.views.plots import PlotRow
from solvers.berm.mcw import force_against_angle
from solvers.model.profile import Array
from solvers.model.situation import Situation
from solvers.results import Node


class ForceView(PlotRow):
    def __init__(self) -> None:
        super().__init__((1,), "Force, kN/m", "Angle of the slip plane above the horizontal, °")
        self._curve: tuple[Array, Array, Node] | None = None
        self.resized.connect(self._redraw)
        self.setAccessibleName("Force against slip angle")

    def show_node(self, situation: Situation, node: Node) -> None:
        self._curve = (*force_against_angle(situation, node), node)
        self._redraw()

    def _redraw(self) -> None:
        if self._curve is not None:
            plot = self.plots[0]
            frame = force_frame(*self._curve, *plot.size)
            plot.set_frame(frame)
            plot.item.show_shapes(force_figure(*self._curve, frame), frame)
