"""Five published load tests, with the soil as its testers or reporters give it and nothing tuned."""

import math
from dataclasses import dataclass
from typing import Any

from solvers.abutment.inputs import Abutment
from solvers.abutment.parsing import parse_abutment

_CELL_PRESSURES = (25, 50, 100)


@dataclass(frozen=True)
class LoadTest:
    name: str
    source: str
    project: Abutment
    capacity: float
    """kN, measured on the whole width."""
    secant_stiffness: float | None
    """kN/m, measured at half the capacity."""
    peak_deflection: float
    """m, measured."""


def _rebuilt_tests(table: str, *rows: tuple[float, float, float]) -> list[dict[str, Any]]:
    """The triaxial curves that a table of strain (%), mobilised φ′ and c′ implies. Collett only plots the real ones."""

    def deviator(cell_pressure: float, friction_angle: float, cohesion: float) -> float:
        root = math.tan(math.radians(45 + friction_angle / 2))
        return round(cell_pressure * (root**2 - 1) + 2 * cohesion * root, 3)

    return [
        {
            "name": f"From Collett's Table {table}, {pressure} kPa",
            "cell_pressure": pressure,
            "points": [
                (0, 0),
                *((round(strain / 100, 6), deviator(pressure, *strength)) for strain, *strength in rows),
            ],
        }
        for pressure in _CELL_PRESSURES
    ]


def _load_test(
    name: str,
    source: str,
    block: dict[str, float],
    soil: tuple[float, float, float, float, float, float],
    measured: tuple[float, float | None, float],
    **tables: object,
) -> LoadTest:
    keys = ("unit_weight", "friction_angle", "cohesion", "wall_friction_angle", "youngs_modulus", "poissons_ratio")
    backfill = {"name": "Backfill", **dict(zip(keys, soil, strict=True))}
    project = parse_abutment({"title": name, "notes": source, "abutment": block, "backfill": backfill, **tables})
    return LoadTest(name, source, project, *measured)


_ANCHOR_BLOCK = {"height": 1.1, "width": 1.9, "thickness": 0.9}

# The anchor block's soils are the middle of each published range. It was free to lift, so its wall friction is the
# angle at which the predicted uplift equals its weight of 44 kN.
LOAD_TESTS = (
    _load_test(
        "Duncan and Mokwa, natural soil",
        "Duncan and Mokwa (2001), from Romstad (2018), section 4.1 and Table 4.1",
        _ANCHOR_BLOCK,
        (20.17, 35, 47.9, 3.4, 40_715, 0.33),
        (614, None, 0.041),
        curves={"three_dimensional": True},
    ),
    _load_test(
        "Duncan and Mokwa, gravel",
        "Duncan and Mokwa (2001), from Romstad (2018), section 4.1, Table 4.1 and equation 4.4",
        _ANCHOR_BLOCK,
        (21.195, 50, 0, 5.85, 34_250, 0.3),
        (408, 80_000, 0.038),
        curves={"three_dimensional": True},
    ),
    _load_test(
        "Lemnitzer, 1.68 m",
        "Lemnitzer et al. (2009), from Collett (2018), chapter 6 and Tables 6.1 and 7.1",
        {"height": 1.68, "width": 4.57},
        (20, 40, 14, 14, round(1 / 8.25e-5), 0.2),
        (484 * 4.57, 31_700 * 4.57, 0.0498),
        triaxial_tests=_rebuilt_tests(
            "6.1", (0.33, 16.4, 18.2), (0.66, 27.8, 26.0), (0.83, 31.5, 27.9), (1.65, 39.2, 19.9)
        ),
    ),
    _load_test(
        "Lemnitzer, 2.44 m",
        "Lemnitzer et al. (2012), from Collett (2018), chapter 6 and Tables 6.2 and 7.1",
        {"height": 2.44, "width": 4.57},
        (20, 39, 24, 18, round(1 / 1.17e-4), 0.2),
        (707 * 4.57, 14_500 * 4.57, 0.12),
        curves={"peak_deflection": 0.244},
        triaxial_tests=_rebuilt_tests(
            "6.2", (0.116, 11.3, 19.7), (0.441, 17.4, 30.6), (0.826, 23.1, 32.6), (2.68, 33.2, 22.1)
        ),
    ),
    _load_test(
        "Wilson and Elgamal",
        "Wilson and Elgamal (2010), from Romstad (2018), section 5.2, and Collett (2018), Tables 6.3 and 7.1",
        {"height": 1.68, "width": 2.74},
        (20.6, 48, 14, 3, 16_400, 0.2),
        (326 * 2.74, 14_000 * 2.74, 0.0508),
        # The table's row at 3.3% is left out: its 29.8° is a misprint.
        triaxial_tests=_rebuilt_tests("6.3", (1.7, 41.3, 12.3), (6.7, 42.1, 0), (11.7, 40.3, 3.6)),
    ),
)
