import numpy as np
import pytest

from berm_gui import load
from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.drawing.handles import drag_changes
from berm_gui.drawing.pressures import diagrams, pressure_figure
from berm_gui.drawing.section import section_figure, section_frame
from berm_gui.drawing.shapes import Frame, Label, Line
from berm_gui.drawing.styles import Role
from solvers.model.parsing import edited
from solvers.model.situation import situations
from solvers.verdict.analysis import preview

# 6 m retained and 6 m embedded, with a berm 4 m high, a 3 m bench and a 2H:1V face.
BASEMENT = load(OPENING_EXAMPLE)
FLOODED = {("wall", "retained_height"): 25, ("berm", "bench_width"): 40, ("water", "depth_in_front"): 3}
SECTIONS = [*map(load, sorted(OPENING_EXAMPLE.parent.glob("*.berm"))), edited(BASEMENT, FLOODED)]


def worked(section):
    situation = situations(section)[0]
    return situation, preview(situation)


@pytest.mark.parametrize("size", [(580, 410), (1000, 630), (400, 700)])
def test_the_section_is_to_scale_and_dimensioned(size):
    situation, result = worked(BASEMENT)
    frame = section_frame(situation, *size)
    shapes = section_figure(situation, result, frame)
    ground = next(shape for shape in shapes if isinstance(shape, Line) and shape.role is Role.GROUND)
    assert ground.points[:3] == pytest.approx(np.array([(0, 2), (3, 2), (11, 6)]))
    run, fall = np.subtract(frame.to_dots((11, 6)), frame.to_dots((3, 2)))
    assert run == pytest.approx(2 * fall)
    texts = {shape.text for shape in shapes if isinstance(shape, Label)}
    assert {"f = 6.00 m", "d = 6.00 m", "b = 3.00 m", "h = 4.00 m", "α = 26.6°", "2.00 m", "6.50 m"} <= texts


@pytest.mark.parametrize("section", SECTIONS)
def test_the_frame_holds_the_wall_and_the_berm(section):
    situation, _ = worked(section)
    frame = section_frame(situation, 580, 410)
    assert frame.dot_x == pytest.approx(frame.dot_y)
    assert frame.left < 0 < situation.ground.x[-1] < frame.right
    assert frame.top < 0 < section.wall.toe_depth < frame.bottom


def test_still_water_is_drawn_on_the_side_that_it_pushes_from():
    _, result = worked(edited(BASEMENT, {("water", "model"): "hydrostatic"}))
    (_, behind), (_, front) = diagrams(result.pressures)[1].outlines
    assert behind[behind[:, 0].argmin()] == pytest.approx((-9.81 * 10, 12))
    assert front[front[:, 0].argmax()] == pytest.approx((9.81 * 5.5, 12))


@pytest.mark.parametrize("section", SECTIONS)
def test_each_peak_is_written_on_its_own_side(section):
    situation, result = worked(section)
    for diagram in diagrams(result.pressures):
        frame = Frame(-diagram.reach, diagram.reach, -0.15 * situation.toe, 1.07 * situation.toe, 96, 410)
        shapes = pressure_figure(diagram, situation, result.pivot_depth, frame)
        peaks = [shape for shape in shapes if isinstance(shape, Label) and shape.role is Role.INK]
        pressures = np.concatenate([points[:, 0] for _, points in diagram.outlines])
        assert abs(pressures).max() < diagram.reach
        written = [np.sign(peak.at[0]) * float(peak.text) for peak in peaks]
        assert written == pytest.approx([pressures.min(), pressures.max()], abs=0.5)


@pytest.mark.parametrize(
    ("handle", "point", "expected"),
    [
        ("crest", (-5, -5), {("berm", "height"): 6, ("berm", "bench_width"): 0}),
        ("pivot", (0, 99), {("wall", "pivot_depth"): 12}),
        ("wall_toe", (0, 1), {("wall", "embedment"): 0.05}),
        ("water_behind", (0, 3.337), {("water", "depth_behind"): 3.35}),
    ],
)
def test_a_handle_snaps_and_stops_at_its_limits(handle, point, expected):
    assert drag_changes(BASEMENT, handle, point) == expected
