"""Figures that wait for the whole check: the wall's internal forces, and the slip circles."""

from berm_gui.drawing.circles import circles_figure, circles_frame
from berm_gui.drawing.internal_forces import diagram_frame, force_diagram_figure, force_diagrams
from berm_gui.window.views.plots import PlotRow
from solvers.model.situation import Situation
from solvers.results import CaseResult, MethodResult


class BendingView(PlotRow):
    def __init__(self) -> None:
        super().__init__((1, 1, 1), "Depth, m")
        self._shown: tuple[Situation, MethodResult] | None = None
        self.resized.connect(self._redraw)
        self.setAccessibleName("Net pressure, shear and bending moment")

    def show_wall(self, situation: Situation, wall: MethodResult) -> None:
        self._shown = situation, wall
        self._redraw()

    def _redraw(self) -> None:
        if self._shown is None:
            return
        situation, wall = self._shown
        diagrams = () if wall.internal_forces is None else force_diagrams(wall.internal_forces)
        for index, plot in enumerate(self.plots):
            reach = diagrams[index].reach if diagrams else 1.0
            frame = diagram_frame(reach, situation.toe, *plot.size)
            shares = (-1, -0.5, 0, 0.5, 1) if diagrams else ()
            plot.axis.setTicks([[(share * reach, f"{abs(share) * reach:g}") for share in shares]])
            plot.set_frame(frame)
            shapes = force_diagram_figure(diagrams[index], situation, wall, frame) if diagrams else []
            plot.item.show_shapes(shapes, frame)


class CirclesView(PlotRow):
    def __init__(self) -> None:
        super().__init__((1,), "Depth, m")
        self._case: CaseResult | None = None
        self.resized.connect(self._redraw)
        self.setAccessibleName("Critical slip circles")

    def show_case(self, case: CaseResult) -> None:
        self._case = case
        self._redraw()

    def _redraw(self) -> None:
        if self._case is not None:
            plot = self.plots[0]
            frame = circles_frame(self._case, *plot.size)
            plot.set_frame(frame)
            plot.item.show_shapes(circles_figure(self._case, frame), frame)
