"""The native charts of the first sheet. They read its cells, so they follow any change."""

from collections.abc import Sequence
from typing import Any

from berm_gui.files.workbook import export_layout as layout
from berm_gui.files.workbook.export_book import BODY, HEADING, INK, RIGHT, STORED, Sheet, decimals
from berm_gui.files.workbook.export_calculation import Calculation
from berm_gui.files.workbook.export_formulas import Cell, calculated
from solvers.results import CheckResult

_COLOURS = {"passive": INK, "active": "#C55A11"}
_WIDTH, _HEIGHT = 360, 410
_PLANES = 8
Point = tuple[Cell, Cell]


def add_charts(sheet: Sheet, calculation: Calculation, result: CheckResult, basis: str) -> None:
    charts = [_section_chart(sheet, calculation, result)]
    for title, across, label, down in (
        ("Effective pressure in front", "pressure", "Pressure (kPa)", "middle"),
        ("Wedge force", "force", "F (kN/m)", "depth"),
        ("Angle of the slip plane", "angle", "θ (°)", "depth"),
    ):
        chart = _chart(sheet, f"{title} ({basis})", label)
        for state, colour in _COLOURS.items():
            if points := [
                (cells[across], cells[down]) for cells in calculation.wedges if cells["state"].value == state
            ]:
                marker: dict[str, object] = {"type": "circle" if state == "passive" else "square", "size": 4}
                marker |= {"fill": {"color": colour}, "border": {"color": colour}}
                _series(chart, sheet, state.capitalize(), points, colour, 1.5, marker)
        charts.append(chart)
    for index, chart in enumerate(charts):
        sheet.writer.insert_chart(layout.CHARTS_ROW - 1, 1, chart, {"x_offset": index * (_WIDTH + 12)})


def _chart(sheet: Sheet, title: str, across: str) -> Any:
    chart = sheet.book.writer.add_chart({"type": "scatter", "subtype": "straight"})
    axis = {
        "name_font": {"size": 9, "bold": False},
        "num_font": {"size": 9},
        "num_format": "General",
        "label_position": "low",
        "major_gridlines": {"visible": True, "line": {"color": "#E3E6EA"}},
        "line": {"color": "#888888"},
    }
    chart.set_title({"name": title, "name_font": {"size": 11, "color": INK}})
    chart.set_x_axis(axis | {"name": across, "label_position": "high"})
    chart.set_y_axis(axis | {"name": "Depth below the top of the wall (m)", "reverse": True, "min": 0})
    chart.set_legend({"position": "bottom", "font": {"size": 9}})
    chart.set_chartarea({"border": {"color": "#C9CFD6"}})
    chart.set_size({"width": _WIDTH, "height": _HEIGHT})
    chart.show_blanks_as("gap")
    return chart


def _series(
    chart: Any, sheet: Sheet, name: str, points: Sequence[Point], colour: str, width: float, marker: object = None
) -> None:
    across, down = (
        [sheet.name, first.row - 1, first.column - 1, last.row - 1, last.column - 1]
        for first, last in zip(points[0], points[-1], strict=True)
    )
    look = {"line": {"color": colour, "width": width}, "marker": marker or {"type": "none"}}
    chart.add_series({"name": name, "categories": across, "values": down, **look})


def _section_chart(sheet: Sheet, calculation: Calculation, result: CheckResult) -> Any:
    chart = _chart(sheet, "Section and slip planes (not to scale)", "Distance from the wall (m)")
    lines = _live_lines(calculation) if calculation.live else _stored_lines(result)
    sheet.put(layout.SKETCH_ROW, 2, "Points of the section chart (m)", HEADING)
    looks = {"Slip planes": ("#7F93AD", 1.0), "Ground": ("#7A5A2B", 2.0), "Wall": ("#222222", 3.5)}
    for index, (name, (colour, width)) in enumerate(looks.items()):
        row = layout.SKETCH_ROW + 1 + 2 * index
        sheet.put(row, 2, f"{name}: across", BODY)
        sheet.put(row + 1, 2, f"{name}: down", BODY)
        points, column = [], 3
        for line in lines[name]:
            for across, down in line:
                points.append((across._replace(row=row, column=column), down._replace(row=row + 1, column=column)))
                for cell in points[-1]:
                    style = (RIGHT if calculation.live else STORED) | decimals(2)
                    sheet.put(cell.row, cell.column, cell.value, style, formula=cell.formula)
                column += 1
            column += 1  # An empty cell lifts the pen.
        _series(chart, sheet, name, points, colour, width)
    return chart


def _chosen(count: int) -> list[int]:
    return sorted({(count * step - 1) // _PLANES for step in range(1, _PLANES + 1)})


def _live_lines(calculation: Calculation) -> dict[str, list[list[Point]]]:
    def line(names: dict[str, Any], *points: tuple[str, str]) -> list[Point]:
        return [(calculated(0, 0, across, names), calculated(0, 0, down, names)) for across, down in points]

    wedges = calculation.wedges
    named = calculation.named | {"exits": [wedge["x"] for wedge in wedges]}
    far = "1.1*MAX(base,MAX(exits))"
    return {
        "Slip planes": [line(wedges[index], ("0", "depth"), ("x", "exit_depth")) for index in _chosen(len(wedges))],
        "Ground": [line(named, ("0", "top"), ("N(bench)", "top"), ("base", "f"), (far, "f"))],
        "Wall": [line(named, ("0", "0"), ("0", "toe"))],
    }


def _stored_lines(result: CheckResult) -> dict[str, list[list[Point]]]:
    situation, surfaces = result.situation, result.methods["mcw"].surfaces
    far = 1.1 * max(situation.ground.x[-1], *(surface[-1, 0] for surface in surfaces))
    lines = {
        "Slip planes": [surfaces[index].tolist() for index in _chosen(len(surfaces))],
        "Ground": [[*situation.ground.corners, (far, situation.formation)]],
        "Wall": [[(0.0, 0.0), (0.0, situation.toe)]],
    }
    return {
        name: [[(Cell(0, 0, across), Cell(0, 0, down)) for across, down in line] for line in group]
        for name, group in lines.items()
    }
