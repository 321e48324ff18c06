"""Figures of fields, from a record that belongs to no section."""

import numpy as np
import pytest

from berm_gui.drawing.contours import contour_strokes
from berm_gui.drawing.fe_fields import CONTOURS, DEFORMED, VIEWS, Scene, fields_figure
from berm_gui.drawing.shapes import Label, Line
from berm_gui.drawing.styles import Role
from solvers.fe.results import Fields

POINTS = np.array([(0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (0.0, 10.0)])
TRIANGLES = np.array([(0, 1, 2), (0, 2, 3)])


def pushed(movement, stress=(0.0, 0.0), pore=(0.0, 0.0)):
    stresses, pores = (np.array(each)[:, None].repeat(3, axis=1) for each in (stress, pore))
    wall = np.array([(0.0, movement, 0.0), (5.0, movement, 0.0)])
    moves = np.tile((movement, 0.0), (4, 1))
    return Fields(POINTS, TRIANGLES, moves, np.array([stresses] * 4), pores, np.zeros((2, 3)), wall)


@pytest.mark.parametrize(("movement", "times", "said"), [(0.01, 50, "50 times true size"), (2.0, 1, "true scale")])
def test_the_wall_is_drawn_at_the_magnification_that_is_stated(movement, times, said):
    shapes = fields_figure(pushed(movement), DEFORMED, Scene(POINTS), 600, 400)[1]
    wall = next(shape for shape in shapes if isinstance(shape, Line) and shape.role is Role.CHOSEN)
    assert wall.points[:, 0] == pytest.approx(times * movement)
    assert any(isinstance(shape, Label) and said in shape.text for shape in shapes)


@pytest.mark.parametrize("view", VIEWS)
def test_ground_that_has_not_moved_can_be_drawn(view):
    shapes = fields_figure(pushed(0.0), view, Scene(POINTS), 600, 400, whole=True, mesh=True)[1]
    assert all(np.isfinite(shape.points).all() for shape in shapes if isinstance(shape, Line))


def test_total_stress_is_not_averaged_with_effective():
    values = CONTOURS["Vertical stress"].values
    assert values(pushed(0.0, (100.0, 60.0))).tolist() == [[80, 100, 80], [80, 80, 60]]
    assert values(pushed(0.0, (100.0, 60.0), pore=(0.0, 40.0))).tolist() == [[100] * 3, [60] * 3]


def test_a_contour_of_a_linear_field_is_its_straight_line():
    ends = contour_strokes(POINTS[TRIANGLES], POINTS[TRIANGLES, 0], 3.0).reshape(-1, 2, 2)
    assert ends[..., 0] == pytest.approx(3.0)
    assert np.abs(np.diff(ends[..., 1])).sum() == pytest.approx(10.0)
