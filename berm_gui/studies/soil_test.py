"""The words, tables and charts of a soil test, for the window, the terminal and the calc sheet."""

from collections.abc import Iterator
from itertools import cycle

import numpy as np

from berm_gui.drawing.chart import Chart, Marker, Series
from berm_gui.drawing.chart_figure import chart_figure
from berm_gui.drawing.styles import Role
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Column, Figure, Heading, Items, Paragraph, Table, fixed
from berm_gui.report.charts import chart_block
from solvers.abutment.mobilisation import backbone
from solvers.fe.inputs import poissons_ratio
from solvers.soil_test.study import SoilTest, Trial

TEST_HEADINGS = ("σ′3 (kPa)", "qf (kPa)", "Test's qf", "E50 (kPa)", "Test's E50", "Eur (kPa)", "Error (%)")
PARAMETER_HEADINGS = ("Parameter", "As given", "Fitted")
METHOD = (
    "Each sample is one point of the soil that the finite elements use, drained and normally consolidated. A "
    "Mohr-Coulomb soil has the modulus at the top of its layer.",
    "A test's error is the root mean square miss in deviator stress, at even steps of strain up to its peak, over that "
    "peak. Neither model softens after the peak.",
    "The strength is fitted to the peaks, E50 and m to the secants at half of each peak, and Rf to the curves up to "
    "the peaks. Eoed, Eur and dilation are not fitted.",
)
_ROLES = (Role.HANDLE, Role.FACE_CIRCLE, Role.ACTIVE_SLIP, Role.WATER_TABLE, Role.GROUND)
_MARKERS: tuple[Marker, ...] = ("circle", "square", "triangle", "diamond", "cross")
_STRAIN = "Axial strain (%)"
_MARKS = 45


def trials(result: SoilTest) -> dict[str, Trial]:
    """The fitted one first."""
    return {name: trial for name, trial in (("Fitted", result.fitted), ("As given", result.given)) if trial}


def headline(result: SoilTest) -> str:
    said = [f"{trial.error:.1%} {name.lower()}" for name, trial in trials(result).items() if trial.error is not None]
    if said:
        count = len(result.tests)
        return f"{result.title}: the error against {count} test{'s' * (count > 1)} is {', and '.join(said)}."
    return f"{result.title}: there are no triaxial tests to compare or fit."


def parameter_rows(result: SoilTest) -> list[tuple[str, str, str]]:
    given, fitted = (_parameters(trial) if trial else {} for trial in (result.given, result.fitted))
    return [(name, given.get(name, "–"), fitted.get(name, "–")) for name in fitted | given]


def _parameters(trial: Trial) -> dict[str, str]:
    soil, given = trial.soil, trial.soil.hardening_soil
    values = {
        "Model": "Hardening Soil" if given else "Mohr-Coulomb",
        "φ′ (°)": fixed(soil.friction_angle),
        "c′ (kPa)": fixed(soil.cohesion),
        "ψ (°)": fixed(soil.dilation_angle or 0.0),
    }
    if given is None:
        return values | {"E (kPa)": fixed(soil.youngs_modulus, 0), "ν": fixed(poissons_ratio(soil))}
    return values | {
        "E50 (kPa)": fixed(given.secant_modulus, 0),
        "m": fixed(given.stress_exponent, 3),
        "Rf": fixed(given.failure_ratio),
        "Eoed (kPa)": fixed(given.oedometer, 0),
        "Eur (kPa)": fixed(given.unloading, 0),
        "pref (kPa)": f"{given.reference_pressure:g}",
    }


def triaxial_rows(trial: Trial) -> list[tuple[str, ...]]:
    return [
        (
            fixed(test.cell_pressure, 1),
            fixed(test.strength, 1),
            fixed(test.measured.peak if test.measured else None, 1),
            fixed(test.secant_modulus, 0),
            fixed(test.measured.secant_modulus if test.measured else None, 0),
            fixed(test.path.unloading_modulus, 0),
            fixed(None if test.error is None else 100 * test.error, 1),
        )
        for test in trial.triaxial
    ]


def oedometer_text(trial: Trial) -> str:
    return (
        f"At {trial.reference_pressure:g} kPa the oedometer measures Eoed = {trial.oedometer_modulus:,.0f} kPa and "
        f"Δσ′3/Δσ′1 = {trial.k0:.3f}."
    )


def shear_chart(result: SoilTest, trial: Trial) -> Chart:
    series, tests = [], iter(result.tests)
    last = trial.triaxial[0].path.strain[-1]
    for run, role, marker in zip(trial.triaxial, cycle(_ROLES), cycle(_MARKERS)):
        label = f"σ′3 = {run.cell_pressure:.4g} kPa"
        series.append(Series(label, 100 * run.path.strain, run.path.deviator, True, None, role))
        if run.measured:
            strain, deviator = backbone(next(tests))
            wanted = min(last, strain[-1]) * np.linspace(0, 1, _MARKS) ** 2
            shown = np.unique(np.minimum(np.searchsorted(strain, wanted), len(strain) - 1))
            series.append(Series(run.measured.name[:30], 100 * strain[shown], deviator[shown], False, marker, role))
    return Chart(_STRAIN, "Deviator stress q (kPa)", series, x_range=(0, 100 * last))


def volume_chart(trial: Trial) -> Chart:
    series = [
        Series(
            f"{run.cell_pressure:.4g} kPa", 100 * run.path.strain, 100 * run.path.volumetric_strain, True, None, role
        )
        for run, role in zip(trial.triaxial, cycle(_ROLES))
    ]
    return Chart(_STRAIN, "Loss of volume (%)", series, y_down=True)


def oedometer_chart(trial: Trial) -> Chart:
    path = trial.oedometer
    series = [
        Series(label, stress, 100 * path.strain, marker=None)
        for label, stress in (("Vertical", path.axial), ("Horizontal", path.radial))
    ]
    return Chart("Effective stress (kPa)", "Vertical strain (%)", series, y_down=True)


def soil_test_blocks(result: SoilTest) -> Iterator[Block]:
    yield Heading("Soil test")
    yield Paragraph(headline(result), "boxed")
    if result.warnings:
        yield Paragraph("Warnings:", "lead")
        yield Items([warning.message for warning in result.warnings])
    columns = [Column(PARAMETER_HEADINGS[0], "words"), *map(Column, PARAMETER_HEADINGS[1:])]
    yield Table(columns, parameter_rows(result), "Parameters. The rest of this sheet uses those given")
    if result.changes and not result.applied:
        yield Paragraph(" ".join(result.changes.notes), "note")
    # Once a fit has been applied, the two are one.
    for name, trial in list(trials(result).items())[result.applied :]:
        yield Heading(name, 2)
        yield chart_block(
            shear_chart(result, trial), "Drained triaxial tests. Lines are the model, marks are readings."
        )
        yield Table(list(map(Column, TEST_HEADINGS)), triaxial_rows(trial), "What the model and the tests measure")
        panels = [chart_figure(chart, FIGURE_WIDTH / 2, 260) for chart in (volume_chart(trial), oedometer_chart(trial))]
        yield Figure(panels, f"The model's volume in the triaxial tests, and its oedometer. {oedometer_text(trial)}")
    yield Heading("Method of the soil test", 2)
    yield Items(METHOD)
