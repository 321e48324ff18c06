"""What a calc sheet is made of. Every string is printed as it stands, and none is read as markup."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from berm_gui.drawing.shapes import Frame, Shape

FIGURE_WIDTH = 700
"""The dots that fit across a page."""


class Heading(NamedTuple):
    text: str
    level: int = 1


class Paragraph(NamedTuple):
    text: str
    style: Literal["plain", "lead", "note", "boxed"] = "plain"
    """A lead stays on the page of the block that follows it."""


class Items(NamedTuple):
    """A numbered list."""

    items: Sequence[str]


class Column(NamedTuple):
    title: str
    kind: Literal["words", "number", "symbol", "unit"] = "number"


class Table(NamedTuple):
    """Its caption and its header repeat on every page that it reaches."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[str]]
    caption: str = ""
    bold_rows: Sequence[int] = ()


class Figure(NamedTuple):
    panels: Sequence[tuple[Frame, Sequence[Shape]]]
    """Side by side, and together no wider than FIGURE_WIDTH."""
    caption: str


class Quantity(NamedTuple):
    symbol: str
    """As fields declare theirs: what follows the first letter is a subscript."""
    value: float
    unit: str = ""
    places: int = 2

    @property
    def text(self) -> str:
        return fixed(self.value, self.places)


class Formula(NamedTuple):
    """Printed three times over: in symbols, with the numbers put in, and as its result."""

    description: str
    result: Quantity
    expression: str
    """Arithmetic as Python writes it, on the names of `terms`. Angles are in degrees."""
    terms: Mapping[str, Quantity]


Block = Heading | Paragraph | Items | Table | Figure | Formula


def fixed(value: float | None, places: int = 2) -> str:
    return "–" if value is None else f"{value:z.{places}f}".replace("-", "−")
