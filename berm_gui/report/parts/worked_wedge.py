"""One wedge in full: formula, numbers put in, result."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from berm_gui.report.basis import mobilised_text
from berm_gui.report.blocks import Block, Column, Formula, Heading, Paragraph, Quantity, Table, fixed
from berm_gui.report.wedge_slices import Slice, wedge_slices
from berm_gui.text.wording import method_title
from solvers.berm.mcw import planar_wedges
from solvers.berm.wedge_force import level_passive_force
from solvers.model.section import Section
from solvers.model.situation import Situation
from solvers.results import CaseResult, CheckResult, MethodResult, Node

_FORCE = "((V + Cw) * sin(theta + phi) + C * cos(phi) - H * cos(theta + phi)) * cos(delta) / cos(theta + phi + delta)"
_TERMS = (
    # Its name in the formulas, field of Slice, label, symbol, unit and decimal places.
    ("x", "width", "Width", "x", "m", 3),
    ("l", "length", "Length of the plane", "l", "m", 3),
    ("A", "area", "Area", "A", "m²", 3),
    ("W", "weight", "Weight of soil", "W", "kN/m", 2),
    ("Q", "load", "Surcharge and standing water on top", "Q", "kN/m", 2),
    ("Ur", "plane_water", "Water force on the plane", "Ur", "kN/m", 2),
    ("Uw", "side_water", "Water force from the wall's side", "Uw", "kN/m", 2),
    ("Us", "face_water", "Thrust of standing water on the face", "Us", "kN/m", 2),
    ("C", "cohesion", "Cohesion or su, times the length", "C", "kN/m", 2),
    ("Cw", "adhesion", "Adhesion, times the contact", "Cw", "kN/m", 2),
    ("phi", "friction", "Friction angle", "φ′", "°", 3),
    ("delta", "wall_friction", "Wall friction angle", "δ", "°", 3),
)
_INERTIA = ("I", "inertia", "Inertia of soil and surcharge, away from the wall", "I", "kN/m", 2)
_SLICES_ACROSS = 4
_SLICED = (
    "The ground is layered, so this is not a single Coulomb wedge. A vertical slice stands on each soil that the plane "
    "crosses, and each is at its own limit. Forces between slices lean at the wall's mean friction angle, weighted by "
    "depth. Adhesion is shared by width, and the water force on a slice's far side is taken from that on its near side."
)


def worked_node(result: MethodResult) -> int:
    """The deepest passive wedge, which carries the whole passive force."""
    passive = [index for index, node in enumerate(result.nodes) if node.state == "passive"]
    return passive[-1] if passive else len(result.nodes) - 1


def can_be_worked(case: CaseResult) -> bool:
    """The working repeats the mechanics of this one method."""
    return case.governing_method == "mcw"


def worked_wedge(section: Section, result: CheckResult) -> Iterator[Block]:
    yield Heading("One wedge in full")
    if can_be_worked(result):
        yield from wedge_working(result, worked_node(result.wall))
    else:
        yield Paragraph(
            f"None is shown. The working is that of a Coulomb wedge on one plane, and the method that governs, "
            f"{method_title(result.governing_method)}, does not find its pressures that way."
        )


def wedge_working(case: CaseResult, index: int) -> Iterator[Block]:
    situation, wedges = case.situation.as_tabulated(), case.methods["mcw"]
    node, (reach, exit_depth) = wedges.nodes[index], wedges.surfaces[index][-1].tolist()
    slices = wedge_slices(situation, node, (reach, exit_depth))
    yield Paragraph(
        f"The critical {node.state} plane from depth {node.depth:.3f} m lies at θ = {fixed(node.angle, 4)}° above the "
        f"horizontal. It meets the ground {reach:.3f} m from the wall, at depth {fixed(exit_depth, 3)} m. The "
        f"wedge touches the wall over {node.depth - situation.contact_top:.3f} m."
        + (" Strengths are negative, since they act the other way in an active wedge." * (node.state == "active"))
    )
    if len(slices) > 1:
        yield Paragraph(_SLICED)
    elif any(situation.contact_top < stratum.top < node.depth for stratum in situation.strata):
        yield Paragraph("The wedge holds several soils. Its wall friction is their mean, weighted by depth.")
    if situation.earthquake:
        yield Paragraph(
            f"Weights and water forces include the factor 1 + kv. The inertia I is kh / (1 + kv) = "
            f"{situation.inertia:.4f} times the weight of the soil and the surcharges, without standing water."
        )
    yield from _term_tables(slices, mobilised_text(case))
    forces = []
    for number, part in enumerate(slices, 1):
        if len(slices) > 1:
            yield Heading(f"Slice {number}, on {part.soil}", 2)
        formulas = _formulas(part, node.angle, f"F{number}" if len(slices) > 1 else "F")
        forces.append(formulas[-1].result)
        yield from formulas
    total = sum(force.value for force in forces)
    if len(slices) > 1:
        terms = {force.symbol: force for force in forces}
        yield Formula("All slices together", Quantity("F", total, "kN/m"), " + ".join(terms), terms)
    yield Paragraph(" ".join(_outcome(situation, node, total)))


def _term_tables(slices: Sequence[Slice], basis: str) -> Iterator[Table]:
    for first in range(0, len(slices), _SLICES_ACROSS):
        shown = slices[first : first + _SLICES_ACROSS]
        titles = [f"Slice {first + offset + 1}" if len(slices) > 1 else "Value" for offset in range(len(shown))]
        rows = [
            [label, symbol, *(fixed(getattr(part, field), places) for part in shown), unit]
            for _, field, label, symbol, unit, places in (*_TERMS, *[_INERTIA] * any(part.inertia for part in slices))
        ]
        columns = [Column("Term", "words"), Column("Symbol", "symbol"), *map(Column, titles), Column("Unit", "unit")]
        yield Table(columns, rows, f"Forces on the wedge: {basis}")


def _formulas(part: Slice, angle: float, force_symbol: str) -> list[Formula]:
    terms = {
        name: Quantity(symbol, getattr(part, field), unit, places)
        for name, field, _, symbol, unit, places in (*_TERMS, _INERTIA)
    }
    theta, phi, delta = map(math.radians, (angle, part.friction, part.wall_friction))
    down = part.weight + part.load - part.plane_water * math.cos(theta)
    outwards = part.side_water - part.plane_water * math.sin(theta) - part.face_water + part.inertia
    push = (down + part.adhesion) * math.sin(theta + phi) + part.cohesion * math.cos(phi)
    force = (push - outwards * math.cos(theta + phi)) * math.cos(delta) / math.cos(theta + phi + delta)
    terms |= {
        "theta": Quantity("θ", angle, "°", 4),
        "V": Quantity("W′", down, "kN/m"),
        "H": Quantity("H", outwards, "kN/m"),
    }
    return [
        Formula("Effective weight", terms["V"], "W + Q - Ur * cos(theta)", terms),
        Formula(
            f"Net horizontal force of water{' and inertia' * bool(part.inertia)}, away from the wall",
            terms["H"],
            "Uw - Ur * sin(theta) - Us" + " + I" * bool(part.inertia),
            terms,
        ),
        Formula(
            "Effective horizontal force, from vertical and horizontal equilibrium",
            Quantity(force_symbol, force, "kN/m"),
            _FORCE,
            terms,
        ),
    ]


def _outcome(situation: Situation, node: Node, worked: float) -> Iterator[str]:
    """Each step from the plane's own force to the one in the wedge table."""
    depths, passive = np.array([node.depth]), node.state == "passive"
    found = float(planar_wedges(situation, depths, np.array([passive])).force[0])
    if not _same(found, worked):
        if passive and found < worked and _same(found, float(level_passive_force(situation, depths)[0])):
            yield (
                f"This plane overstates the resistance, so its force is capped at {fixed(found)} kN/m: that of level "
                "ground at the top of the berm, with each layer on its own critical plane."
            )
        elif not passive and found > worked:
            yield f"Level ground at formation pushes harder, so the force is raised to its {fixed(found)} kN/m."
        else:
            yield f"DO NOT RELY ON THIS SHEET: the search gave {fixed(found)} kN/m, which should equal this working."
    if found < 0:
        yield "Soil cannot pull on the wall, so a negative force counts as zero."
    if not _same(node.force, max(found, 0.0)):
        yield (
            "The force is lowered to that of a weaker wedge further down."
            if node.force < found
            else "The force is raised to that of a wedge further up."
        )
    yield f"The wedge table has {fixed(node.force)} kN/m at this depth."


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-5, abs_tol=1e-3)
