"""A push by finite elements as a summary, and as JSON."""

from collections.abc import Iterator
from typing import Any

from berm_gui.abutment.listings import Listing
from berm_gui.cli.fe_output import closing_lines, face_data
from berm_gui.cli.summary import text_table, wrapped
from berm_gui.studies.push import wording as words
from solvers.results import plain


def push_data(pushed: words.Pushed) -> dict[str, Any]:
    result = pushed.result
    data: dict[str, Any] = plain(result)
    return data | {
        "front": result.front and face_data(result.front),
        "back": result.back and face_data(result.back),
        "basis": "characteristic",
        "meshes": plain(pushed.by_fineness) if len(pushed.runs) > 1 else [],
    }


def _lines(listing: Listing, note: str) -> list[str]:
    return ["", *text_table([listing.headings, *listing.texts()], text_columns=2), *wrapped(note)]


def push_lines(pushed: words.Pushed) -> Iterator[str]:
    result = pushed.result
    yield from wrapped(words.outcome_text(pushed))
    yield from _lines(words.capacity_listing(pushed), words.CAPACITY_NOTE)
    if len(pushed.runs) > 1:
        yield from _lines(words.mesh_listing(pushed), words.MESH_NOTE)
    points = words.point_listing(result)
    yield from ("", *text_table([points.headings, *points.texts()], text_columns=0), "")
    yield from closing_lines(words.basis_text(result), result.assumptions, result.warnings)
