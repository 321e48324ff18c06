"""Fields on triangles, as bands."""

import numpy as np
import pytest
from scipy.spatial import Delaunay

from berm_gui.drawing.contours import outlines_above
from berm_gui.drawing.field import Field, field_figure
from berm_gui.drawing.shapes import Label, Shading
from berm_gui.report.artwork import panel_data

POINTS = np.mgrid[-1:1:72j, -1:1:72j].reshape(2, -1).T
TRIANGLES = Delaunay(POINTS).simplices.astype(np.intp)
TRIANGLES[::3] = TRIANGLES[::3, ::-1]
CORNERS = POINTS[TRIANGLES]
RADII = np.linalg.norm(CORNERS, axis=2)


def area(outlines):
    return sum(x @ np.roll(y, -1) - y @ np.roll(x, -1) for x, y in (outline.T for outline in outlines)) / 2


def test_the_outside_of_a_circle_is_a_square_with_a_hole():
    outlines = outlines_above(CORNERS, RADII, 0.6)
    assert len(outlines) == 2
    assert area(outlines) == pytest.approx(4 - np.pi * 0.6**2, rel=1e-3)
    assert outlines_above(CORNERS, RADII, 2.0) == []


def test_a_field_that_jumps_between_triangles_keeps_its_area():
    values = np.random.default_rng(1).random(len(TRIANGLES))
    outlines = outlines_above(CORNERS, values[:, None].repeat(3, axis=1), 0.3)
    assert area(outlines) == pytest.approx(4 * (values > 0.3).mean())


def test_a_level_may_pass_through_the_points():
    assert area(outlines_above(CORNERS, CORNERS[..., 0], POINTS[72 * 30, 0])) == pytest.approx(4 * 41 / 71)


@pytest.mark.parametrize("values", [RADII, RADII.mean(axis=1), 0 * RADII], ids=["corners", "triangles", "even"])
def test_ten_thousand_triangles_print_as_a_few_paths_at_equal_scales(values):
    frame, shapes = field_figure(Field("Radius, m", POINTS, TRIANGLES, values), 700, 400)
    assert frame.dot_x == pytest.approx(frame.dot_y)
    assert "Radius, m" in [shape.text for shape in shapes if isinstance(shape, Label)]
    assert area(next(shape for shape in shapes if isinstance(shape, Shading)).outlines) == pytest.approx(4)
    svg = panel_data(frame, shapes)["svg"]
    assert svg.count("<path") < 50 and len(svg) < 60_000
