"""Which fonts a sheet needs for its users' text."""

import json
from typing import NamedTuple

import typst


class Coverage(NamedTuple):
    system_fonts: bool
    """Only where they are needed, since without them a sheet is the same on every machine."""
    complete: bool


def coverage(text: str) -> Coverage:
    # Latin, Greek, Cyrillic and the sheet's own signs need no trial.
    unusual = "".join(sorted({letter for letter in text if ord(letter) > 0x4FF and letter not in "′−–“”’√≥≤"}))
    if not unusual or _can_set(unusual, system_fonts=False):
        return Coverage(system_fonts=False, complete=True)
    return Coverage(system_fonts=True, complete=_can_set(unusual, system_fonts=True))


def _can_set(letters: str, *, system_fonts: bool) -> bool:
    """Typst draws a missing letter as a box and says nothing, except in PDF/A, which forbids it."""
    source = f"#{json.dumps(' '.join(letters), ensure_ascii=False)}".encode()
    try:
        typst.compile(source, format="pdf", ignore_system_fonts=not system_fonts, pdf_standards="a-2b")
    except typst.TypstError:
        return False
    return True
