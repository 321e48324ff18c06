"""How the earthquake is counted, and what it adds to each stage."""

from collections.abc import Iterator

from berm_gui.report.blocks import Block, Column, Heading, Items, Table, fixed
from solvers.model.earthquake import Earthquake
from solvers.model.section import Section
from solvers.results import CheckResult
from solvers.wall.retained import retained_pressure
from solvers.wall.westergaard import westergaard_pressure

_WEDGE = "Mononobe-Okabe's wedge is applied at each depth, with tan ψ = k σv / σ′v and with any cohesion and adhesion"
_ACTIVE = {
    "mononobe_okabe": f"{_WEDGE}. Its rise over Coulomb's wedge is added to the static active pressure behind.",
    "whitman": "Whitman's increment, ¾ k ∫ σv dz over the whole wall, is added to the static active pressure behind. "
    "It is horizontal, and spread as a trapezium with its resultant at 0.6 of the wall's length above the toe.",
    "zero_extension_line": "The dynamic coefficient of the zero extension line theory (Anvar and Ghahramani, 1995), "
    "times k σv, is added to the static active pressure behind. The dilation angle is the layer's, or else φ′ − 35° "
    "and not below zero. Soil where that theory has no answer, such as undrained clay, takes Mononobe-Okabe's rise.",
}
_FORCES = ("Active behind", "Passive behind", "Fall in standing water")


def earthquake(section: Section, result: CheckResult) -> Iterator[Block]:
    if section.earthquake is None:
        return
    yield Heading("Earthquake")
    yield Items(list(_treatment(section, section.earthquake)))
    rows = []
    for case in result.cases:
        situation = case.situation.as_tabulated()
        forces = [retained_pressure(situation, passive=state).force() for state in (False, True)]
        forces.append(westergaard_pressure(situation).force())
        rows.append([situation.label, *(fixed(force, 1) for force in forces)])
    yield Table(
        [Column("Case", "words"), *(Column(f"{title}, kN/m") for title in _FORCES)],
        rows,
        f"Limiting forces over the whole wall at M = {section.analysis.mobilisation_factor:g}, before any factor on "
        "actions or resistance",
    )


def _treatment(section: Section, inputs: Earthquake) -> Iterator[str]:
    yield (
        f"The earthquake is a further, pseudo-static case, with kh = {inputs.kh:g} and kv = {inputs.kv:g} (positive "
        f"downwards). It has characteristic values and all the loads, and must reach a factor of "
        f"{inputs.required_strength_factor:g}."
    )
    yield (
        "The weights of soil, water and surcharges are multiplied by 1 + kv. Horizontal inertia is k = kh / (1 + kv) "
        "times those of soil and surcharges: towards the wall in active soil, away from it in passive soil, and "
        "the way that a circle slides. The wall's own inertia is left out."
    )
    yield _ACTIVE[inputs.retained_method]
    yield "The static passive pressure behind is multiplied by the ratio of Mononobe-Okabe's wedge to Coulomb's."
    yield (
        "Backfill and formation sliding are the least of (c′ + σ′v tan φ′) / (k σv) on level planes down to the toe. "
        "Below 1 that ground cannot stand. The wall's strength factor is never given as more than these."
    )
    if section.water.model != "dry":
        yield (
            "Pore water moves with the soil, so inertia acts on the total weight. Shaking raises no pore pressure, "
            "and liquefaction is not checked. The pressure of standing water on the wall falls by Westergaard's "
            "⅞ kh γw √(H z), down to formation."
        )
    yield (
        "Shear and bending moment are at this case's own strength factor. That is lower than the static one, so they "
        "can be smaller than the static figures: size the wall on the largest of all the cases."
    )
    yield "Only MCW and curved mechanisms count the earthquake. The other methods and heave give no figure in it."
