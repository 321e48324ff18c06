"""Abutments for the tests of files, commands and the window."""

import math

from solvers.abutment.parsing import parse_abutment

# Smooth and cohesionless, so that every theory gives Rankine's 3 x 20 x 2² / 2 = 120 kN/m.
SMOOTH = {
    "abutment": {"height": 2.0, "width": 5.0},
    "backfill": {"unit_weight": 20.0, "friction_angle": 30.0, "cohesion": 0.0, "wall_friction_angle": 0.0},
}
NUDGED = SMOOTH | {
    "backfill": SMOOTH["backfill"] | {"youngs_modulus": 20_000.0, "dilation_angle": 30.0},
    "push": {"mesh": "coarse", "deflection": 0.0005},
}
"""A push that is over at once."""


def softening_test(cell_pressure):
    """A made-up curve that peaks at 3% strain with a friction angle of 36.87°, and then softens."""
    strains = [step / 400 for step in range(33)]
    shares = [strain / 0.03 * math.exp(1 - strain / 0.03) for strain in strains]
    points = [[strain, 3 * cell_pressure * share] for strain, share in zip(strains, shares, strict=True)]
    return {"name": f"=Test at {cell_pressure}", "cell_pressure": cell_pressure, "points": points}


EVERYTHING = parse_abutment(
    {
        "title": "=North #abutment",
        "abutment": {"height": 1.5, "width": 4.0, "thickness": 0.8, "top_depth": 0.3},
        "backfill": {
            "unit_weight": 19.0,
            "friction_angle": 36.0,
            "cohesion": 4.0,
            "wall_friction_angle": 12.0,
            "surcharge": 10.0,
            "youngs_modulus": 60_000.0,
        },
        "base": {"adhesion": 5.0, "friction_angle": 25.0, "vertical_load": 600.0},
        "active_side": {"unit_weight": 18.0, "friction_angle": 30.0, "wall_friction_angle": 10.0, "surcharge": 5.0},
        "curves": {"three_dimensional": True},
        "triaxial_tests": [softening_test(pressure) for pressure in (25, 50, 100)],
        "measured_curve": {"name": "Push 1", "points": [[0, 0], [1e-05, 2.5], [0.03, 1500], [0.05, 1400]]},
    }
)
