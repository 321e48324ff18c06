"""Meshes fill their outline, follow their lines and stay conforming, however they are refined."""

import numpy as np
import pytest

from solvers.mesh.lines import fans, joined, nearest_on_lines, within
from solvers.mesh.triangulation import Triangulation

OUTLINE = np.array([(-6, 0), (0, 0), (0, 2), (2, 2), (5, 5), (9, 5), (9, 10), (-6, 10)], dtype=float)
AREA = 6 * 10 + 2 * 8 + 3 * 6.5 + 4 * 5
PERIMETER = 6 + 2 + 2 + 3 * 2**0.5 + 4 + 5 + 15 + 10
WALL = ((0, 0), (0, 7))


def length_along(mesh, line):
    ends = mesh.points[mesh.edges]
    on_line = nearest_on_lines(ends.reshape(-1, 2), np.array([line], dtype=float))[0].reshape(-1, 2).max(axis=1) < 1e-6
    return np.linalg.norm(np.diff(ends[on_line], axis=1), axis=2).sum()


@pytest.mark.parametrize("seed", range(8))
def test_any_lines_are_followed_through_refinement_and_smoothing(seed):
    rng = np.random.default_rng(seed)
    # Whole numbers make lines that overlap, touch and meet at one point.
    lines = np.concatenate(([WALL, ((-9, 4), (12, 4))], rng.integers((-8, -1), (11, 12), (6, 2, 2)))).astype(float)
    triangles = Triangulation.of(OUTLINE, lines)
    for _ in range(4):
        triangles = triangles.refined(rng.choice(len(triangles.mesh.triangles), 20))
    for mesh in (triangles.mesh, triangles.smoothed().mesh):
        assert mesh.areas.min() > 1e-9
        assert mesh.areas.sum() == pytest.approx(AREA)
        assert mesh.side_lengths.ravel()[mesh.boundary_sides].sum() == pytest.approx(PERIMETER)
        assert len(mesh.points) - len(mesh.edges) + len(mesh.triangles) == 1
        assert (length_along(mesh, WALL), length_along(mesh, lines[1])) == pytest.approx((7, 10))


@pytest.fixture
def mesh():
    return Triangulation.of(OUTLINE, np.array([WALL], dtype=float)).graded(lambda at: 0.8 + at[:, 1] / 4).mesh


def test_grading_meets_the_size(mesh):
    longest = mesh.side_ends[3 * np.arange(len(mesh.triangles)) + mesh.side_lengths.argmax(axis=1)]
    assert (mesh.side_lengths.max(axis=1) <= 0.8 + mesh.points[longest, 1].mean(axis=1) / 4).all()


def test_gradients_normals_and_neighbours(mesh):
    assert np.allclose(np.einsum("tk,tkx->tx", mesh.corners @ (2, -3), mesh.gradients), (2, -3))
    assert (((mesh.corners - mesh.centroids[:, None]) * mesh.normals).sum(axis=2) > 0).all()
    near, far = mesh.shared_sides.T
    assert (mesh.side_ends[near] == mesh.side_ends[far, ::-1]).all()
    middles = np.concatenate((mesh.points, mesh.points[mesh.edges].mean(axis=1)))[mesh.six_nodes[:, 3:]]
    assert np.allclose(middles, mesh.corners + mesh.side_vectors / 2)


def test_parting_opens_both_faces_of_the_buried_wall(mesh):
    parted = mesh.parted_at_wall(7)
    assert (parted.corners == mesh.corners).all()
    assert parted.side_lengths.ravel()[parted.boundary_sides].sum() == pytest.approx(PERIMETER + 2 * 5)
    assert (parted.points == (0, 7)).all(axis=1).sum() == 1


def test_a_fan_fills_the_angle_inside_the_outline():
    rays = fans(OUTLINE, np.empty((0, 2, 2)), np.array([(2.0, 2.0)]), np.radians(15), 0.5)
    x, z = (rays[:, 1] - rays[:, 0]).T
    bearings = np.sort(np.degrees(np.arctan2(z, x)) % 360)
    assert np.hypot(x, z) == pytest.approx(0.5)
    assert (bearings[0], bearings[-1]) == pytest.approx((45, 180))
    assert np.diff(bearings).max() < 15.001


def test_what_lies_outside_is_dropped():
    assert within(np.array([(1, 1), (1, 2), (1, 3), (10, 5.0)]), OUTLINE).tolist() == [False, True, True, False]
    points, pairs = joined(OUTLINE, np.array([((1, 0), (8, 1.0))]))
    assert len(points) == len(pairs) == len(OUTLINE)
