"""Which input the text of a cell names."""

import re
from functools import lru_cache
from typing import NamedTuple

from berm_gui.files.workbook.units import OTHER, Unit, is_value, tidy, unit_of
from berm_gui.files.workbook.vocabulary import FOREIGN_WORDS, GREEK, HEIGHTS, PLAIN_WORDS, QUANTITIES

_SYMBOLS = {symbol: frozenset([key]) for key, each in QUANTITIES.items() for symbol in each.symbols.split()}
_SYMBOLS |= {"h": HEIGHTS, "suction": frozenset(["Suctions"])}
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_TANGENT = re.compile(r"\b(?:tan|tg) ?\(([^()]*)\)", re.IGNORECASE)
_NONE: frozenset[str] = frozenset()


class Label(NamedTuple):
    text: str
    keys: frozenset[str]
    """Every input that it may name."""
    sure: bool
    """False for a description with unknown words, which needs a symbol beside it."""
    symbol: str
    units: tuple[Unit, ...]
    value: str | None
    """Typed in the same cell, as in "b = 2"."""


def symbol_form(text: str) -> str:
    form = re.sub(r"[ '_{}$\\,.:=]|prime", "", tidy(text).lower())
    return re.sub("|".join(GREEK), lambda match: GREEK[match[0]], form)


def words_in(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", _BRACKETS.sub(" ", tidy(text).lower())))


def is_foreign(text: str) -> bool:
    return bool(words_in(text) & FOREIGN_WORDS)


@lru_cache(maxsize=4096)
def label_of(cell: str) -> Label | None:
    text = tidy(cell)
    name, equals, value = text.rpartition("=")
    inline = bool(equals) and is_value(value) and name.count("(") == name.count(")")
    name = _TANGENT.sub(r"tan \1", name if inline else text)
    units, symbols, remarks = [], [], []
    for inner in _BRACKETS.findall(name):
        # In "Mobilisation factor (M)" the bracket holds a symbol, and in "B (M)" a unit.
        if (unit := unit_of(inner)) and not (inner.lower() == "m" and "mobili" in name.lower()):
            units.append(unit)
        elif symbol_form(inner) in _SYMBOLS:
            symbols.append(inner)
        else:
            remarks.append(inner)
    name = _BRACKETS.sub(" ", name).strip(" :=")
    if symbol_form(name) not in _SYMBOLS and "mobili" not in name.lower():
        ending = re.fullmatch(r"(.+?)(?:,? in |, ?| / | )(\S+)", name)
        if ending and (unit := unit_of(ending[2])):
            name = ending[1]
            units.append(unit)
    sides = [remark for remark in remarks if words_in(remark) and words_in(remark) <= PLAIN_WORDS]
    if any(is_foreign(remark) and len(remark) < 20 for remark in remarks):
        return None
    units += [Unit(each, OTHER) for each in remarks if each not in sides and re.fullmatch(r"[^\W\d]\S{1,9}", each)]
    if symbol_form(name) in _SYMBOLS:
        symbol, description = name, ""
    else:
        symbol, description = (symbols[0], name) if symbols else _split_symbol(name)
    keys, sure = _meaning(symbol, description, " ".join(sides))
    return Label(text, keys, sure, symbol, tuple(units), value.strip() if inline else None) if keys else None


def _split_symbol(name: str) -> tuple[str, str]:
    """A symbol may stand before or after its description."""
    words = name.split()
    for count in (3, 2, 1):
        for symbol, rest in ((words[-count:], words[:-count]), (words[:count], words[count:])):
            # The φ′ of "factor applied to tan φ′" belongs to the description.
            governed = bool(rest) and rest[-1].lower() in ("to", "tan", "tg", "on", "over") and symbol == words[-count:]
            form = symbol_form(" ".join(symbol))
            if rest and form in _SYMBOLS and not governed and not form.startswith("suction"):
                return " ".join(symbol), " ".join(rest)
    return "", name


def _meaning(symbol: str, description: str, sides: str) -> tuple[frozenset[str], bool]:
    by_symbol = _SYMBOLS.get(symbol_form(symbol), _NONE)
    if by_symbol == {"δ/φ′"} and (side := _described(words_in(f"wall friction {sides} {description}"))):
        by_symbol = side
    if not description:
        return by_symbol, True
    if is_foreign(description):
        return _NONE, False
    words = words_in(description)
    described = _described(words | words_in(sides)) or _described(words)
    if described & by_symbol:
        return described & by_symbol, True
    if by_symbol:
        return described | by_symbol, words <= PLAIN_WORDS
    return described, words <= PLAIN_WORDS


def _described(words: set[str]) -> frozenset[str]:
    keys = {
        key
        for key, quantity in QUANTITIES.items()
        if all(words.intersection(group.split()) for group in quantity.needs)
        and not words.intersection(quantity.excludes.split())
    }
    if not keys and words >= {"wall", "height"} and words <= {"wall", "height", "of", "the"}:
        keys = {"f"}
    if "Suctions" in keys:
        keys = {"Suctions"}
    return frozenset(keys)
