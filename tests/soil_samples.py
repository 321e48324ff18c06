"""Triaxial tests of a known soil, from Duncan and Chang's hyperbola."""

import math

import numpy as np

from solvers.abutment.inputs import TriaxialTest


def strength(cell, friction=36, cohesion=0):
    angle = math.radians(friction)
    return 2 * (cohesion * math.cos(angle) + cell * math.sin(angle)) / (1 - math.sin(angle))


def level(stress, cohesion=0, power=0.6):
    attraction = cohesion / math.tan(math.radians(36))
    return ((stress + attraction) / (100 + attraction)) ** power


def hyperbola(strain, cell, cohesion=0, power=0.6):
    """φ′ = 36°, E50 = 30 MPa and Rf = 0.85."""
    limit, initial = strength(cell, 36, cohesion), 2 * 30_000 / 1.15 * level(cell, cohesion, power)
    return np.minimum(strain / (1 / initial + 0.85 * strain / limit), limit)


def sample(cell, cohesion=0, power=0.6, last=0.1):
    strain = last * np.linspace(0, 1, 150) ** 2
    points = np.column_stack((strain, hyperbola(strain, cell, cohesion, power))).tolist()
    return TriaxialTest(name=f"At {cell}", cell_pressure=cell, points=points)


def sample_files(folder, cells=(50, 100, 200)):
    paths = [folder / f"at{cell}.csv" for cell in cells]
    for path, cell in zip(paths, cells, strict=True):
        rows = "".join(f"{100 * strain:.6f},{deviator:.4f},{cell}\n" for strain, deviator in sample(cell).points)
        path.write_text("Axial strain (%),Deviator stress (kPa),Effective cell pressure (kPa)\n" + rows)
    return paths
