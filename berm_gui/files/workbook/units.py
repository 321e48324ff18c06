"""Units as people write them, and numbers that are stored as text."""

import math
import re
import unicodedata
from typing import NamedTuple

from berm_gui.files.workbook.cells import Content, Unusable
from berm_gui.text.numbers import UnreadableError, read_number, read_slope
from solvers.model.problems import value_text

LENGTH, ANGLE, STRESS, WEIGHT, RATIO, OTHER = "m", "°", "kPa", "kN/m³", "a pure number", "other"


class Unit(NamedTuple):
    text: str
    kind: str
    factor: float = 1.0


_POUND, _FOOT = 4.4482216152605e-3, 0.3048
_SPELLINGS: dict[str, dict[str, float]] = {
    LENGTH: {
        "m metre metres meter meters": 1,
        "cm centimetres centimeters": 0.01,
        "mm millimetres millimeters": 0.001,
        "ft feet foot": _FOOT,
        "in inch inches": 0.0254,
    },
    ANGLE: {"° o deg degs degree degrees graus": 1, "rad rads radian radians": 180 / math.pi, "gon": 0.9},
    STRESS: {
        "kpa kn/m2 knm-2": 1,
        "pa n/m2": 0.001,
        "mpa mn/m2 n/mm2": 1000,
        "bar": 100,
        "psf lb/ft2 lbf/ft2": _POUND / _FOOT**2,
        "ksf": 1000 * _POUND / _FOOT**2,
        "psi": _POUND / 0.0254**2,
    },
    WEIGHT: {"kn/m3 knm-3": 1, "n/m3": 0.001, "mn/m3": 1000, "pcf lb/ft3 lbf/ft3": _POUND / _FOOT**3},
    RATIO: {"- -- ratio dimensionless unitless adim 0-1 0/1": 1, "% percent": 0.01},
    OTHER: {"kn kn/m knm knm/m kpa/m m2 m3 mod maod mahd yd yards km tsf grad": 1},
}
_UNITS = {
    spelling: (kind, factor)
    for kind, group in _SPELLINGS.items()
    for spellings, factor in group.items()
    for spelling in spellings.split()
}
_MARKS = str.maketrans(dict.fromkeys("′’‘´`ʹʼ", "'") | dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("º˚", "°"))
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\ufeff\u00ad"))
_QUANTITY = re.compile(r"([-+]?[\d.,]+(?:e[-+]?\d+)?)(?: ?/ ?([\d.,]+))? ?(.*)", re.IGNORECASE)
_SWITCHES = {"yes": 1.0, "true": 1.0, "no": 0.0, "false": 0.0}
AUTOMATIC = ("auto", "automatic")


def tidy(text: str) -> str:
    """One spelling for each prime, dash, space, subscript and form of a Greek letter."""
    marked = unicodedata.normalize("NFKC", text[:400].translate(_MARKS | _INVISIBLE))
    return " ".join(marked.translate(_MARKS).split())


def unit_of(text: str) -> Unit | None:
    """None for text that is no unit. What only looks like one, such as t/m³, is of the kind OTHER."""
    text = tidy(text).strip("()[]{} ")
    spelling = re.sub(r"[ .^·]", "", text.lower().removeprefix("in "))
    if spelling in _UNITS:
        return Unit(text, *_UNITS[spelling])
    return Unit(text, OTHER) if re.fullmatch(r"[a-z]{1,4}/(?:[cmd]?m|ft|in)\d?", spelling) else None


def is_value(content: Content | None) -> bool:
    """Whether a cell was meant as a value, even one that cannot be read."""
    if not isinstance(content, str):
        return content is not None
    text = tidy(content).lower().lstrip("'")
    if text in _SWITCHES or text in AUTOMATIC:
        return True
    return bool(re.match(r"[-+~<>≈=]? ?[.,]?\d", text)) and len(text) < 30 and unit_of(text) is None


def number_in(content: Content, largest: float, *, slope: bool = False) -> tuple[float, Unit | None]:
    """The number and any unit typed with it. 26,565 is a decimal if 26565 would be above the largest allowed."""
    if isinstance(content, Unusable):
        raise UnreadableError(content.reason)
    if isinstance(content, float):
        return content, None
    text = tidy(str(content)).lstrip("'")
    try:
        if slope and ":" in text:
            return read_slope(text), Unit("°", ANGLE)
        match = _QUANTITY.fullmatch(text)
        unit = unit_of(match[3]) if match and match[3] else None
        if match is None or (match[3] and unit is None) or (slope and match[2]):
            raise UnreadableError("is not a number")
        digits = match[1]
        if re.fullmatch(r"[-+]?\d+,\d{3}", digits) and unit is None and abs(float(digits.replace(",", ""))) > largest:
            digits = digits.replace(",", ".")
        return read_number(digits) / read_number(match[2] or "1"), unit
    except (UnreadableError, ZeroDivisionError) as error:
        reason = error if isinstance(error, UnreadableError) else "is not a number"
        raise UnreadableError(f"holds {value_text(content)}, which {reason}") from None


def switch_in(content: Content) -> float | None:
    return _SWITCHES.get(tidy(str(content)).lower())
