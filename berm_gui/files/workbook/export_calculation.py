"""The cells of the first sheet: live formulas where the section fits the original layout, and values otherwise."""

import math
import re
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from berm_gui.files.csv_results import wedge_moments
from berm_gui.files.workbook import export_layout as layout
from berm_gui.files.workbook.export_formulas import Cell, Names, calculated
from berm_gui.files.workbook.export_inputs import FIRST_ROW, VALUE_COLUMN, input_values
from solvers.berm.mcw import planar_wedges
from solvers.coefficients.level_ground import coefficients
from solvers.model.section import Section
from solvers.results import CheckResult

TOTAL_COLUMN, COULOMB_VALUES, GEOMETRY_VALUES = 12, 16, 21
Column = dict[str, Cell]


@dataclass
class Calculation:
    live: bool
    named: Column = field(default_factory=dict)
    wedges: list[Column] = field(default_factory=list)
    at_pivot: Column = field(default_factory=dict)
    """The active wedge that the first active interval starts from."""
    stretches: list[list[Cell]] = field(default_factory=list)

    def add(self, lines: Mapping[str, layout.Line], column: int) -> None:
        for name, line in lines.items():
            self.named[name] = calculated(line.row, column, line.formula, self.named)


def stored_calculation(result: CheckResult) -> Calculation:
    method, sheet = result.methods["mcw"], Calculation(live=False)
    lines, above = layout.WEDGE | layout.INTERVAL, result.situation.contact_top
    for column, (node, moment) in enumerate(zip(method.nodes, wedge_moments(result, method), strict=True), 3):
        a1, middle = node.depth - result.situation.contact_top, (above + node.depth) / 2
        values = node._asdict() | {"moment": moment, "a1": a1, "middle": middle}
        sheet.wedges.append({name: Cell(lines[name].row, column, value) for name, value in values.items()})
        above = node.depth
    moments = method.moments
    impulses = {
        "active_impulse": method.pressures.behind_active.force(),
        "passive_impulse": method.pressures.behind_passive.force(),
    }
    tables = layout.WATER | layout.COULOMB | layout.IMPULSES
    for name, value in (vars(result.water) | impulses | _coulomb(result)).items():
        sheet.named[name] = Cell(tables[name].row, COULOMB_VALUES, value)
    sides = {50: (moments.front_passive, moments.behind_passive), 51: (moments.front_active, moments.behind_active)}
    for row, (front, behind) in sides.items():
        sheet.named[f"front_{row}"] = Cell(row, TOTAL_COLUMN - 2, front)
        sheet.named[f"behind_{row}"] = Cell(row, TOTAL_COLUMN - 1, behind)
    totals = [*map(sum, sides.values()), moments.water_stabilising, moments.water_destabilising]
    for row, total in enumerate(totals, 50):
        sheet.named[f"total_{row}"] = Cell(row, TOTAL_COLUMN, total)
    factor = "none" if method.moment_factor is None else method.moment_factor
    for (name, line), figure in zip(
        layout.TOTALS.items(), (moments.stabilising, moments.destabilising, factor), strict=True
    ):
        sheet.named[name] = Cell(line.row, TOTAL_COLUMN, figure)
    sheet.named["pivot"] = Cell(layout.GEOMETRY["pivot"].row, GEOMETRY_VALUES, method.pivot_depth)
    return sheet


def _coulomb(result: CheckResult) -> dict[str, float]:
    """Nothing where there are several layers, since each has its own, or where the pressures are not Coulomb's."""
    section = result.situation.section
    if len(section.layers) > 1 or result.situation.earthquake or section.analysis.retained_theory != "coulomb":
        return {}
    soil = result.situation.as_tabulated().behind
    friction = math.atan(soil.friction[0])
    return {
        "ka": coefficients(soil, passive=False)[0],
        "kp": coefficients(soil, passive=True)[0],
        "delta_a": soil.active_ratio[0] * friction,
        "delta_p": soil.passive_ratio[0] * friction,
    }


def live_calculation(section: Section, result: CheckResult, water_model: Cell) -> Calculation | None:
    """None unless the formulas reproduce the check."""
    sheet = Calculation(live=True)
    for row, (name, value) in enumerate(input_values(section).items(), FIRST_ROW):
        sheet.named[name] = Cell(row, VALUE_COLUMN, value)
    sheet.named["model"] = water_model
    sheet.named["stored_pivot"] = Cell(layout.STORED_PIVOT_ROW, TOTAL_COLUMN, result.methods["mcw"].pivot_depth)
    try:
        sheet.add(layout.GEOMETRY | layout.STRENGTH, GEOMETRY_VALUES)
        sheet.add(layout.WATER | layout.COULOMB, COULOMB_VALUES)
        _add_wedges(sheet, section, result)
        _add_stretches(sheet)
        sheet.add(layout.IMPULSES, COULOMB_VALUES)
        _add_moments(sheet)
    except (ArithmeticError, ValueError):
        return None
    return sheet if _agree(sheet, stored_calculation(result)) else None


