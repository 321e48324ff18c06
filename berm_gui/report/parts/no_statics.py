"""What stands in place of the check, for a wall with several props."""

from collections.abc import Iterator

from berm_gui.drawing.section import section_figure, section_frame
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Figure, Heading, Paragraph
from berm_gui.report.parts.inputs import inputs
from solvers.model.rules import ONE_PROP
from solvers.model.section import Section
from solvers.model.situation import situations

_FIGURE_HEIGHT = 280


def no_statics(section: Section) -> Iterator[Block]:
    yield Heading("No check by limit equilibrium")
    yield Paragraph(
        f"The wall has {len(section.props)} props, and {ONE_PROP}. Slip circles, heave, partial factors and any "
        "earthquake belong to that check, so they are not checked here. The results follow the inputs.",
        "boxed",
    )
    yield from inputs(section, None)
    yield Heading("Section")
    for stage, situation in {each.stage: each for each in situations(section) if not each.earthquake}.items():
        frame = section_frame(situation, FIGURE_WIDTH, _FIGURE_HEIGHT)
        caption = f"The section to scale: {stage}." if stage else "The section to scale."
        yield Figure([(frame, section_figure(situation, None, frame))], caption)
