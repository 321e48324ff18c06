"""A lower bound on the passive coefficient that shares nothing with the spiral."""

import numpy as np
from scipy import sparse
from scipy.optimize import linprog


def lower_bound(friction, delta, slope, sectors=60, sides=96):
    """Horizontal, from a fan of sectors about the wall's top, with stress linear in each: Boussinesq's similarity.

    The unknowns are σx, σy and τ at unit radius on both edges of each sector, with compression positive and y upwards.
    """
    rays = np.linspace(-np.pi / 2, slope, sectors + 1)
    points, size = np.column_stack((np.cos(rays), np.sin(rays))), 6 * sectors
    balance, loads = np.zeros((4 * sectors + 1, size)), np.zeros(4 * sectors + 1)
    for sector in range(sectors):
        row, at = 4 * sector, 6 * sector
        for end, (by_x, by_y) in enumerate(np.linalg.inv(points[sector : sector + 2]).T):
            balance[row : row + 2, at + 3 * end : at + 3 * end + 3] = [[by_x, 0, by_y], [0, by_y, by_x]]
        loads[row + 1] = -1
        # Traction passes to the next sector, and is zero on the ground.
        x, y = points[sector + 1]
        traction = np.array([[-y, 0, x], [0, x, -y]])
        balance[row + 2 : row + 4, at + 3 : at + 6] = traction
        if sector < sectors - 1:
            balance[row + 2 : row + 4, at + 6 : at + 9] = -traction
    balance[-1, :3] = [np.tan(delta), 0, 1]
    turn, inside = np.linspace(0, 2 * np.pi, sides, endpoint=False), np.sin(friction) * np.cos(np.pi / sides)
    polygon = np.column_stack((np.cos(turn) - inside, -np.cos(turn) - inside, 2 * np.sin(turn)))
    strength = sparse.kron(sparse.eye(2 * sectors), polygon)
    found = linprog(-np.eye(size)[0], strength, np.zeros(strength.shape[0]), balance, loads, bounds=(None, None))
    assert found.success
    return -found.fun
