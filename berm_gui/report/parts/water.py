"""The water pressures, worked."""

from collections.abc import Iterator

from berm_gui.report.blocks import Block, Formula, Heading, Paragraph, Quantity
from solvers.model.section import Section
from solvers.results import CheckResult


def water(section: Section, result: CheckResult) -> Iterator[Block]:
    yield Heading("Water pressures")
    situation = result.situation
    behind, front, toe = situation.water.behind, situation.water.front, situation.toe
    if behind is None or front is None:
        yield Paragraph("The ground is dry.")
        return
    terms = {
        "zt": Quantity("zt", toe, "m", 3),
        "zb": Quantity("zb", behind.depth, "m", 3),
        "zf": Quantity("zf", front.depth, "m", 3),
        "zg": Quantity("zg", situation.contact_top, "m", 3),
        "Lb": Quantity("Lb", toe - behind.depth, "m", 3),
        "Lf": Quantity("Lf", toe - front.depth, "m", 3),
        "gw": Quantity("γw", situation.water.unit_weight, "kN/m³", 3),
        "u": Quantity("ut", result.water.toe_pressure, "kPa"),
        "gb": Quantity("gb", behind.gradient, "kPa/m", 3),
        "gf": Quantity("gf", front.gradient, "kPa/m", 3),
        "s": Quantity("s", section.water.suction_factor, "", 3),
    }
    flow = "Head is lost evenly round the wall" if situation.water.flows else "Each side is hydrostatic"
    stage = f", in the stage “{result.stage}”" if result.stage else ""
    yield Paragraph(f"{flow}. These are characteristic pressures in drained soil{stage}.")
    if situation.earthquake and situation.earthquake.kv:
        yield Paragraph("In this earthquake case, the weight of water is multiplied by 1 + kv, as every weight is.")
    if situation.water.flows:
        yield Formula("Depth of the toe below the water behind", terms["Lb"], "zt - zb", terms)
        yield Formula("Depth of the toe below the water in front", terms["Lf"], "zt - zf", terms)
        yield Formula("Pressure at the toe", terms["u"], "2 * Lb * Lf * gw / (Lb + Lf)", terms)
        yield Formula("Gradient behind", terms["gb"], "u / Lb", terms)
        yield Formula("Gradient in front", terms["gf"], "u / Lf", terms)
    else:
        for side, name, letter in ((behind, "behind", "b"), (front, "in front", "f")):
            if side.depth < toe:
                pressure = Quantity(f"u{letter}", side.pressure_and_gradient(toe)[0], "kPa")
                yield Formula(f"Pressure at the toe, {name}", pressure, f"gw * (zt - z{letter})", terms)
            else:
                yield Paragraph(f"The water {name}, at {side.depth:.2f} m, does not rise above the toe.")
    if front.suction_gradient and situation.contact_top < front.depth:
        suction = Quantity("ug", front.pressure_and_gradient(situation.contact_top)[0], "kPa")
        yield Formula("Suction where the ground in front meets the wall", suction, "s * gf * (zg - zf)", terms)
    if situation.water.stands_above(situation.formation):
        yield Paragraph("Water stands in the excavation. It weighs on the ground and pushes on what it covers.")
