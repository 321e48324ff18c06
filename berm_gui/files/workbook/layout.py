"""Pairing each label on a sheet with its value, from the headings or from how the labels line up."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from berm_gui.files.workbook.cells import DOWN, LEFT, RIGHT, UP, Content, Place, Sheet
from berm_gui.files.workbook.labels import Label, is_foreign, label_of
from berm_gui.files.workbook.units import LENGTH, OTHER, Unit, is_value, tidy, unit_of
from berm_gui.files.workbook.vocabulary import QUANTITIES, WALL_FRICTION
from solvers.model.problems import InputError

_REACH = 8
_MOST_LABELS = 5000
_HEADINGS = {
    "value": re.compile(r"((input |adopted )?values?|valor|adopted)( ?[(\[].*)?"),
    "unit": re.compile(r"units?|unidades?"),
    "name": re.compile(r"parameters?|symbols?|description|name|quantity|variable|notation|item|label|inputs?"),
}


@dataclass
class Entry:
    """A label, with the cells that belong to it."""

    sheet: Sheet
    place: Place
    labels: list[Label]
    keys: frozenset[str]
    step: Place = RIGHT
    units: list[Unit] = field(default_factory=list)
    values: list[Place] = field(default_factory=list)
    """The value's cell, and up to two filled ones that follow it."""
    passed: list[Place] = field(default_factory=list)
    direct: bool = True
    """No blank or unknown text lies between the label and the value."""
    foreign: bool = False

    @property
    def sure(self) -> bool:
        agreed = len(self.labels) > 1 and any(label.symbol for label in self.labels)
        return (agreed or any(label.sure for label in self.labels)) and not self.foreign

    @property
    def address(self) -> str:
        return self.sheet.address(self.values[0] if self.values else self.place)

    @property
    def contents(self) -> list[Content]:
        inline = self.labels[0].value
        return [inline] if inline is not None else [self.sheet.cells[place] for place in self.values]


def entries_on(sheet: Sheet) -> list[Entry]:
    return _Layout(sheet).entries()


def _line(place: Place, step: Place) -> int:
    """The column that a list of labels stands in, or for values beneath them the row."""
    return place[0] if step[0] else place[1]


def _shared(first: frozenset[str], second: frozenset[str]) -> frozenset[str]:
    for general, particular in ((first, second), (second, first)):
        if general == {WALL_FRICTION[0]} and particular <= set(WALL_FRICTION):
            return particular
    return first & second


