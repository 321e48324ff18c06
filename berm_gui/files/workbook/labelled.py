"""From labelled cells to the inputs of a section. Whatever is in doubt is named, and never guessed."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from berm_gui.files.workbook.cells import Content, Unusable
from berm_gui.files.workbook.labels import symbol_form, words_in
from berm_gui.files.workbook.layout import Entry
from berm_gui.files.workbook.project_sheet import Source
from berm_gui.files.workbook.units import ANGLE, AUTOMATIC, RATIO, Unit, number_in, switch_in, tidy
from berm_gui.files.workbook.vocabulary import HEIGHTS, QUANTITIES, WALL_FRICTION
from berm_gui.text.numbers import UnreadableError
from solvers.model.fields import Number
from solvers.model.parsing import declaration_at
from solvers.model.problems import FieldPath, value_text

_ALTERNATIVES = {"i": "zb", "j": "zf", "δp/φ′": "δ/φ′", "δa/φ′": "δ/φ′"}
_HINTS = {"Zp": ' (a depth, or the word "automatic")'}
_ROUNDING = 0.01
"""How far a copy of an input in another unit may be from it."""


class _Reading(NamedTuple):
    value: float | None
    """None for an automatic pivot."""
    entry: Entry
    converted_from: str = ""
    is_angle: bool = False

    def __str__(self) -> str:
        return f"{self.entry.address} = {value_text(self.entry.contents[0])}"


def _named(key: str) -> str:
    return f"the {QUANTITIES[key].name} ({key})"


class LabelledInputs:
    """`sources` holds what was found, and is complete if there are no `faults`."""

    def __init__(self, entries: Iterable[Entry], not_needed: Collection[FieldPath] = ()) -> None:
        self.faults: list[str] = []
        self.sources: list[Source] = []
        self._found: dict[str, list[_Reading]] = defaultdict(list)
        self._tabulated: dict[str, list[_Reading]] = defaultdict(list)
        self._near: dict[str, list[str]] = defaultdict(list)
        self._faulty: set[str] = set()
        undecided = [entry for entry in entries if not self._take(entry, _narrowed(entry))]
        # The small h is settled first, as the berm, since a berm is never higher than the wall.
        for entry in sorted(undecided, key=lambda entry: "h" not in (label.symbol for label in entry.labels)):
            self._settle(entry, undecided)
        self._chosen = {key: reading for key in QUANTITIES if (reading := self._agreed(key))}
        self._name_missing(not_needed)
        self._convert()

    def _fault(self, keys: Iterable[str], text: str) -> None:
        self._faulty.update(keys)
        self.faults.append(text)

    def _take(self, entry: Entry, keys: frozenset[str]) -> bool:
        """False if the entry may be one of several inputs."""
        if not entry.values or not entry.sure:
            why = "has no number beside it" if entry.sure else "may mean something else"
            for key in keys:
                self._near[key].append(
                    f"{value_text(entry.labels[0].text)} in {entry.sheet.address(entry.place)} {why}"
                )
            return True
        if len(keys) > 1:
            return False
        (key,) = keys
        # A row of the wedge table may reuse a symbol, and m is more often a unit than an input.
        minor = len(entry.values) > 2 or [label.text for label in entry.labels] == ["m"]
        try:
            first, *others = (_read(key, entry, content) for content in entry.contents)
            if any(other.value != first.value for other in others):
                raise UnreadableError(f"and {entry.sheet.address(entry.values[1])} hold different values: keep one")
            (self._tabulated if minor else self._found)[key].append(first)
        except UnreadableError as error:
            if minor or _is_result(key, entry):
                self._near[key].append(f"{entry.address} {error}")
            else:
                self._fault(keys, f"for {_named(key)}, {entry.address} {error}")
        return True

    def _settle(self, entry: Entry, undecided: list[Entry]) -> None:
        keys = _narrowed(entry)
        if keys == HEIGHTS:
            free = frozenset(key for key in keys if not self._found[key] and key not in self._faulty)
            symbols = {label.symbol for other in undecided for label in other.labels}
            if len(free) == 2 and symbols >= {"h", "H"}:
                free = frozenset(["hberm"])
            if len(free) == 1:
                self._take(entry, free)
                return
        if len(entry.values) < 3:
            options = " or ".join(_named(key) for key in sorted(keys))
            self._fault(keys, f"{entry.address} is ambiguous: it may be {options}, so label it with one symbol")

    def _agreed(self, key: str) -> _Reading | None:
        readings = self._found[key] or ([] if key in self._faulty else self._tabulated[key])
        if not readings:
            return None
        first = min(readings, key=lambda reading: (reading.is_angle, bool(reading.converted_from)))
        for other in readings:
            if other.is_angle == first.is_angle and not _same(first, other):
                self._fault([key], f"{_named(key)} is repeated with different values, {first} and {other}: keep one")
                return None
        return first

    def _name_missing(self, not_needed: Collection[FieldPath]) -> None:
        for key, quantity in QUANTITIES.items():
            either = {key, _ALTERNATIVES.get(key, key)}
            if key in _ALTERNATIVES.values() or quantity.path in not_needed or either & {*self._chosen, *self._faulty}:
                continue
            near = [text for each in sorted(either) for text in self._near[each]][:2]
            self.faults.append(f"{_named(key)} is missing{_HINTS.get(key, '')}" + "".join(f", and {t}" for t in near))

    def _value(self, key: str) -> float | None:
        return self._chosen[key].value if key in self._chosen else None

    def _convert(self) -> None:
        for key, reading in self._chosen.items():
            note = f"converted from {reading.converted_from}" if reading.converted_from else ""
            value = reading.value
            if key in WALL_FRICTION:
                continue
            if key == "i" and value is not None:
                if value > 0:
                    self.faults.append(
                        f"i is ambiguous, since {reading} is positive and Tavares measures i both from formation and "
                        "from the retained ground: give minus the water's depth below the top of the wall"
                    )
                value, note = 0.0 - value, "depth = −i, from the retained ground"
            elif key == "j" and value is not None:
                value, note = _difference(self._value("f") or 0, value), "depth = f − j"
            self._give(QUANTITIES[key].path, value, reading, note)
        for key in WALL_FRICTION[1:]:
            self._convert_friction(key)

    def _convert_friction(self, key: str) -> None:
        """A side's own ratio comes first, then the ratio for both sides, then an angle."""
        general = WALL_FRICTION[0]
        options = [self._chosen[each] for each in (key, general) if each in self._chosen]
        friction, factor = self._value("φ′"), self._value("M")
        if not options or friction is None:
            return
        reading = min(options, key=lambda option: option.is_angle)
        ratio = reading.value or 0.0
        note = "" if reading is self._chosen.get(key) else "one value for both sides"
        if reading.is_angle and ratio:
            if factor != 1 or not friction:
                self.faults.append(f"{reading} is ambiguous as an angle, unless M is 1 and φ′ above 0: give {key}")
                return
            ratio, note = ratio / friction, "the angle divided by φ′"
        mobilised = math.degrees(math.atan(math.tan(math.radians(friction)) / (factor or 1)))
        for other in self._found[key] + (self._found[general] if key not in self._chosen else []):
            if other.is_angle and all(abs((other.value or 0) - ratio * angle) > 0.5 for angle in (friction, mobilised)):
                self.faults.append(f"{_named(key)} is given as {reading} and as another angle, {other}: keep one")
        self._give(QUANTITIES[key].path, ratio, reading, note)

    def _give(self, path: FieldPath, value: float | None, reading: _Reading, note: str) -> None:
        entry = reading.entry
        label = " ".join(label.text for label in entry.labels if label.symbol) or entry.labels[0].text
        self.sources.append(Source(path, value, entry.address, label, entry.contents[0], note))


