"""The part of a grid where a margin is not negative, and the line around it."""

from collections.abc import Sequence

import numpy as np

from solvers.model.profile import Array


def passing_region(x: Sequence[float], y: Sequence[float], margins: Array) -> tuple[list[Array], Array]:
    """Polygons, and a line with rows of NaN between its pieces, by marching squares.

    `margins[i, j]` belongs to `x[i]` and `y[j]`. A cell with an unknown corner is left empty. Where only opposite
    corners pass, the middle is taken to fail.
    """
    polygons: list[Array] = []
    line: list[Array] = []
    for i in range(len(x) - 1):
        whole_from = None
        for j in range(len(y) - 1):
            corners = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)
            values = [float(margins[corner]) for corner in corners]
            if all(value >= 0 for value in values):
                # Whole cells of a column are joined, since seams show between see-through areas.
                if whole_from is None:
                    whole_from = j
                else:
                    polygons.pop()
                low, high = y[whole_from], y[j + 1]
                polygons.append(np.array([(x[i], low), (x[i + 1], low), (x[i + 1], high), (x[i], high)]))
                continue
            whole_from = None
            if any(value >= 0 for value in values) and not np.isnan(values).any():
                for piece in _pieces(np.array([(x[a], y[b]) for a, b in corners], dtype=float), values):
                    polygons.append(piece)
                    line += [piece[0], piece[-1], np.full(2, np.nan)]
    return polygons, np.array(line).reshape(-1, 2)


def _pieces(corners: Array, values: Sequence[float]) -> list[Array]:
    """Each run of passing corners, between the points at which the margin crosses zero."""

    def crossing(passing: int, failing: int) -> Array:
        one, other = values[passing % 4], values[failing % 4]
        point: Array = corners[passing % 4] + one / (one - other) * (corners[failing % 4] - corners[passing % 4])
        return point

    pieces = []
    for first in range(4):
        if values[first] >= 0 > values[first - 1]:
            last = next(index for index in range(first, first + 4) if values[(index + 1) % 4] < 0)
            run = [corners[index % 4] for index in range(first, last + 1)]
            pieces.append(np.array([crossing(first, first - 1), *run, crossing(last, last + 1)]))
    return pieces
