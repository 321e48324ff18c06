"""The whole analysis of an abutment: every theory's capacity, and every curve that its inputs allow."""

from solvers.abutment.capacity import capacity
from solvers.abutment.cautions import capacity_cautions, curve_cautions
from solvers.abutment.collett import collett
from solvers.abutment.elasticity import elastic_stiffness
from solvers.abutment.hyperbolas import duncan_mokwa, log_spiral_hyperbolic
from solvers.abutment.inputs import THEORY_LABELS, Abutment, Theory
from solvers.abutment.results import AbutmentResult, Capacity, Curve, Method
from solvers.coefficients.answers import NoAnswerError
from solvers.results import Caution

_PEAK_DEFLECTION_RATIO = 0.05
"""Of the height: the log-spiral hyperbolic curve's value for granular backfill in Collett's Table 7.1."""


def analyse(project: Abutment) -> AbutmentResult:
    capacities: dict[Theory, Capacity] = {}
    warnings: list[Caution] = []
    for theory, label in THEORY_LABELS.items():
        try:
            capacities[theory] = capacity(project, theory)
        except NoAnswerError as error:
            if theory == "log_spiral":
                raise
            warnings.append(Caution("no_capacity", f"{label} gives no capacity: {error}. Use another theory."))
    warnings += capacity_cautions(project, capacities)

    from_tests = collett(project)
    spiral_force = curve_capacity(project, capacities["log_spiral"])
    curves: dict[Method, Curve] = {}
    for found in (_duncan_mokwa(project, capacities), _log_spiral_hyperbolic(project, spiral_force), from_tests.curve):
        if isinstance(found, Curve):
            curves[found.method] = found
        elif found is not None:
            warnings.append(found)
    if initial_stiffness(project) is None and secant_stiffness(project) is None and not project.triaxial_tests:
        warnings.append(
            Caution(
                "no_stiffness",
                "There is no curve of load against deflection. Give the backfill's Young's modulus, a stiffness, or "
                "triaxial tests.",
            )
        )
    warnings += (*from_tests.warnings, *curve_cautions(project, spiral_force, curves))
    return AbutmentResult(project, capacities, curves, from_tests.working, tuple(warnings))


def curve_capacity(project: Abutment, found: Capacity) -> float:
    """The backfill's resistance on the whole width, in kN."""
    return found.passive * project.abutment.width * (found.ovesen_factor if project.curves.three_dimensional else 1)


def initial_stiffness(project: Abutment) -> float | None:
    soil = project.backfill
    if project.curves.initial_stiffness is not None or soil.youngs_modulus is None:
        return project.curves.initial_stiffness
    return elastic_stiffness(project.abutment, soil.youngs_modulus, soil.poissons_ratio)


def secant_stiffness(project: Abutment) -> float | None:
    """Unless it is typed, that of a column of soil twice as long as the face is high (Romstad's equation 4.2)."""
    if project.curves.secant_stiffness is not None or project.backfill.youngs_modulus is None:
        return project.curves.secant_stiffness
    return project.backfill.youngs_modulus * project.abutment.width / 2


def _duncan_mokwa(project: Abutment, capacities: dict[Theory, Capacity]) -> Curve | Caution | None:
    settings, stiffness = project.curves, initial_stiffness(project)
    if stiffness is None:
        return None
    if settings.theory not in capacities:
        return Caution(
            "no_curve",
            f"Duncan and Mokwa's hyperbola has no capacity by {THEORY_LABELS[settings.theory]}. Choose another theory.",
        )
    return duncan_mokwa(curve_capacity(project, capacities[settings.theory]), stiffness, settings.failure_ratio)


def _log_spiral_hyperbolic(project: Abutment, force: float) -> Curve | Caution | None:
    stiffness = secant_stiffness(project)
    if stiffness is None:
        return None
    deflection = project.curves.peak_deflection or _PEAK_DEFLECTION_RATIO * project.abutment.height
    if stiffness * deflection < force:
        return Caution(
            "no_curve",
            f"The log-spiral hyperbolic curve cannot reach {force:.0f} kN within {deflection:.3g} m at a secant "
            f"stiffness of {stiffness:.0f} kN/m. Give a peak deflection of more than {force / stiffness:.3g} m.",
        )
    return log_spiral_hyperbolic(force, stiffness, deflection)
