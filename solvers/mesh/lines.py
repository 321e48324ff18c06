"""The straight lines that a mesh has to follow. Points are rows of distance and depth, and a line is two of them."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from solvers.model.profile import Array, Indices, Mask

TOUCHING = 1e-6
"""Points closer than this are one point, m."""


def cross(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def sides(path: Array, *, closed: bool = False) -> Array:
    ends = np.concatenate((path, path[:1])) if closed else path
    return np.stack((ends[:-1], ends[1:]), axis=1)


def nearest_on_lines(points: Array, lines: Array) -> tuple[Array, Array]:
    """A row a point and a column a line: the distance, and the share of the line at which it is least."""
    offset, run = points[:, None] - lines[:, 0], lines[:, 1] - lines[:, 0]
    share = np.clip((offset * run).sum(axis=2) / np.maximum((run * run).sum(axis=1), 1e-300), 0.0, 1.0)
    return np.linalg.norm(offset - share[..., None] * run, axis=2), share


def within(points: Array, outline: Array) -> Mask:
    """Inside a polygon or on its edge."""
    edges = sides(outline, closed=True)
    start, end = edges[:, 0] - points[:, None], edges[:, 1] - points[:, None]
    crossings = ((start[..., 1] > 0) != (end[..., 1] > 0)) & ((cross(start, end) > 0) == (end[..., 1] > 0))
    return np.asarray((crossings.sum(axis=1) % 2 == 1) | (nearest_on_lines(points, edges)[0].min(axis=1) < TOUCHING))


def joined(outline: Array, lines: Array) -> tuple[Array, Indices]:
    """Points and the pairs that join them: the outline and what lies inside it of the lines, split where they meet."""
    lines = np.concatenate((sides(outline, closed=True), lines))
    start, run = lines[:, 0], lines[:, 1] - lines[:, 0]
    turn, offset = cross(run[:, None], run), start - start[:, None]
    share = cross(offset, run) / np.where(np.abs(turn) > 1e-12, turn, np.nan)
    line, other = ((share > 0) & (share < 1) & (share.T > 0) & (share.T < 1)).nonzero()
    points = np.concatenate((lines.reshape(-1, 2), start[line] + share[line, other, None] * run[line]))
    close = KDTree(points).query_pairs(TOUCHING, output_type="ndarray")
    groups = connected_components(coo_array((np.ones(len(close)), close.T), shape=(len(points),) * 2))[1]
    points = points[np.unique(groups, return_index=True)[1]]
    points = points[within(points, outline)]

    distance, share = nearest_on_lines(points, lines)
    point, line = (distance < TOUCHING).nonzero()
    order = np.lexsort((share[point, line], line))
    pairs = np.column_stack((point[order[:-1]], point[order[1:]]))[np.diff(line[order]) == 0]
    pairs = np.unique(np.sort(pairs, axis=1), axis=0)
    return points, pairs[within(points[pairs].mean(axis=1), outline)]


def fans(outline: Array, lines: Array, centres: Array, spread: float, reach: float) -> Array:
    """Rays about each centre, `spread` radians apart or less, that stop short of every line which does not meet it."""
    points, pairs = joined(outline, lines)
    lines = points[pairs]
    rays = [np.empty((0, 2, 2))]
    for centre, distance in zip(centres, nearest_on_lines(centres, lines)[0], strict=True):
        others = np.concatenate((distance, np.linalg.norm(centres - centre, axis=1)))
        radius = min(reach, 0.45 * others[others > TOUCHING].min())
        arms = (lines[distance < TOUCHING] - centre).reshape(-1, 2)
        arms = arms[np.linalg.norm(arms, axis=1) > TOUCHING]
        bearings = np.unique(np.arctan2(arms[:, 1], arms[:, 0])) if len(arms) else np.zeros(1)
        for first, last in zip(bearings, np.append(bearings[1:], bearings[0] + 2 * np.pi), strict=True):
            angles = np.linspace(first, last, int(np.ceil((last - first) / spread)) + 1)[:-1]
            tips = centre + radius * np.column_stack((np.cos(angles), np.sin(angles)))
            rays.append(np.stack((np.broadcast_to(centre, tips.shape), tips), axis=1)[within(tips, outline)])
    return np.concatenate(rays)
