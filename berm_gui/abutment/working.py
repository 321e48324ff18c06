"""The arithmetic of an abutment's calc sheet, set out for a checker to follow."""

from collections.abc import Iterator

from berm_gui.abutment.wording import chosen_capacity
from berm_gui.report.blocks import Block, Formula, Heading, Paragraph, Quantity
from solvers.abutment.inputs import THEORY_LABELS
from solvers.abutment.results import METHOD_LABELS, AbutmentResult


def capacity_working(result: AbutmentResult) -> Iterator[Block]:
    project, soil = result.project, result.project.backfill
    yield Heading("Capacity")
    if rankine := result.capacities.get("rankine"):
        terms = {
            "phi": Quantity("φ′", soil.friction_angle, "°", 1),
            "K": Quantity("Kp", rankine.coefficient, places=4),
            "gamma": Quantity("γ", soil.unit_weight, places=3),
            "h": Quantity("h", project.abutment.height, places=3),
            "z": Quantity("z", project.abutment.top_depth, places=3),
            "q": Quantity("q", soil.surcharge),
            "c": Quantity("c′", soil.cohesion),
        }
        yield Paragraph("Rankine's smooth face is the simplest check on the other theories.", "lead")
        yield Formula("Rankine's coefficient", terms["K"], "(1 + sin(phi)) / (1 - sin(phi))", terms)
        force = "K * (gamma * h / 2 + gamma * z + q) * h + 2 * c * sqrt(K) * h"
        yield Formula("With Bell's cohesion", Quantity("Pp", rankine.passive, "kN/m", 1), force, terms)
    if (chosen := chosen_capacity(result)) is None:
        return
    terms = {
        "P": Quantity("Pp", chosen.passive),
        "A": Quantity("Pa", chosen.active),
        "S": Quantity("S", chosen.base_shear),
        "b": Quantity("b", project.abutment.width, places=3),
        "M": Quantity("M", chosen.ovesen_factor, places=4),
    }
    theory = THEORY_LABELS[chosen.theory]
    yield Paragraph(
        f"By the chosen theory, {theory}. Pp is the passive force, Pa the active force, and S the base shear, in kN/m.",
        "lead",
    )
    yield Formula("In plane strain", Quantity("R", chosen.total, "kN", 1), "(P - A + S) * b", terms)
    # The wider wedge lifts the block harder, which leaves its base less friction.
    shear = chosen.total_three_dimensional / project.abutment.width - chosen.ovesen_factor * chosen.passive
    terms = terms | {"S": Quantity("S3D", shear + chosen.active)}
    widened = Quantity("R3D", chosen.total_three_dimensional, "kN", 1)
    yield Formula("With Ovesen's factor M", widened, "(M * P - A + S) * b", terms)


def hyperbola_working(result: AbutmentResult) -> Iterator[Block]:
    if curve := result.curves.get("duncan_mokwa"):
        source = "elasticity" if result.project.curves.initial_stiffness is None else "the inputs"
        terms = {
            "P": Quantity("Pult", curve.capacity, places=1),
            "K": Quantity("Kmax", curve.initial_stiffness, places=0),
            "R": Quantity("Rf", result.project.curves.failure_ratio, places=3),
        }
        yield Heading(METHOD_LABELS[curve.method], 2)
        yield Paragraph(f"The initial stiffness is from {source}. Forces are in kN, and deflections in m.", "lead")
        yield Formula(
            "Deflection at the capacity", Quantity("yult", curve.peak_deflection, "m", 4), "P / (K * (1 - R))", terms
        )
    if curve := result.curves.get("log_spiral_hyperbolic"):
        terms = {
            "P": Quantity("Pult", curve.capacity, places=1),
            "K": Quantity("K50", curve.secant_stiffness, places=0),
            "y": Quantity("ymax", curve.peak_deflection, places=4),
        }
        yield Heading(METHOD_LABELS[curve.method], 2)
        yield Paragraph(
            "The hyperbola passes through half the log spiral's capacity at the secant stiffness, and through all of "
            "it at the peak deflection.",
            "lead",
        )
        yield Formula("Initial stiffness", Quantity("K0", curve.initial_stiffness, "kN/m", 0), "2 * K - P / y", terms)
