"""The time of an abutment's whole analysis from three triaxial tests. Run as `python -m benchmarks.abutment`."""

import sys
from functools import partial
from typing import Any

import numpy as np

from benchmarks.timing import seconds, show
from solvers.abutment.analysis import analyse
from solvers.abutment.elasticity import influence
from solvers.abutment.parsing import parse_abutment
from solvers.coefficients.static_theories import level_coefficients

_TARGET = 0.5


def _dense_sand_test(cell_pressure: float, readings: int) -> dict[str, Any]:
    strains = np.linspace(0, 0.2, readings)
    hardening = strains / (strains + 0.0005 * cell_pressure**0.5)
    deviators = hardening * (2.6 * cell_pressure + (1.5 * cell_pressure + 20) * np.exp(-((strains / 0.1) ** 2)))
    return {"cell_pressure": cell_pressure, "points": np.column_stack((strains, deviators)).tolist()}


def _from_nothing(data: dict[str, Any]) -> None:
    influence.cache_clear()
    level_coefficients.cache_clear()
    assert "collett" in analyse(parse_abutment(data)).curves


def main() -> int:
    met = []
    for readings, steps in ((500, 40), (20_000, 200)):
        data = {
            "abutment": {"height": 1.7, "width": 4.5},
            "backfill": {"unit_weight": 18, "friction_angle": 40, "wall_friction_angle": 20, "youngs_modulus": 30_000},
            "curves": {"three_dimensional": True, "strain_steps": steps},
            "triaxial_tests": [_dense_sand_test(pressure, readings) for pressure in (25, 50, 100)],
        }
        [taken] = seconds(partial(_from_nothing, data), rounds=3)
        what = f"Abutment, 3 tests of {readings:,} readings, {steps} steps"
        met.append(show(what, f"{taken:.3f} s", f"under {_TARGET:g} s", met=taken < _TARGET))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