def _is_result(key: str, entry: Entry) -> bool:
    """The force F, a moment M, or an angle that the sheet works out from an input."""
    if key in ("f", "M"):
        return any(unit.text.lower().startswith("kn") for unit in entry.units)
    return is_derived_angle(entry) and isinstance(entry.contents[0], Unusable)


def is_derived_angle(entry: Entry) -> bool:
    """Tavares's sheet shows α again in radians, and wall friction again as an angle."""
    is_friction = entry.keys <= set(WALL_FRICTION)
    return any(unit.kind == ANGLE and (is_friction or unit.factor != 1) for unit in entry.units)


def _narrowed(entry: Entry) -> frozenset[str]:
    """A "depth of water" counts from the top of the wall only where it can mean nothing else."""
    words = {word for label in entry.labels for word in words_in(label.text)}
    if not words & {"excavated", "excavation", "formation"}:
        if entry.keys == {"i", "zb"}:
            return frozenset(["zb"])
        if entry.keys == {"j", "zf"} and "top" in words:
            return frozenset(["zf"])
    return entry.keys


def _difference(first: float, second: float) -> float:
    """Without the noise of the subtraction: 6 - 4.1 is 1.9."""
    exact = first - second
    return round(exact, 10) if abs(round(exact, 10) - exact) < 1e-13 else exact


def _same(first: _Reading, other: _Reading) -> bool:
    if first.value is None or other.value is None:
        return first.value == other.value
    rounded = first.converted_from != other.converted_from
    return math.isclose(first.value, other.value, rel_tol=_ROUNDING if rounded else 1e-9)


def _read(key: str, entry: Entry, content: Content) -> _Reading:
    quantity = QUANTITIES[key]
    if key == "Zp" and tidy(str(content)).lower() in AUTOMATIC:
        return _Reading(None, entry)
    if key == "Suctions" and (switch := switch_in(content)) is not None:
        return _Reading(switch, entry)
    declared = declaration_at(quantity.path)
    assert isinstance(declared, Number)
    largest = max(declared.high, 90) / min((unit.factor for unit in entry.units), default=1)
    value, typed = number_in(content, largest, slope=key == "α")
    units = [*entry.units, *([typed] if typed else [])]
    kind = ANGLE if key in WALL_FRICTION and _is_angle(entry, value, units) else quantity.kind
    for unit in units:
        if unit.kind != kind:
            raise UnreadableError(f"is in {value_text(unit.text)}, which cannot be converted to {kind}")
        if unit.factor != units[0].factor:
            raise UnreadableError(f"has two units, {units[0].text} and {unit.text}")
    if units and units[0].factor != 1:
        return _Reading(float(f"{value * units[0].factor:.15g}"), entry, units[0].text, kind != quantity.kind)
    return _Reading(value, entry, "", kind != quantity.kind)


def _is_angle(entry: Entry, value: float, units: list[Unit]) -> bool:
    """Wall friction comes as an angle or as a share of φ′."""
    words = {word for label in entry.labels for word in words_in(label.text)}
    if "ratio" in words or any("/" in symbol_form(label.symbol) for label in entry.labels):
        return False
    if units:
        return units[0].kind != RATIO
    if 0 < value <= 1 and ("angle" in words or any(label.symbol for label in entry.labels)):
        raise UnreadableError("is ambiguous: write δ/φ′ for a ratio, or give the angle's unit")
    return value > 1
