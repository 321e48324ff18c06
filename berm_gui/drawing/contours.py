"""Where a field on triangles exceeds a level, as a few closed outlines."""

import numpy as np

from solvers.model.profile import Array

_GRID = 2.0**24
"""Points closer than one part in this of the mesh's size are the same point."""


def outlines_above(corners: Array, values: Array, level: float) -> list[Array]:
    """`values` are at the `corners` of each triangle, and linear between. A hole has an outline of its own."""
    above = values > level
    kept = above.any(axis=1)
    if not kept.any():
        return []
    corners, values, above = corners[kept], values[kept], above[kept]
    (x1, y1), (x2, y2) = (corners[:, 1:] - corners[:, :1]).transpose(1, 2, 0)
    backwards = x1 * y2 < x2 * y1
    for table in (corners, values, above):
        table[backwards] = table[backwards, ::-1]

    ahead, values_ahead = np.roll(corners, -1, axis=1), np.roll(values, -1, axis=1)
    above_ahead = values_ahead > level
    share = (level - values) / np.where(above == above_ahead, np.inf, values_ahead - values)
    crossings = corners + share[..., None] * (ahead - corners)
    inside = above | above_ahead
    starts = np.where(above[..., None], corners, crossings)[inside]
    ends = np.where(above_ahead[..., None], ahead, crossings)[inside]
    # The contour closes each cut triangle, from where its edge leaves the region to where it comes back.
    starts = np.concatenate((starts, crossings[above & ~above_ahead]))
    ends = np.concatenate((ends, crossings[~above & above_ahead]))
    return _loops(starts, ends)


def _loops(starts: Array, ends: Array) -> list[Array]:
    """Strokes that run both ways along one edge cancel. As many of the rest leave each point as reach it."""
    places = np.concatenate((starts, ends))
    cells = np.rint((places - places.min(axis=0)) / (np.ptp(places) or 1.0) * _GRID).astype(np.int64)
    _, first, numbers = np.unique(cells @ (2 * int(_GRID), 1), return_index=True, return_inverse=True)
    start, end = numbers.reshape(2, -1)
    edges, which = np.unique(np.minimum(start, end) * len(first) + np.maximum(start, end), return_inverse=True)
    net = np.bincount(which, np.sign(end - start)).astype(int)
    low, high = np.divmod(edges, len(first))
    start, end = np.where(net > 0, (low, high), (high, low)).repeat(np.abs(net), axis=1)

    following = np.empty_like(start)
    following[end.argsort()] = start.argsort()
    unwalked = dict(enumerate(following.tolist()))
    loops = []
    while unwalked:
        stroke, after = unwalked.popitem()
        walk = [stroke]
        while after in unwalked:
            walk.append(after)
            after = unwalked.pop(after)
        loops.append(places[first[start[walk]]])
    return loops


def contour_strokes(corners: Array, values: Array, level: float) -> Array:
    """Rows of x1, y1, x2, y2: one for each triangle that the level passes through."""
    ahead, values_ahead = np.roll(corners, -1, axis=1), np.roll(values, -1, axis=1)
    cut = (values > level) != (values_ahead > level)
    share = (level - values[cut]) / (values_ahead - values)[cut]
    return np.asarray(corners[cut] + share[:, None] * (ahead - corners)[cut]).reshape(-1, 4)
