"""Importing with nobody to ask: the answers come as text, and an open question is an error."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from berm_gui.files.laboratory.columns import UNUSED, Answers, Curve, Kind, Understood, understand
from berm_gui.files.laboratory.headings import QUANTITIES, UNITS, unit_named
from berm_gui.files.laboratory.kinds import TRIAXIAL, unrelated
from berm_gui.files.laboratory.tables import ReadingsTable, read_tables
from berm_gui.text.numbers import UnreadableError, read_number
from solvers.model.problems import InputError

_REPLY = re.compile(r"(?:(.+):)?(\w+)=([^=]+)")
_CHOICES = {"decimal": ("point", "comma"), "compression": ("negative", "positive"), "skip": ("yes", "no")}
_KEYS = ", ".join(["columnN", *(f"{measure}_unit" for measure in UNITS), "cell_pressure", *_CHOICES])


class Replies:
    """Each is [NAME:]KEY=VALUE, where NAME is that of a file or of a table in it."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._replies = []
        self._pressures: dict[str, list[float]] = {}
        self._unused = set(texts)
        for text in texts:
            if not (reply := _REPLY.fullmatch(text)):
                raise InputError(f"--read-as {text}: must be KEY=VALUE or NAME:KEY=VALUE. The keys are {_KEYS}")
            self._replies.append(reply)
        # What is said of one file overrides what is said of all.
        self._replies.sort(key=lambda reply: reply[1] is not None)

    def answers_for(self, table: ReadingsTable, kind: Kind, *, skip: bool) -> Answers:
        answers, pressures = Answers(skip=skip), None
        for reply in self._replies:
            if reply[1] not in (None, table.name, table.path.name, table.path.stem, str(table.path)):
                continue
            try:
                if reply[2] != "cell_pressure":
                    applies = _apply(answers, reply[2], reply[3], kind, len(table.headings))
                elif applies := kind is TRIAXIAL:
                    pressures = reply[0]
                    self._pressures.setdefault(pressures, [read_number(part) for part in reply[3].split("/")])
            except UnreadableError as error:
                raise InputError(f"--read-as {reply[0]}: {reply[2]} {error}") from None
            if applies:
                self._unused.discard(reply[0])
        if pressures and not answers.skip:
            left = self._pressures[pressures]
            for index in range(len(understand(table, kind, answers).curves)):
                if not left:
                    raise InputError(f"--read-as {pressures}: give one pressure for each test, as in 50/100/200")
                answers.cell_pressures[index] = left.pop(0)
        return answers

    def refuse_unused(self) -> None:
        if self._unused:
            raise InputError(f"--read-as {min(self._unused)}: fits no file, table or column that was read")
        if spare := [text for text, left in self._pressures.items() if left]:
            raise InputError(f"--read-as {spare[0]}: there are more pressures than tests")


def _apply(answers: Answers, key: str, value: str, kind: Kind, width: int) -> bool:
    """Whether the reply has any bearing on such a table."""
    if column := re.fullmatch(r"column([1-9]\d{0,2})", key):
        index, (quantity, _, unit) = int(column[1]) - 1, value.partition(",")
        _require(quantity, [*QUANTITIES, UNUSED])
        if index >= width or quantity not in (*kind.wanted, UNUSED):
            return False
        answers.quantities[index] = quantity
        if unit and quantity not in (UNUSED, "test"):
            answers.units[index] = _require(unit_named(unit), list(UNITS[QUANTITIES[quantity].measure]))
    elif key.endswith("_unit") and (measure := key.removesuffix("_unit")) in UNITS:
        answers.missing_units[measure] = _require(unit_named(value), list(UNITS[measure]))
    elif key not in _CHOICES:
        raise UnreadableError(f"is not a key. The keys are {_KEYS}")
    else:
        is_first = _require(value, _CHOICES[key]) == _CHOICES[key][0]
        if key == "decimal":
            answers.decimal_mark = "." if is_first else ","
        elif key == "compression":
            answers.negative = is_first
        else:
            answers.skip = is_first
    return True


def _require(value: str, allowed: Sequence[str]) -> str:
    if value not in allowed:
        raise UnreadableError(f"must be one of {', '.join(allowed)}")
    return value


def read_curves(paths: Sequence[Path], kind: Kind, replies: Replies, note: Callable[[str], None]) -> list[Curve]:
    curves = []
    for path in paths:
        tables = read_tables(path, kind.wanted)
        for table, skip in zip(tables, unrelated(tables, kind), strict=True):
            answers = replies.answers_for(table, kind, skip=skip)
            place = f"{path} ({table.name})" if len(tables) > 1 else str(path)
            if answers.skip:
                note(f"{place}: left out the table that starts at line {table.lines[0].number}.")
                continue
            found = understand(table, kind, answers)
            if found.questions:
                raise InputError(f"{place}: {_questions_text(found)}")
            for line in (_columns_text(found), *map(_curve_text, found.curves), *found.notes):
                note(f"{place}: {line}")
            curves += found.curves
    if not curves:
        raise InputError(f"{paths[0]}: every table was left out")
    return curves


def _questions_text(found: Understood) -> str:
    texts = [question.text for question in found.questions[:4]]
    answers = dict.fromkeys(question.answer for question in found.questions if question.answer)
    if any(answer.startswith("columnN") for answer in answers):
        texts.append(f"There are {', '.join(map(found.column_name, range(len(found.quantities))[:12]))}.")
    return " ".join([*texts, f"Answer with --read-as {' '.join(answers)}" * bool(answers)]).strip()


def _columns_text(found: Understood) -> str:
    return "; ".join(
        f"{found.column_name(index)} is {quantity.replace('_', ' ')}{f' ({unit})' * bool(unit)}"
        for index, (quantity, unit) in enumerate(zip(found.quantities, found.units, strict=True))
        if quantity != UNUSED
    )


def _curve_text(curve: Curve) -> str:
    if curve.cell_pressure is None:
        return f"{len(curve.x)} readings, up to {curve.y.max():.4g} kN and {1000 * curve.x.max():.4g} mm"
    return (
        f"{curve.name} has {len(curve.x)} readings to {100 * curve.x.max():.3g}% strain, a peak q of "
        f"{curve.y.max():.4g} kPa, and a cell pressure of {curve.cell_pressure:.4g} kPa from {curve.origin}"
    )