class _Layout:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._texts = {
            place: text for place, cell in sheet.cells.items() if isinstance(cell, str) and (text := tidy(cell))
        }
        # M is an input, and m a unit. A line that has several is a line of units.
        metres = [(text, place) for place, text in self._texts.items() if text in ("m", "M")]
        lines = Counter((text, axis, place[axis]) for text, place in metres for axis in (0, 1))
        units = {place for text, place in metres if any(lines[text, axis, place[axis]] > 2 for axis in (0, 1))}
        self._labels = {
            place: label
            for place, text in sorted(self._texts.items())
            if place not in units and not is_value(text) and (label := label_of(text))
        }
        if len(self._labels) > _MOST_LABELS:
            raise InputError(f"the sheet {sheet.name} names inputs thousands of times: keep one section to a workbook")

    def entries(self) -> list[Entry]:
        walks = {place: {step: self._walk(place, step) for step in (RIGHT, DOWN, LEFT)} for place in self._labels}
        found = [entry for each in walks.values() for entry in each.values() if entry.values]
        votes = Counter((entry.step, _line(entry.place, entry.step)) for entry in found)
        aligned = Counter((e.step, _line(e.place, e.step), _line(e.values[0], e.step)) for e in found)
        claimed = {entry.values[0] for entry in found if entry.step != LEFT and entry.direct}
        chosen = []
        for place, options in walks.items():
            if self._labels[place].value is not None:
                chosen.append(self._start(place, RIGHT, [place]))
            elif headed := self._under_headings(place, RIGHT) or self._under_headings(place, DOWN):
                chosen.append(headed)
            else:
                chosen += self._choose(options, votes, aligned, claimed)
        absorbed = {
            place for entry in chosen if entry.values for place in entry.passed if self._is_metres(place, entry)
        }
        taken = {entry.values[0] for entry in chosen if entry.values and entry.sure}
        for entry in chosen:
            if taken.intersection(entry.values[1:]):
                del entry.values[1:]
        return _joined([entry for entry in chosen if entry.place not in absorbed])

    def _choose(
        self,
        options: dict[Place, Entry],
        votes: Counter[tuple[Place, int]],
        aligned: Counter[tuple[Place, int, int]],
        claimed: set[Place],
    ) -> list[Entry]:
        """The way that the label's neighbours read. Where two ways are as likely, both, so that they conflict."""
        place = options[RIGHT].place
        support = {step: votes[step, _line(place, step)] for step in options}
        usable = []
        for step, entry in options.items():
            if not entry.values:
                continue
            in_line = aligned[step, _line(place, step), _line(entry.values[0], step)]
            if step == LEFT and (entry.values[0] in claimed or in_line < 3 or support[LEFT] <= 2 * support[RIGHT]):
                continue
            # Beyond a blank or a remark, a number counts only where the neighbours have theirs.
            beside_blanks = all(each not in self._texts for each in entry.passed) and support[step] == 1
            lined_up = in_line > 1 and 2 * in_line > support[step]
            if entry.direct or ((lined_up or beside_blanks) and support[step] == max(support.values())):
                usable.append(entry)
        if not usable:
            return [self._start(place, RIGHT)]
        best = max((support[entry.step], entry.direct) for entry in usable)
        return [entry for entry in usable if (support[entry.step], entry.direct) == best]

    def _start(self, place: Place, step: Place, values: list[Place] | None = None) -> Entry:
        label = self._labels[place]
        entry = Entry(self._sheet, place, [label], label.keys, step, list(label.units), values or [])
        before = (place[0] - abs(step[0]), place[1] - abs(step[1]))
        if before in self._texts and before not in self._labels and not is_value(self._texts[before]):
            if unit := unit_of(self._texts[before]):
                # After a value, it is that value's unit.
                earlier = self._sheet.cells.get((2 * before[0] - place[0], 2 * before[1] - place[1]))
                entry.units += [] if is_value(earlier) or step == LEFT else [unit]
            entry.foreign = step != DOWN and bool(label.symbol) and is_foreign(self._texts[before])
        return entry

    def _is_metres(self, place: Place, entry: Entry) -> bool:
        return self._texts.get(place) in ("m", "M") and any(QUANTITIES[key].kind == LENGTH for key in entry.keys)

    def _absorb(self, entry: Entry, place: Place) -> bool:
        """Take in a cell of the label's own line. False if it starts another entry."""
        text, label = self._texts.get(place), self._labels.get(place)
        if text is None:
            entry.direct = False
        elif label and not self._is_metres(place, entry):
            if shared := _shared(entry.keys, label.keys):
                entry.keys = shared
                entry.labels.append(label)
                entry.units += label.units
            elif label.sure:
                return False
        elif unit := unit_of(text):
            entry.units += [] if text == "-" or (text in ("m", "M") and entry.keys == {"M"}) else [unit]
        elif text not in ("=", ":"):
            entry.direct = False
            entry.foreign |= is_foreign(text) and bool(entry.labels[0].symbol)
        entry.passed.append(place)
        return True

    def _walk(self, start: Place, step: Place) -> Entry:
        entry, place = self._start(start, step), start
        for _ in range(_REACH if step != DOWN else _REACH // 2):
            place = self._sheet.next(place, step)
            if is_value(self._sheet.cells.get(place)):
                break
            if not self._absorb(entry, place):
                return entry
        else:
            return entry
        while len(entry.values) < 3 and is_value(self._sheet.cells.get(place)):
            entry.values.append(place)
            place = self._sheet.next(place, step)
        after = self._sheet.next(start, RIGHT) if step == LEFT else place
        text = self._texts.get(after, "")
        has_value = is_value(self._sheet.cells.get(self._sheet.next(after, step)))
        may_be_unit = after not in self._labels or (self._is_metres(after, entry) and not has_value)
        if text != "-" and may_be_unit and (unit := unit_of(text)):
            entry.units.append(unit)
        return entry

    def _heading(self, place: Place) -> str | None:
        text = self._texts.get(place, "").lower().strip(" :")
        return next((kind for kind, pattern in _HEADINGS.items() if pattern.fullmatch(text)), None)

    def _under_headings(self, start: Place, step: Place) -> Entry | None:
        """In a table with a Value heading, the headings say where everything is."""
        head, blanks = start, 0
        for _ in range(60):
            head = self._sheet.next(head, UP if step == RIGHT else LEFT)
            blanks = 0 if head in self._sheet.cells else blanks + 1
            if blanks > 2 or self._heading(head) == "name":
                break
        if self._heading(head) != "name":
            return None
        table = self._table(head, step)
        places = {(start[0], at[1]) if step == RIGHT else (at[0], start[1]): self._heading(at) for at in table}
        values = [place for place, kind in places.items() if kind == "value"]
        if not values:
            return None
        entry = self._start(start, step, [place for place in values if is_value(self._sheet.cells.get(place))])
        entry.units = list(entry.labels[0].units)
        for heading in (self._texts[at] for at in table if self._heading(at) == "value"):
            entry.units += [unit for inner in re.findall(r"[(\[].*", heading) if (unit := unit_of(inner))]
        for place, kind in places.items():
            text = self._texts.get(place)
            if text and kind == "unit" and text.lower() not in ("-", "none", "n/a"):
                entry.units.append(unit_of(text) or Unit(text, OTHER))
                entry.passed.append(place)
            elif text and kind == "name" and place != start and not self._absorb(entry, place):
                entry.keys |= self._labels[place].keys
        return entry

    def _table(self, head: Place, step: Place) -> list[Place]:
        """The headings of one table. Another beside it starts where the first heading comes again."""
        run = sorted({*self._run(head, step), *self._run(head, (-step[0], -step[1]))})
        tables: list[list[Place]] = []
        for place in run:
            if self._texts[place] == self._texts[run[0]]:
                tables.append([])
            tables[-1].append(place)
        return next(table for table in tables if head in table)

    def _run(self, place: Place, step: Place) -> Iterator[Place]:
        for _ in range(2 * _REACH):
            if self._heading(place):
                yield place
            place = self._sheet.next(place, step)


def _joined(entries: list[Entry]) -> list[Entry]:
    """A description and a symbol that lead to one cell are one entry. If they disagree, it may be either input."""
    joined: dict[Place, Entry] = {}
    for entry in sorted(entries, key=lambda entry: not entry.sure):
        if not entry.values:
            continue
        first = joined.setdefault(entry.values[0], entry)
        if first is not entry and (shared := _shared(first.keys, entry.keys)):
            first.keys = shared
            first.labels += [label for label in entry.labels if label not in first.labels]
            first.units += entry.units
        elif first is not entry and entry.sure:
            first.keys |= entry.keys
    return [*joined.values(), *(entry for entry in entries if not entry.values)]
