"""An abutment's results as tables, each described once for the window, the terminal, paper and spreadsheets."""

from collections.abc import Sequence
from typing import NamedTuple

from berm_gui.files.csv_table import Table, table_csv
from berm_gui.report.blocks import fixed
from solvers.abutment.inputs import THEORY_LABELS
from solvers.abutment.results import METHOD_LABELS, AbutmentResult, Curve
from solvers.model.problems import InputError

Columns = Sequence[tuple[str, int | None]]
"""Each heading with its decimal places, or None for words."""
Row = Sequence[float | str | None]

CAPACITY_COLUMNS: Columns = (
    ("Theory", None),
    ("Kp", 3),
    ("Passive (kN/m)", 1),
    ("Active (kN/m)", 1),
    ("Base shear (kN/m)", 1),
    ("Plane strain (kN)", 1),
    ("3D factor", 3),
    ("With 3D (kN)", 1),
)
CURVE_COLUMNS: Columns = (
    ("Curve", None),
    ("Peak force (kN)", 1),
    ("Reached at (mm)", 1),
    ("Initial stiffness (kN/mm)", 1),
    ("At half peak (kN/mm)", 1),
    ("Peak / measured", 2),
)
SPRING_COLUMNS: Columns = (
    ("Deflection (m)", 6),
    ("Force (kN)", 2),
    ("Force per width (kN/m)", 2),
    ("Mean pressure (kPa)", 2),
    ("Secant stiffness (kN/m)", 0),
)
STEP_COLUMNS: Columns = (
    ("Strain (%)", 3),
    ("φ′ (°)", 2),
    ("c′ (kPa)", 2),
    ("δ (°)", 2),
    ("Passive (kN/m)", 1),
    ("Modulus (kPa)", 0),
    ("Deflection (mm)", 2),
    ("Force (kN)", 1),
)


class Listing(NamedTuple):
    columns: Columns
    rows: Sequence[Row]

    @property
    def headings(self) -> list[str]:
        return [heading for heading, _ in self.columns]

    @property
    def table(self) -> Table:
        return Table(self.headings, self.rows)

    def texts(self) -> list[list[str]]:
        return [
            [
                value if isinstance(value, str) else fixed(value, places or 0)
                for value, (_, places) in zip(row, self.columns, strict=True)
            ]
            for row in self.rows
        ]


def capacity_listing(result: AbutmentResult) -> Listing:
    rows: list[Row] = [
        (
            THEORY_LABELS[theory],
            each.coefficient,
            each.passive,
            each.active,
            each.base_shear,
            each.total,
            each.ovesen_factor,
            each.total_three_dimensional,
        )
        for theory, each in result.capacities.items()
    ]
    return Listing(CAPACITY_COLUMNS, rows)


def measured_peak(result: AbutmentResult) -> tuple[float, float] | None:
    """The deflection and the force of the greatest reading."""
    measured = result.project.measured_curve
    return None if measured is None else max(measured.points, key=lambda point: point[1])


def curve_listing(result: AbutmentResult) -> Listing:
    peak = measured_peak(result)
    rows: list[Row] = [
        (
            METHOD_LABELS[method],
            curve.capacity,
            1000 * curve.peak_deflection,
            curve.initial_stiffness / 1000,
            curve.secant_stiffness / 1000,
            curve.capacity / peak[1] if peak and peak[1] > 0 else None,
        )
        for method, curve in result.curves.items()
    ]
    if peak is not None:
        rows.append(("Measured", peak[1], 1000 * peak[0], None, None, None))
    return Listing(CURVE_COLUMNS, rows)


def spring_listing(result: AbutmentResult, curve: Curve) -> Listing:
    block = result.project.abutment
    rows: list[Row] = [
        (moved, force, force / block.width, force / block.width / block.height, force / moved if moved else None)
        for moved, force in zip(curve.deflections, curve.forces, strict=True)
    ]
    return Listing(SPRING_COLUMNS, rows)


def step_listing(result: AbutmentResult) -> Listing:
    rows: list[Row] = [
        (
            100 * step.strain,
            step.friction_angle,
            step.cohesion,
            step.wall_friction_angle,
            step.passive,
            step.secant_modulus,
            1000 * step.deflection,
            step.force,
        )
        for step in (result.collett.steps if result.collett else ())
    ]
    return Listing(STEP_COLUMNS, rows)


def spring_csv(result: AbutmentResult) -> bytes:
    """Every curve, one after another."""
    if not result.curves:
        reasons = (warning.message for warning in result.warnings)
        raise InputError(" ".join(["There is no curve to make a spring table from.", *reasons]))
    rows = [(method, *row) for method, curve in result.curves.items() for row in spring_listing(result, curve).rows]
    return table_csv(Listing((("Curve", None), *SPRING_COLUMNS), rows).table)
