"""The calc sheet of an abutment."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from berm_gui.abutment import listings, working
from berm_gui.abutment.figures import STEP_TITLES, load_chart, peak_step, section_drawing, step_pairs
from berm_gui.abutment.wording import BASIS, capacity_sentence, curve_basis
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Column, Figure, Heading, Items, Paragraph, Table
from berm_gui.report.charts import chart_block
from berm_gui.report.parts.inputs import inputs
from berm_gui.report.title_block import title_block
from berm_gui.report.typeset import typeset
from solvers.abutment.results import METHOD_LABELS, AbutmentResult

_SUBJECT = "Abutment or anchor block: passive capacity, and load against deflection."
_ASSUMPTIONS = (
    "The face is vertical and rigid, and moves horizontally into one soil with a level surface.",
    "There is no water pressure. Soil under water is entered with its buoyant weight.",
    "Soil over a buried block is a surcharge, with no strength.",
    "The typed strength gives the capacities and both hyperbolas. Collett's method takes its strength and stiffness "
    "from the triaxial tests.",
    "The curves are for one push from rest. They include no gap, unloading or repeated loading.",
)


def pdf_bytes(result: AbutmentResult, folder: Path | None = None, studies: Iterable[Block] = ()) -> bytes:
    return typeset(title_block(result.project, _SUBJECT, folder), [*sheet_blocks(result), *studies])


def sheet_blocks(result: AbutmentResult) -> Iterator[Block]:
    yield from _summary(result)
    yield from inputs(result.project, result, "the ground's surface")
    yield from (Heading("Assumptions"), Items(_ASSUMPTIONS))
    yield from working.capacity_working(result)
    if result.curves:
        yield from (Heading("Load against deflection"), chart_block(load_chart(result), curve_basis(result)))
        yield from working.hyperbola_working(result)
    yield from _collett(result)
    if result.curves:
        yield Heading("Spring tables")
    for method, curve in result.curves.items():
        yield listing_table(listings.spring_listing(result, curve), f"{METHOD_LABELS[method]}. {curve_basis(result)}")


def _summary(result: AbutmentResult) -> Iterator[Block]:
    yield from (Heading("Result"), Paragraph(f"{capacity_sentence(result)} {BASIS}", "boxed"))
    chosen = [row for row, theory in enumerate(result.capacities) if theory == result.project.curves.theory]
    yield listing_table(
        listings.capacity_listing(result), "Capacity by each theory. The one in bold is chosen.", chosen
    )
    if result.curves:
        yield listing_table(listings.curve_listing(result), curve_basis(result))
    yield Figure([section_drawing(result)(FIGURE_WIDTH, 290)], "The section to scale, with the critical log spiral.")
    yield Heading("Warnings")
    yield Items([warning.message for warning in result.warnings]) if result.warnings else Paragraph("None.")


def _collett(result: AbutmentResult) -> Iterator[Block]:
    if result.collett is None:
        return
    peak = peak_step(result.collett)
    yield Heading("Collett's method")
    for title, (left, right, caption) in zip(STEP_TITLES, step_pairs(result, result.collett, peak), strict=True):
        yield Heading(title, 2)
        yield Figure([left(FIGURE_WIDTH / 2, 290), right(FIGURE_WIDTH / 2, 290)], caption)
    yield listing_table(listings.step_listing(result), "Strain by strain. The peak is in bold.", [peak])


def listing_table(listing: listings.Listing, caption: str, bold_rows: Sequence[int] = ()) -> Table:
    columns = [Column(title, "words" if places is None else "number") for title, places in listing.columns]
    return Table(columns, listing.texts(), caption, bold_rows)
