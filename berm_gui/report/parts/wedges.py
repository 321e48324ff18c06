"""The critical wedge at every node."""

from collections.abc import Iterator

from berm_gui.report.basis import mobilised_text
from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table, fixed
from berm_gui.report.parts.worked_wedge import worked_node
from solvers.model.section import Section
from solvers.results import CheckResult

_WEDGES = ("Depth, m", "State", "Angle θ, °", "Force F, kN/m", "Pressure, kPa", "Lever arm, m", "Moment, kNm/m")


def wedges(section: Section, result: CheckResult) -> Iterator[Block]:
    found, factors = result.wall, result.situation.factors
    if not found.nodes:
        return
    yield Heading("Wedges")
    rows, top = [], result.situation.contact_top
    for node in found.nodes:
        arm = abs(found.pivot_depth - (top + node.depth) / 2)
        figures = fixed(node.angle), fixed(node.force), fixed(node.pressure), fixed(arm, 3)
        rows.append([fixed(node.depth, 3), node.state, *figures, fixed(node.pressure * (node.depth - top) * arm)])
        top = node.depth
    caption = f"The critical wedge from each node, with the deepest passive one in bold: {mobilised_text(result)}"
    yield Table([Column(title) for title in _WEDGES], rows, caption, [worked_node(found)])
    yield Paragraph(
        "F is the effective horizontal force down to the node. The pressure is the change in F over the interval above "
        "the node, and its moment is about the pivot. Below the pivot, F starts from the new state's force there. "
        "A negative F counts as zero, and a passive F is lowered to any smaller one further down. In layered or "
        "undrained ground, F is also bounded by the force of level ground. In undrained soil, F is a total force.",
        "note",
    )
    if result.governing_method != "mcw":
        yield Paragraph(
            "A surface that bends has no one angle: θ is that at which it leaves the wall, and F cannot be worked out "
            "from θ as it can for a plane.",
            "note",
        )
    if (factors.earth_resistance, factors.permanent) != (1, 1):
        yield Paragraph(
            f"The moment table and the diagrams divide these passive figures by {factors.earth_resistance:g}, and "
            f"multiply the active ones by {factors.permanent:g}.",
            "note",
        )
