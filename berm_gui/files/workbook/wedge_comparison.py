"""A workbook's own wedges beside ours, to show where its solver stopped short of the critical plane."""

import contextlib
from typing import NamedTuple

import numpy as np

from berm_gui.files.workbook.cells import DOWN, RIGHT, Place, Sheet
from berm_gui.files.workbook.labels import symbol_form
from berm_gui.files.workbook.units import is_value, number_in
from berm_gui.text.numbers import UnreadableError
from solvers.berm.mcw import force_against_angle
from solvers.model.rules import has_statics
from solvers.model.section import Section
from solvers.model.situation import Situation, situations
from solvers.results import Node
from solvers.verdict.analysis import preview

MISSED = "MISSED"
_SHARE, _LEAST = 0.005, 0.05
"""Forces agree to within this share, or this many kN/m."""
_ROWS = {
    "angle": ("θ", "θ(°)", "θ(deg)", "θ(degrees)"),
    "force": ("f", "f(kn/m)", "force(kn/m)"),
    "height": ("a1", "a1(m)"),
}


class Compared(NamedTuple):
    number: int
    depth: float
    angle: float | None
    force: float | None
    ours: Node | None
    remark: str


def compare_wedges(section: Section, sheets: list[Sheet]) -> list[Compared]:
    """Empty if the workbook holds no wedges, or the section has none. Ours are at the mobilisation factor."""
    table = next((table for sheet in sheets if (table := _wedge_table(sheet))), None)
    if table is None or not has_statics(section):
        return []
    # An export holds the case that governed then, which after an edit may no longer be the one that does.
    by_case = (_compare(table, situation) for situation in situations(section))
    return max(by_case, key=lambda compared: sum(wedge.remark == "agrees" for wedge in compared))


def _compare(table: dict[str, dict[int, float]], situation: Situation) -> list[Compared]:
    section, nodes = situation.section, preview(situation).nodes
    depths = np.array([node.depth for node in nodes])
    compared: list[Compared] = []
    for index in sorted(table["angle"].keys() | table["force"].keys()):
        depth = situation.contact_top + table["height"].get(index, (index + 1) * section.analysis.node_spacing)
        nearest = nodes[int(np.abs(depths - depth).argmin())]
        node = nearest if abs(nearest.depth - depth) < 1e-3 else None
        angle, force = table["angle"].get(index), table["force"].get(index)
        remark = "no node at this depth" if node is None else _remark(situation, node, angle, force)
        compared.append(Compared(index + 1, depth, angle, force, node, remark))
    return compared


def _remark(situation: Situation, node: Node, angle: float | None, force: float | None) -> str:
    """Their plane is judged by our force on it, so that a different formula is not taken for a missed plane."""
    angles, forces = force_against_angle(situation, node)
    sign = 1 if node.state == "passive" else -1
    critical = max(float(forces.min() if sign > 0 else forces.max()), 0.0)
    tolerance = max(_SHARE * critical, _LEAST)
    if angle is not None and not angles[0] - 0.06 <= angle <= angles[-1] + 0.06:
        return f"{MISSED}: not a valid plane"
    theirs = force if angle is None else float(np.interp(angle, angles, forces))
    assert theirs is not None
    if (excess := sign * (max(theirs, 0.0) - critical)) > tolerance:
        return f"{MISSED}: {excess:.1f} kN/m too {'high' if sign > 0 else 'low'}"
    if force is not None and min(abs(max(force, 0.0) - ours) for ours in (critical, node.force)) > 2 * tolerance:
        return "the force differs"
    return "agrees"


def _wedge_table(sheet: Sheet) -> dict[str, dict[int, float]] | None:
    """A column a wedge, or a row a wedge. The angles show which."""
    heads: dict[str, list[Place]] = {name: [] for name in _ROWS}
    for place, cell in sheet.cells.items():
        if isinstance(cell, str):
            form = symbol_form(cell).replace("theta", "θ").replace("[", "(").replace("]", ")")
            for name in (name for name, forms in _ROWS.items() if form in forms):
                heads[name].append(place)
    for head in heads["angle"][:10]:
        for step, axis in ((RIGHT, 1), (DOWN, 0)):
            first = sheet.next(head, step)
            if not is_value(sheet.cells.get(first)):
                first = sheet.next(first, step)
            if not all(is_value(sheet.cells.get(place)) for place in (first, sheet.next(first, step))):
                continue
            table = {}
            for name, places in heads.items():
                lines = [place[1 - axis] for place in places if place[axis] == head[axis]]
                line = min(lines, key=lambda line: abs(line - head[1 - axis]), default=0)
                table[name] = _series(sheet, axis, line, first[axis], head[1 - axis])
            return table
    return None


def _series(sheet: Sheet, axis: int, line: int, start: int, angles: int) -> dict[int, float]:
    """The numbers of one line of the table, as far as the line of angles is filled."""
    numbers, at = {}, start
    while any(((each, at) if axis else (at, each)) in sheet.cells for each in (angles, line)):
        with contextlib.suppress(UnreadableError, KeyError):
            numbers[at - start] = number_in(sheet.cells[(line, at) if axis else (at, line)], 0)[0]
        at += 1
    return numbers