def _agree(live: Calculation, stored: Calculation) -> bool:
    pairs = [(live.named, stored.named), *zip(live.wedges, stored.wedges, strict=True)]
    return all(
        ours[name].value == cell.value
        if isinstance(cell.value, str) or isinstance(ours[name].value, str)
        else math.isclose(ours[name].value, cell.value, rel_tol=1e-6, abs_tol=1e-6)
        for ours, theirs in pairs
        for name, cell in theirs.items()
    )


def _add_wedges(sheet: Calculation, section: Section, result: CheckResult) -> None:
    method, named = result.methods["mcw"], sheet.named
    for column, node in enumerate(method.nodes, 3):
        depth = _depth_formula(node.depth, named, section.analysis.node_spacing)
        sheet.wedges.append(_wedge(column, node.state, depth, node.angle, named))
    passive = [wedge for wedge in sheet.wedges if wedge["state"].value == "passive"]
    active = sheet.wedges[len(passive) :]
    if active:
        found = planar_wedges(result.situation.as_tabulated(), np.array([method.pivot_depth]), np.array([False]))
        sheet.at_pivot = _wedge(len(sheet.wedges) + 4, "active", "pivot", float(found.angle[0]), named)

    # No pressure may be negative: a passive force is held to the next one down, and an active one to the next one up.
    for run, choose in ((passive[::-1], "MIN"), ([sheet.at_pivot, *active] if active else [], "MAX")):
        for index, wedge in enumerate(run):
            force = f"{choose}(plane_force,neighbour)" if index else "plane_force"
            neighbour = {"neighbour": run[index - 1]["force"]} if index else {}
            _extend(wedge, "force", layout.INTERVAL["force"].row, f"MAX(0,{force})", neighbour)
    for run, start in ((passive, None), (active, sheet.at_pivot)):
        for above, wedge in zip([start, *run], run, strict=False):
            edge = {"depth_above": above["depth"], "force_above": above["force"]} if above else {}
            names = named | {"depth_above": named["top"]} | edge
            for name, line in layout.INTERVAL.items():
                if line.formula:
                    formula = line.formula if above else line.formula.replace("(force-force_above)", "force")
                    _extend(wedge, name, line.row, formula, names)


def _depth_formula(depth: float, named: Column, spacing: float) -> str:
    """A node keeps to its own part of the wall, so that it keeps its state when the inputs change."""
    for name in ("toe", "f", "pivot"):
        if abs(depth - named[name].value) <= 1e-9:
            return name
    upper, lower = next(
        pair for pair in (("top", "f"), ("f", "pivot"), ("pivot", "toe")) if depth < named[pair[1]].value
    )
    return f"MEDIAN({upper},top+{round((depth - named['top'].value) / spacing)}*spacing,{lower})"


def _wedge(column: int, state: str, depth: str, angle: float, named: Column) -> Column:
    given = {"state": state, "angle": angle}
    wedge = {name: Cell(layout.WEDGE[name].row, column, value, fixed=False) for name, value in given.items()}
    for name, line in layout.WEDGE.items():
        if name not in given:
            _extend(wedge, name, line.row, _for_state(line.formula or depth, state), named)
    return wedge


def _for_state(formula: str, state: str) -> str:
    """With its signs written out, which is easier to follow than a test of the state."""
    return re.sub(
        rf"([+-]){layout.SIGN}\*", lambda match: "+" if (match[1] == "+") == (state == "passive") else "-", formula
    )


def _extend(wedge: Column, name: str, row: int, formula: str, named: Column) -> None:
    names: Mapping[str, Cell] = ChainMap(wedge, named)
    wedge[name] = calculated(row, wedge["angle"].column, formula, names, fixed=False)


def _add_stretches(sheet: Calculation) -> None:
    for index, stretch in enumerate(layout.STRETCHES):
        formulas = (
            stretch.start,
            stretch.end,
            *(re.sub(r"\bz\b", end, stretch.pressure) for end in ("start", "end")),
            *(layout.SOIL_STRETCH if stretch.never_pulls else layout.WATER_STRETCH),
        )
        cells: Column = {}
        names = ("start", "end", "upper", "lower", "loaded", "force", "moment")
        for column, (name, formula) in enumerate(zip(names, formulas, strict=True), 3):
            row = layout.STRETCHES_ROW + 1 + index
            cells[name] = calculated(row, column, formula, sheet.named | cells, fixed=False)
        sheet.stretches.append(list(cells.values()))
        sheet.named |= {f"force_{index}": cells["force"], f"moment_{index}": cells["moment"]}


def _add_moments(sheet: Calculation) -> None:
    ranges: Names = {
        f"{state}_moments": [wedge["moment"] for wedge in sheet.wedges if wedge["state"].value == state]
        for state in ("passive", "active")
    }
    for row, front, behind in layout.MOMENTS.values():
        if not sheet.at_pivot:
            front = front.replace("SUM(active_moments)", "0")
        formulas = {"front": front, "behind": behind, "total": f"front_{row}+behind_{row}"}
        for column, (side, formula) in enumerate(formulas.items(), TOTAL_COLUMN - 2):
            sheet.named[f"{side}_{row}"] = calculated(row, column, formula, {**sheet.named, **ranges})
    sheet.add(layout.TOTALS, TOTAL_COLUMN)
