"""Every force on the wall with its lever arm, and the moment factor."""

from collections.abc import Iterator

from berm_gui.report.basis import mobilised_text
from berm_gui.report.blocks import Block, Column, Formula, Heading, Paragraph, Quantity, Table, fixed
from berm_gui.text.wording import factor_text, method_name
from solvers.model.section import Section
from solvers.results import CheckResult, MethodResult

_COLUMNS = (
    Column("Action", "words"),
    *map(Column, ("Force, kN/m", "Lever arm, m", "Stabilising, kNm/m", "Destabilising, kNm/m")),
)


def moments(section: Section, result: CheckResult) -> Iterator[Block]:
    found = result.wall
    totals = found.moments
    yield Heading("Moments")
    rows = [
        [name, fixed(force), fixed(moment / force, 3), *([fixed(moment), ""] if helps else ["", fixed(moment)])]
        for name, force, moment, helps in _actions(found)
        if force > 1e-9
    ]
    rows.append(["Total", "", "", fixed(totals.stabilising), fixed(totals.destabilising)])
    if result.situation.prop_depth is not None:
        pivot = "prop"
    else:
        pivot = "automatic pivot" if section.wall.pivot_depth is None else "given pivot"
    method = method_name(result.governing_method)
    caption = f"About the {pivot} at {found.pivot_depth:.3f} m, by {method}: {mobilised_text(result)}"
    yield Table(_COLUMNS, rows, caption, [len(rows) - 1])
    if found.moment_factor is None:
        yield Paragraph("Nothing drives the wall about this point, so there is no moment factor.")
        return
    terms = {"Ms": Quantity("Mstb", totals.stabilising), "Md": Quantity("Mdst", totals.destabilising)}
    factor = Quantity("Fm", float(factor_text(found.moment_factor)))
    yield Formula("Moment factor, rounded down. It is not part of the verdict.", factor, "Ms / Md", terms)


def _actions(found: MethodResult) -> Iterator[tuple[str, float, float, bool]]:
    """Name, size of the force, moment, and whether it stabilises."""
    pressures, totals, pivot = found.pressures, found.moments, found.pivot_depth
    yield "Soil in front, passive", pressures.front_passive.force(), totals.front_passive, True
    yield "Soil in front, active", pressures.front_active.force(), totals.front_active, False
    yield "Soil behind, active", pressures.behind_active.force(), totals.behind_active, False
    yield "Soil behind, passive", pressures.behind_passive.force(), totals.behind_passive, True
    sense = 1 if pressures.top_moves_out else -1
    for side, profile, push in (("behind", pressures.behind_water, 1), ("in front", pressures.front_water, -1)):
        for kind, sign in (("Water", 1), ("Suction", -1)):
            for where, top, bottom in (("above", 0.0, pivot), ("below", pivot, float("inf"))):
                part = profile.scaled(sign).positive_part().between(top, bottom)
                driving = sense * push * sign * part.moment(pivot)
                yield f"{kind} {side}, {where} the pivot", part.force(), abs(driving), driving < 0
    for depth, force in pressures.line_loads:
        driving = sense * force * (pivot - depth)
        yield f"Line load at {depth:.2f} m", abs(force), abs(driving), driving < 0
