"""The checks on the ground itself: slip circles and heave."""

from collections.abc import Iterator

from berm_gui.drawing.circles import circles_figure, circles_frame, named_circles
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Column, Figure, Heading, Paragraph, Table, fixed
from berm_gui.text.wording import case_text, factor_text, outcome_text, required_text
from solvers.model.section import Section
from solvers.results import CheckResult

_HEIGHT = 320
_CIRCLES = ("Factor", "Centre in front of the wall, m", "Depth of centre, m", "Radius, m")
_OUTCOMES = ("Provided", "Required", "Result")
_HEAVE = {
    "heave": "Seepage heave is the critical upward gradient over the actual one, in the drained soil in front.",
    "base_heave": "Base heave is the bearing capacity of the undrained soil below the toe, over the difference in "
    "vertical stress across the wall. The berm is left out.",
}


def slip_circles(section: Section, result: CheckResult) -> Iterator[Block]:
    if not (circles := named_circles(result)):
        return
    yield Heading("Slip circles")
    frame = circles_frame(result, FIGURE_WIDTH, _HEIGHT)
    caption = f"The critical circles by Bishop's method: {case_text(result)}"
    yield Figure([(frame, circles_figure(result, frame))], f"{caption}.")
    rows = [
        [name, factor_text(circle.factor), *map(fixed, circle.centre), fixed(circle.radius)]
        for name, circle in circles.items()
    ]
    yield Table([Column("Check", "words"), *map(Column, _CIRCLES)], rows, caption)


def heave(section: Section, result: CheckResult) -> Iterator[Block]:
    yield Heading("Heave at formation")
    found = [(case, check) for case in result.cases for check in case.checks if check.name in _HEAVE]
    if not found:
        yield Paragraph("Not checked: no water rises through drained soil in front, and the base is not undrained.")
        return
    yield Paragraph(" ".join(dict.fromkeys(_HEAVE[check.name] for _, check in found)), "lead")
    rows = [
        [
            check.label,
            case.situation.label or "–",
            factor_text(check.provided),
            required_text(check.required),
            outcome_text(check.passed),
        ]
        for case, check in found
    ]
    yield Table(
        [Column("Check", "words"), Column("Case", "words"), *map(Column, _OUTCOMES)],
        rows,
        f"Factors against heave: {found[0][0].basis} values" + ", in the static cases only" * bool(section.earthquake),
    )
