"""From blocks to a PDF. They reach the one template as JSON, so that nobody's text can become markup."""

import json
import re
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import typst

from berm_gui.bundled import RESOURCES
from berm_gui.report.artwork import panel_data
from berm_gui.report.blocks import Block, Figure, Formula, Paragraph, Table
from berm_gui.report.fonts import coverage
from berm_gui.report.notation import formula_lines, symbol_runs
from berm_gui.report.title_block import Logo, TitleBlock
from berm_gui.version import __version__
from solvers.model.problems import InputError

_TEMPLATE = RESOURCES / "calc_sheet" / "sheet.typ"
_PAPERS = {"A4": "a4", "Letter": "us-letter"}
# Control codes, and the marks that would reverse the figures beside a name.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_NO_FONT = Paragraph(
    "Some of this project's text prints as empty boxes, since no font on this computer has its letters. Install a font "
    "for that script and export again. No figure is affected.",
    "note",
)


def typeset(title: TitleBlock, blocks: Iterable[Block]) -> bytes:
    data: dict[str, Any] = title._asdict() | {
        "paper": _PAPERS[title.paper],
        "logo": title.logo is not None,
        "program": f"bermwall {__version__}",
        "blocks": [{"kind": type(block).__name__.lower()} | _block_data(block) for block in blocks],
    }
    fonts = coverage(json.dumps(_printable(data), ensure_ascii=False))
    if not fonts.complete:
        data["blocks"].insert(0, {"kind": "paragraph"} | _block_data(_NO_FONT))
    files = {"main.typ": _TEMPLATE.read_bytes(), "sheet.json": json.dumps(_printable(data), allow_nan=False).encode()}
    if title.logo is not None:
        _try_logo(title.logo)
        files["logo"] = title.logo.content
    return _compile(files, system_fonts=fonts.system_fonts)


def _compile(files: dict[str, bytes], *, system_fonts: bool = False) -> bytes:
    # Typst takes files from memory only if they are text, which a logo is not.
    with tempfile.TemporaryDirectory(prefix="bermwall-", ignore_cleanup_errors=True) as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        pdf = typst.compile(
            Path(folder, "main.typ"), format="pdf", ignore_system_fonts=not system_fonts, pdf_tags=False
        )
    assert isinstance(pdf, bytes)
    return pdf


def _try_logo(logo: Logo) -> None:
    try:
        _compile({"main.typ": b'#image(read("logo", encoding: none))', "logo": logo.content})
    except typst.TypstError:
        raise InputError(f"logo {logo.path}: this is not a PNG, JPEG or SVG picture, or it is damaged") from None


def _block_data(block: Block) -> dict[str, Any]:
    match block:
        case Table(columns, rows):
            cells = [
                [
                    symbol_runs(cell) if column.kind == "symbol" else cell
                    for column, cell in zip(columns, row, strict=True)
                ]
                for row in rows
            ]
            return block._asdict() | {"columns": [column._asdict() for column in columns], "rows": cells}
        case Figure(panels, caption):
            return {"panels": [panel_data(*panel) for panel in panels], "caption": caption}
        case Formula(description):
            return {"description": description, "lines": formula_lines(block)}
    return block._asdict()


def _printable(data: Any) -> Any:
    if isinstance(data, str):
        return _UNPRINTABLE.sub("\ufffd", re.sub("\r\n?", "\n", data).expandtabs(4))
    if isinstance(data, dict):
        return {key: _printable(value) for key, value in data.items()}
    return [_printable(item) for item in data] if isinstance(data, list | tuple) else data
