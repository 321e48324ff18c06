"""An abutment's figures in pairs: the section with its curves, and then each of Collett's steps."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from berm_gui.abutment.sketch import abutment_figure
from berm_gui.drawing.chart import Chart, Series
from berm_gui.drawing.chart_figure import chart_figure
from berm_gui.drawing.shapes import Frame, Point, Shape
from berm_gui.drawing.styles import Role
from solvers.abutment.inputs import Abutment
from solvers.abutment.results import METHOD_LABELS, AbutmentResult, CollettStep, CollettWorking, Method

Drawing = Callable[[float, float], tuple[Frame, Sequence[Shape]]]

STEP_TITLES = ("Triaxial curves", "Mobilised strength", "Spiral by slices", "Compression", "Softening")
_ROLES: dict[Method, Role] = {
    "duncan_mokwa": Role.WATER_TABLE,
    "log_spiral_hyperbolic": Role.FACE_CIRCLE,
    "collett": Role.GROUND,
}
_STRAIN = "Axial strain (%)"


class Pair(NamedTuple):
    left: Drawing
    right: Drawing
    caption: str


def critical_spiral(result: AbutmentResult) -> tuple[Sequence[Point], str]:
    """Its points, and its name on the sketch."""
    return result.capacities["log_spiral"].surface, "Log spiral"


def section_drawing(result: AbutmentResult) -> Drawing:
    return partial(abutment_figure, result.project, *critical_spiral(result))


def load_chart(result: AbutmentResult, methods: Sequence[Method] = tuple(METHOD_LABELS), *marks: Series) -> Chart:
    series = [
        Series(METHOD_LABELS[method], 1000 * np.array(curve.deflections), curve.forces, True, None, _ROLES[method])
        for method, curve in result.curves.items()
        if method in methods
    ]
    if (measured := result.project.measured_curve) is not None:
        moved, forces = np.array(measured.points).T
        # A few readings joined by lines would pass for the shape of the curve.
        joined = len(forces) > 10
        series.append(Series(measured.name or "Measured", 1000 * moved, forces, joined, "circle", Role.CURVE))
    return Chart("Deflection (mm)", "Force on the whole width (kN)", [*series, *marks])


def peak_step(working: CollettWorking) -> int:
    return max(range(len(working.steps)), key=lambda index: working.steps[index].force)


def step_pairs(result: AbutmentResult, working: CollettWorking, index: int) -> list[Pair]:
    """One for each of STEP_TITLES, with one strain marked in them all."""
    step = working.steps[index]
    at = f"At {100 * step.strain:.3g}% strain"

    def mark(x: Sequence[float], y: Sequence[float]) -> Series:
        return Series(at, x, y, False, "diamond", Role.CHOSEN)

    def by_strain(title: str, value: Callable[[CollettStep], float], *others: Series) -> Drawing:
        line = Series("", _strains(working), [value(each) for each in working.steps], True, None, Role.GROUND)
        return _drawn(Chart(_STRAIN, title, [line, *others, mark([100 * step.strain], [value(step)])]))

    recorded = []
    for test in result.project.triaxial_tests:
        strains, deviators = np.array(test.points).T
        recorded.append(Series(f"σ′3 = {test.cell_pressure:.4g} kPa", 100 * strains, deviators, marker=None))
    read = mark([100 * step.strain] * len(step.deviator_stresses), step.deviator_stresses)
    fitted = [each.fitted_cohesion for each in working.steps]
    free_fit = [Series("Free fit, not used below zero", _strains(working), fitted, True, None, Role.ACTIVE_SLIP)]
    spread = Series("", working.distances, working.influences, True, None, Role.GROUND)
    return [
        Pair(
            _drawn(Chart(_STRAIN, "Deviator stress q (kPa)", [*recorded, read])),
            _drawn(_strength_chart(working, step, mark(step.mean_stresses, step.deviator_stresses))),
            f"The tests are read at one strain, and a line is fitted to them. {at}, "
            f"q = {step.slope:.3f} p + {step.intercept:.1f} kPa.",
        ),
        Pair(
            by_strain("Mobilised friction φ′ (°)", lambda each: each.friction_angle),
            by_strain(
                "Mobilised cohesion c′ (kPa)", lambda each: each.cohesion, *(free_fit if min(fitted) < 0 else ())
            ),
            f"Each line gives a strength. {at}, φ′ = {step.friction_angle:.1f}° and c′ = {step.cohesion:.1f} kPa.",
        ),
        Pair(
            partial(abutment_figure, _mobilised(result, step), step.surface, at, sliced=True),
            by_strain("Passive force in plane strain (kN/m)", lambda each: each.passive),
            f"Each strength gives a log spiral, worked by slices. {at}, the force is {step.passive:.1f} kN/m.",
        ),
        Pair(
            _drawn(Chart("Distance from the face (m)", "Stress over the mean pressure on the face", [spread])),
            by_strain("Secant modulus (kPa)", lambda each: each.secant_modulus),
            f"The backfill compresses as if {working.influence_length:.2f} m of it carried the whole pressure. "
            f"The modulus is scaled to a confining stress of {working.confining_stress:.1f} kPa.",
        ),
        Pair(
            by_strain("Deflection (mm)", lambda each: 1000 * each.deflection),
            _drawn(load_chart(result, ["collett"], mark([1000 * step.deflection], [step.force]))),
            "Each strain gives one point of the curve. Past their peak, the force falls as the tests soften.",
        ),
    ]


def _drawn(chart: Chart) -> Drawing:
    return partial(chart_figure, chart)


def _strains(working: CollettWorking) -> list[float]:
    return [100 * step.strain for step in working.steps]


def _mobilised(result: AbutmentResult, step: CollettStep) -> Abutment:
    """For the sketch, which must name the strength that gave its surface."""
    strength = {key: round(getattr(step, key), 1) for key in ("friction_angle", "cohesion", "wall_friction_angle")}
    return result.project.model_copy(update={"backfill": result.project.backfill.model_copy(update=strength)})


def _strength_chart(working: CollettWorking, chosen: CollettStep, readings: Series) -> Chart:
    def line(step: CollettStep, label: str, role: Role) -> Series:
        ends = np.array([0.0, max(step.mean_stresses)])
        return Series(label, ends, step.slope * ends + step.intercept, True, None, role)

    others = working.steps[:: max(len(working.steps) // 8, 1)]
    lines = [line(step, "" if number else "Other strains", Role.MESH) for number, step in enumerate(others)]
    return Chart("Mean stress p (kPa)", "Deviator stress q (kPa)", [*lines, line(chosen, "", Role.GROUND), readings])
