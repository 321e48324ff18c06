"""Numbers and slopes as people type them, read the same way in every locale."""

import math
import re

_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_RATIO = re.compile(r"([^:]+?)\s*([HV])\s*:\s*([^:]+?)\s*([HV])", re.IGNORECASE)


class UnreadableError(ValueError):
    """Its text reads on from the field's name, as the reason of a Problem does."""


def read_number(text: str) -> float:
    """A point is always a decimal mark. So is a comma, unless it might mark thousands."""
    text = text.strip().replace("−", "-")
    if _THOUSANDS_OR_DECIMAL.fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise UnreadableError(f"could mean {whole} or {decimal}: type one of these")
    if not _DECIMAL.fullmatch(text):
        raise UnreadableError("is not a number: type digits and at most one decimal mark, as in 1.5")
    value = float(text.replace(",", "."))
    if not math.isfinite(value):
        raise UnreadableError("is far too large")
    return value + 0.0  # Turns -0 into 0.


def read_slope(text: str) -> float:
    """Degrees to the horizontal, from 26.6, 2H:1V or 1V:2H."""
    text = text.strip()
    if not re.search(r"[:hv/]|in", text, re.IGNORECASE):
        return read_number(text.removesuffix("°"))
    ratio = _RATIO.fullmatch(text)
    if ratio is None or ratio[2].upper() == ratio[4].upper():
        raise UnreadableError("must be in degrees, or a ratio that names both sides, as in 2H:1V")
    sides = {ratio[2].upper(): read_number(ratio[1]), ratio[4].upper(): read_number(ratio[3])}
    if sides["H"] < 0 or sides["V"] <= 0:
        raise UnreadableError("must have a V above 0 and an H of at least 0")
    return math.degrees(math.atan2(sides["V"], sides["H"]))


def number_text(value: float) -> str:
    return f"{value:.7g}"


def slope_text(angle: float) -> str:
    """A ratio where the angle evidently came from one, and degrees otherwise."""
    if 0 < angle < 90 and abs(angle - round(angle, 4)) > 1e-9:
        rise = math.tan(math.radians(angle))
        for side, form in ((1 / rise, "{:g}H:1V"), (rise, "1H:{:g}V")):
            if side >= 1 and abs(side - round(side, 2)) < 1e-9:
                return form.format(side)
    return number_text(angle)
